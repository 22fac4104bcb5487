"""The kernel's threads last from one paint to the next, but neither through idleness nor into a fork."""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(not os.path.isdir("/proc/self/task"), reason="needs Linux's list of threads")

PROGRAM = """
import os, time, numpy
from compositor.raster import kernel

def helpers():
    return set(os.listdir("/proc/self/task")) - {str(os.getpid())}

def paint(level):
    surface = numpy.zeros((700, 700, 4), numpy.uint8)
    kernel.paint(surface, [], [(0, 0, 700, 700)], (level, level, level, 255), threads=3)
    assert surface.min() == level

def fork():
    if (child := os.fork()) == 0:
        paint(255)
        os._exit(0)
    assert not helpers()
    assert os.waitpid(child, 0)[1] == 0

fork()  # which ends those of NumPy's BLAS
for level in range(10):
    paint(level)
    fork()

def are_reused():
    paint(1)
    first = helpers()
    paint(2)
    return helpers() == first and len(first) == 2

assert any(are_reused() for _ in range(20))
while helpers():
    time.sleep(0.05)
paint(3)
fork()
"""


def test_helpers_end_for_a_fork_and_when_idle_and_start_again():
    done = subprocess.run([sys.executable, "-W", "error", "-c", PROGRAM], capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")
