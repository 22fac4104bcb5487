"""Playing a scene on a virtual clock, and finding what its paints cost."""

from compositor.profiling.simulation import SimulatedPaint, simulate

__all__ = ["SimulatedPaint", "simulate"]
