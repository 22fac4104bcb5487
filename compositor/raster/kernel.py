"""The build of the kernel that suits this CPU. Both give the same bytes; kernel.pyi describes them."""

import os
from importlib.util import find_spec

from numpy._core._multiarray_umath import __cpu_features__


def _can_use_avx2() -> bool:
    if os.environ.get("COMPOSITOR_KERNEL") == "portable":
        return False
    return __cpu_features__.get("AVX2", False) and find_spec("compositor.raster.native.avx2") is not None


if _can_use_avx2():
    from compositor.raster.native.avx2 import *  # noqa: F403
else:
    from compositor.raster.native.portable import *  # noqa: F403
