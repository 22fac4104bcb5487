"""Playing a scene on a virtual clock, and finding what its paints cost."""

from compositor.profiling.profiler import Profiler, profile
from compositor.profiling.result import Profile
from compositor.profiling.simulation import SimulatedPaint, simulate

__all__ = ["Profile", "Profiler", "SimulatedPaint", "profile", "simulate"]
