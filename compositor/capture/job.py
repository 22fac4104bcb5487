"""The state of one snapshot, as it becomes a scene."""

from collections.abc import Iterable

import attrs

from compositor.capture.folder import AssetFolder
from compositor.capture.images import Images
from compositor.capture.loading import Visit
from compositor.capture.losses import Losses
from compositor.capture.names import Names
from compositor.capture.report import Still
from compositor.capture.stills import Subject
from compositor.capture.text import Texts


@attrs.define
class Job:
    """What the documents of one page share. Only `names` and `stills` are new for each snapshot."""

    visit: Visit
    folder: AssetFolder
    scale: float
    images: Images
    names: Names
    losses: Losses = attrs.Factory(Losses)
    texts: dict[int, Texts] = attrs.Factory(dict)  # by document
    stills: list[tuple[Still, Subject]] = attrs.Factory(list)

    def note_stills(self, frame: str, kind: str, images: Iterable[str | Subject | None]) -> None:
        self.stills += [(Still(frame, kind), image) for image in images if isinstance(image, Subject)]
