"""The state of one capture."""

import attrs

from compositor.capture.folder import AssetFolder
from compositor.capture.images import Images
from compositor.capture.loading import Visit
from compositor.capture.losses import Losses
from compositor.capture.names import Names
from compositor.capture.report import Still


@attrs.define
class Job:
    """What the documents of one page share."""

    visit: Visit
    folder: AssetFolder
    scale: float
    images: Images
    names: Names = attrs.Factory(Names)
    losses: Losses = attrs.Factory(Losses)
    stills: list[Still] = attrs.Factory(list)
