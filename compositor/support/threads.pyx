"""Starting a thread with a stack of a given size. threads.pyi describes it."""

from _thread import start_new_thread

cdef extern from "pythread.h":
    size_t PyThread_get_stacksize()
    int PyThread_set_stacksize(size_t size)


def start_thread(run, size_t stack_bytes, /):
    cdef size_t usual = PyThread_get_stacksize()
    PyThread_set_stacksize(stack_bytes)
    try:
        start_new_thread(run, ())
    finally:
        PyThread_set_stacksize(usual)
