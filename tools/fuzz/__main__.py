"""`python -m tools.fuzz TARGET -max_total_time=600` fuzzes one module of `targets/`. It needs atheris.

Anything but a CompositorError is a finding. Other options are libFuzzer's, and a file in their place is read just once.
"""

import contextlib
import importlib
import pkgutil
import sys
import warnings
from pathlib import Path
from tempfile import TemporaryDirectory

import atheris

from tools.fuzz import targets


def fuzz(name: str, options: list[str]) -> None:
    with atheris.instrument_imports(include=["compositor"]):
        import compositor.media.images.decode  # noqa: F401 (or it would load later, with no coverage)
        from compositor import AssetWarning, CompositorError, StyleWarning
        from compositor.media.images import limits

        target = importlib.import_module(f"{targets.__name__}.{name}")
    from tests.guarantee.scenes import write_assets

    warnings.simplefilter("ignore", AssetWarning)
    warnings.simplefilter("ignore", StyleWarning)
    # Under atheris the result of every array comparison stays in memory, so large images would soon fill it.
    limits.MAX_PIXELS = 1 << 14
    with TemporaryDirectory() as temporary:
        folder = write_assets(Path(temporary))
        corpus = folder / "corpus"
        corpus.mkdir()
        for number, data in enumerate(target.seeds(folder)):
            (corpus / str(number)).write_bytes(data)

        def try_input(data: bytes) -> None:
            with contextlib.suppress(CompositorError):
                target.read(folder, data)

        inputs = [] if any(map(Path.is_file, map(Path, options))) else [str(corpus)]
        atheris.Setup([sys.argv[0], "-rss_limit_mb=4096", "-timeout=30", *options, *inputs], try_input)
        atheris.Fuzz()


def main() -> None:
    names = [module.name for module in pkgutil.iter_modules(targets.__path__)]
    if len(sys.argv) < 2 or sys.argv[1] not in names:
        sys.exit(f"{__doc__}\nThe targets are {', '.join(names)}.")
    fuzz(sys.argv[1], sys.argv[2:])


main()
