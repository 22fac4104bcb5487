"""The kernel: one Cython source, built once for any CPU and once for AVX2."""
