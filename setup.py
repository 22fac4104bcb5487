"""Builds every .pyx in the package. The kernel is built once for any CPU and, on x86-64, once more for AVX2."""

import os
import sysconfig
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

PACKAGE = Path("compositor")
KERNEL = PACKAGE / "raster" / "native"
DIRECTIVES = {
    "language_level": 3,
    "auto_pickle": False,
    "binding": False,
    "boundscheck": False,
    "cdivision": True,
    "infer_types": True,
    "wraparound": False,
}


class BuildModules(build_ext):
    def build_extension(self, extension: Extension) -> None:
        if self.compiler.compiler_type == "msvc":
            flags, avx2 = ["/O2"], "/arch:AVX2"
        else:
            # A root that may set errno does not vectorise, pixels are read both whole and in halves,
            # and a fused multiply-add would round differently from one CPU to another.
            flags, avx2 = ["-O3", "-fno-math-errno", "-fno-strict-aliasing", "-ffp-contract=off"], "-mavx2"
        extension.extra_compile_args = [*flags, avx2] if extension.name.endswith("avx2") else flags
        super().build_extension(extension)


def targets_x86_64() -> bool:
    return sysconfig.get_platform().endswith(("x86_64", "amd64")) and "arm64" not in os.environ.get("ARCHFLAGS", "")


def extension(source: Path) -> Extension:
    includes = sorted(path.as_posix() for path in source.parent.glob("*.pxi"))
    return Extension(".".join(source.with_suffix("").parts), [source.as_posix()], depends=includes)


# The kernel takes longest, so it starts first.
sources = sorted(PACKAGE.rglob("*.pyx"), key=lambda source: (source.parent != KERNEL, source))
setup(
    ext_modules=cythonize(
        [extension(source) for source in sources if source.stem != "avx2" or targets_x86_64()],
        compiler_directives=DIRECTIVES,
    ),
    cmdclass={"build_ext": BuildModules},
    options={"build_ext": {"parallel": os.cpu_count()}},
)
