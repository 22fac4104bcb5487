"""The kernel, built for any CPU."""

include "kernel.pxi"

BUILD = "portable"
