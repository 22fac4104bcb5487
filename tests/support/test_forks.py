"""A fork waits for other threads to leave shared work whole. Each program forks in a process of its own."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

from tests.guarantee.scenes import write_assets

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")

PRELUDE = """
import os, signal, sys, threading, time, warnings
from compositor.support.forks import cached_property, fork_safe_lock, forks_held_off
warnings.filterwarnings("ignore", ".*multi-threaded")
under_way = threading.Event()

def in_child(check):
    if (child := os.fork()) == 0:
        signal.alarm(20)
        os._exit(0 if check() else 1)
    assert os.waitpid(child, 0)[1] == 0

def meanwhile(work):
    threading.Thread(target=work, daemon=True).start()
    under_way.wait()
"""


def run(program, *arguments):
    command = [sys.executable, "-c", PRELUDE + textwrap.dedent(program), *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize("order", [1, -1])
def test_a_child_finds_locks_free_and_their_work_whole_however_they_nest(order):
    run(f"""
        outer, inner = [fork_safe_lock(), fork_safe_lock()][::{order}]
        steps = []
        def work():
            with outer:
                under_way.set()
                time.sleep(0.1)
                with inner, fork_safe_lock():
                    steps.append(1)
                steps.append(2)
        def are_free():
            taker = threading.Thread(target=lambda: steps.append(outer.acquire(False) and inner.acquire(False)))
            taker.start(), taker.join()
            return steps == [1, 2, True]
        meanwhile(work)
        in_child(are_free)
        assert are_free()
    """)


@pytest.mark.parametrize("logging_comes", ["import logging", "pass"])
def test_a_fork_waits_for_a_lazy_import_that_logs(tmp_path, logging_comes):
    slow = "import time, __main__; __main__.under_way.set(); time.sleep(0.1); import logging; logging.getLogger('a')"
    (tmp_path / "slow.py").write_text(f"{slow}; is_whole = True")
    program = f"""
        {logging_comes}
        sys.path.append(sys.argv[1])
        def imports_and_logs():
            import logging, slow
            logger = threading.Thread(target=lambda: (logging.getLogger("b"), __import__("colorsys")))
            logger.start(), logger.join()
            return slow.is_whole
        meanwhile(lambda: exec("import slow", dict(__name__="compositor.lazy")))
        in_child(imports_and_logs)
        assert imports_and_logs()
    """
    run(program, tmp_path)


def test_a_fork_waits_for_calls_that_hold_it_off_and_they_do_not_wait_for_each_other():
    run("""
        inside, both = set(), threading.Barrier(2)
        def work():
            with forks_held_off():
                inside.add(threading.get_ident())
                both.wait()
                under_way.set()
                time.sleep(0.1)
                inside.remove(threading.get_ident())
        threading.Thread(target=work).start()
        meanwhile(work)
        in_child(lambda: not inside)
    """)


def test_a_fork_is_not_starved_by_threads_that_keep_making_and_taking_locks():
    run("""
        shared, states = fork_safe_lock(), {}
        def work():
            while True:
                with forks_held_off():
                    states[threading.get_ident()] = "busy"
                    under_way.set()
                    time.sleep(0.005)
                    with fork_safe_lock(), shared:
                        states[threading.get_ident()] = "done"
                time.sleep(0.0001)
        for _ in range(6):
            meanwhile(work)
        in_child(lambda: "busy" not in states.values())
    """)


def test_a_child_computes_a_property_that_another_thread_had_begun():
    run("""
        parent = os.getpid()
        class Lazy:
            @cached_property
            def value(self):
                under_way.set()
                return os.getpid() != parent or threading.Event().wait()
        lazy = Lazy()
        meanwhile(lambda: lazy.value)
        in_child(lambda: lazy.value)
    """)


@pytest.mark.slow
def test_children_paint_the_same_bytes_whatever_other_threads_were_doing(tmp_path):
    command = [sys.executable, "-m", "tests.support.forking", write_assets(tmp_path), "30"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=600, cwd=Path(__file__).parents[2])
    assert (done.returncode, done.stderr) == (0, "")
