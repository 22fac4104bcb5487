import os
import signal
import sys
import threading

import pytest

from compositor.support.stack import on_new_stack, runs_low


def descend(depth, at_bottom):
    if runs_low():
        return on_new_stack(descend, depth, at_bottom)
    return descend(depth - 1, at_bottom) if depth else at_bottom()


def test_a_walk_goes_far_past_the_recursion_limit():
    assert descend(5 * sys.getrecursionlimit(), lambda: "bottom") == "bottom"


def test_the_programs_size_of_stack_is_kept():
    usual = threading.stack_size(1 << 20)
    on_new_stack(int)
    assert threading.stack_size(usual) == 1 << 20


def test_a_short_walk_stays_in_its_thread():
    assert descend(100, threading.get_ident) == threading.get_ident()


def test_an_error_comes_back_as_it_is():
    with pytest.raises(ZeroDivisionError):
        descend(2000, lambda: 1 / 0)


@pytest.mark.skipif(os.name != "posix", reason="it signals one thread")
def test_an_interrupt_waits_for_the_work_to_end():
    was_heard, done = threading.Event(), []

    def interrupt(*_):
        was_heard.set()
        raise KeyboardInterrupt

    def work():
        while not was_heard.is_set():
            signal.pthread_kill(threading.main_thread().ident, signal.SIGUSR1)
            was_heard.wait(0.1)
        threading.Event().wait(0.02)
        done.append(True)

    usual = signal.signal(signal.SIGUSR1, interrupt)
    try:
        with pytest.raises(KeyboardInterrupt):
            on_new_stack(work)
        assert done
    finally:
        signal.signal(signal.SIGUSR1, usual)
