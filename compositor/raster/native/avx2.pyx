"""The kernel, built for x86-64 CPUs that have AVX2."""

include "kernel.pxi"

BUILD = "avx2"
