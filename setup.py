"""Builds the kernel: once for any CPU and, on x86-64, once more for AVX2."""

import os
import sysconfig
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

SOURCES = Path("compositor/raster/native")
DIRECTIVES = {
    "language_level": 3,
    "auto_pickle": False,
    "binding": False,
    "boundscheck": False,
    "cdivision": True,
    "infer_types": True,
    "wraparound": False,
}


class BuildKernel(build_ext):
    def build_extension(self, extension: Extension) -> None:
        if self.compiler.compiler_type == "msvc":
            flags, avx2 = ["/O2"], "/arch:AVX2"
        else:
            # A root that may set errno does not vectorise, and pixels are read both whole and in halves.
            flags, avx2 = ["-O3", "-fno-math-errno", "-fno-strict-aliasing"], "-mavx2"
        extension.extra_compile_args = [*flags, avx2] if extension.name.endswith("avx2") else flags
        super().build_extension(extension)


def targets_x86_64() -> bool:
    return sysconfig.get_platform().endswith(("x86_64", "amd64")) and "arm64" not in os.environ.get("ARCHFLAGS", "")


def extension(build: str) -> Extension:
    includes = sorted(path.as_posix() for path in SOURCES.glob("*.pxi"))
    return Extension(f"compositor.raster.native.{build}", [(SOURCES / f"{build}.pyx").as_posix()], depends=includes)


builds = ["portable", "avx2"] if targets_x86_64() else ["portable"]
setup(
    ext_modules=cythonize([extension(build) for build in builds], compiler_directives=DIRECTIVES),
    cmdclass={"build_ext": BuildKernel},
    options={"build_ext": {"parallel": len(builds)}},
)
