# Sharing a paint's bands between threads.
#
# Helpers are bare threads that never touch the interpreter, so they cannot hold up its exit. Each paint hires its
# own from the idle lists, which the GIL guards, and waits for them in a way that signals do not interrupt.
# A helper's thread ends when it has had no work for a while, and before a fork. Hiring the helper starts another.

cdef extern from "pythread.h" nogil:
    ctypedef void* Lock "PyThread_type_lock"
    enum: WAIT_LOCK, NOWAIT_LOCK
    const unsigned long PYTHREAD_INVALID_THREAD_ID
    Lock PyThread_allocate_lock()
    void PyThread_free_lock(Lock lock)
    int PyThread_acquire_lock(Lock lock, int wait)
    int PyThread_acquire_lock_timed(Lock lock, long long microseconds, int is_interruptible)
    void PyThread_release_lock(Lock lock)
    unsigned long PyThread_start_new_thread(void (*run)(void*) noexcept nogil, void* argument)
    size_t PyThread_get_stacksize()
    int PyThread_set_stacksize(size_t size)

cdef extern from * nogil:
    """
    #ifdef PY_HAVE_THREAD_NATIVE_ID
    #define native_thread_id PyThread_get_thread_native_id
    #else
    #define native_thread_id() 0
    #endif
    """
    unsigned long native_thread_id()

cdef enum:
    IDLE_MICROSECONDS = 250_000  # long enough to last from one step of an animation to the next
    HELPER_STACK_BYTES = 32 << 20  # for the deepest ops, at up to 1.6 KB each
    NARROW = 512  # pixels: the processor sees longer rows coming, but would wait for each short one in turn

cdef struct Band:
    Rect area
    Band* next

cdef struct Job:
    PyObject* root
    View surface
    Pixel background
    int32_t* overdraw
    Band* bands  # not yet claimed
    Lock claiming  # NULL while only one thread works

cdef struct Worker:
    Painter painter
    Job* job  # NULL tells the thread to end
    Lock start, done  # held, and released as signals
    Lock guard  # of a caller's bands, or of a helper's two flags
    bint is_hired, has_thread
    unsigned long thread_id  # the system's, until it is known to be gone
    Worker* next

cdef Worker* idle_callers = NULL  # state for threads that call paint()
cdef Worker* idle_helpers = NULL


cdef Band* claim_band(Job* job) noexcept nogil:
    if job.claiming:
        PyThread_acquire_lock(job.claiming, WAIT_LOCK)
    cdef Band* band = job.bands
    if band:
        job.bands = band.next
    if job.claiming:
        PyThread_release_lock(job.claiming)
    return band


cdef void paint_bands(Painter* painter, Job* job) noexcept nogil:
    cdef Overdraw overdraw
    cdef View target
    overdraw.counts, overdraw.stride = job.overdraw, job.surface.stride
    while not painter.scratch.exhausted:
        band = claim_band(job)
        if band == NULL:
            break
        target, overdraw.band = window(&job.surface, band.area), band.area
        if band.next and width_of(band.area) <= NARROW and job.claiming == NULL:  # or a helper may paint the next
            target.ahead = <char*>pixel_at(&job.surface, band.next.area.left, band.next.area.top) - <char*>target.pixels
        render(painter, <Group>job.root, &target, job.background, &overdraw if job.overdraw else NULL)


cdef void help_until_idle(void* argument) noexcept nogil:
    cdef Worker* helper = <Worker*>argument
    cdef bint is_wanted = True
    helper.thread_id = native_thread_id()
    while is_wanted:
        if PyThread_acquire_lock_timed(helper.start, IDLE_MICROSECONDS, False):
            is_wanted = helper.job != NULL
            if is_wanted:
                paint_bands(&helper.painter, helper.job)
            PyThread_release_lock(helper.done)
        else:
            PyThread_acquire_lock(helper.guard, WAIT_LOCK)
            is_wanted = helper.has_thread = helper.is_hired
            PyThread_release_lock(helper.guard)


cdef bint set_hired(Worker* helper, bint is_hired) noexcept nogil:
    """Returns whether it has a thread. While it is hired, that does not end unless it is told to."""
    PyThread_acquire_lock(helper.guard, WAIT_LOCK)
    helper.is_hired = is_hired
    cdef bint has_thread = helper.has_thread
    PyThread_release_lock(helper.guard)
    return has_thread


cdef void share_bands(Worker* caller, Worker* helpers, Job* job, bint caller_paints) noexcept nogil:
    cdef Worker* helper = helpers
    job.claiming = caller.guard if helpers else NULL
    while helper:
        helper.job = job
        PyThread_release_lock(helper.start)
        helper = helper.next
    if caller_paints:
        paint_bands(&caller.painter, job)
    helper = helpers
    while helper:
        # On a busy machine a helper may not have woken yet. Take the signal back rather than wait.
        if not (caller_paints and PyThread_acquire_lock(helper.start, NOWAIT_LOCK)):
            PyThread_acquire_lock(helper.done, WAIT_LOCK)
            absorb_tally(&caller.painter, &helper.painter)
        helper = helper.next


cdef void free_worker(Worker* worker) noexcept:
    cdef Lock[3] locks = [worker.start, worker.done, worker.guard]
    for i in range(3):
        if locks[i]:
            PyThread_free_lock(locks[i])
    free(worker)


cdef Worker* new_worker() noexcept:
    cdef Worker* worker = <Worker*>calloc(1, sizeof(Worker))
    if worker == NULL:
        return NULL
    worker.start, worker.done = PyThread_allocate_lock(), PyThread_allocate_lock()
    worker.guard = PyThread_allocate_lock()
    if not (worker.start and worker.done and worker.guard):
        free_worker(worker)
        return NULL
    PyThread_acquire_lock(worker.start, WAIT_LOCK)
    PyThread_acquire_lock(worker.done, WAIT_LOCK)
    reset_scratch(&worker.painter.scratch)
    return worker


cdef Worker* hire_caller() except NULL:
    global idle_callers
    cdef Worker* caller = idle_callers if idle_callers else new_worker()
    if caller == NULL:
        raise MemoryError
    idle_callers, caller.next = caller.next, NULL
    return caller


cdef bint start_thread(Worker* helper) noexcept:
    cdef size_t usual = PyThread_get_stacksize()
    PyThread_set_stacksize(HELPER_STACK_BYTES)
    helper.has_thread = True
    cdef bint started = PyThread_start_new_thread(help_until_idle, helper) != PYTHREAD_INVALID_THREAD_ID
    PyThread_set_stacksize(usual)
    if not started:
        helper.has_thread = False
    return started


cdef Worker* hire_helpers(int64_t count) noexcept:
    """Fewer, if the system has no more threads to give."""
    global idle_helpers
    cdef Worker* hired = NULL
    for _ in range(count):
        if idle_helpers == NULL:
            idle_helpers = new_worker()
        helper = idle_helpers
        if helper == NULL or not (set_hired(helper, True) or start_thread(helper)):
            break
        idle_helpers = helper.next
        helper.next = hired
        hired = helper
    return hired


cdef void dismiss(Worker** idle, Worker* workers) noexcept:
    while workers:
        worker = workers
        workers = worker.next
        reset_scratch(&worker.painter.scratch)
        worker.painter.tally.pixels = worker.painter.tally.item_count = 0
        if worker.is_hired:
            set_hired(worker, False)
        worker.next = idle[0]
        idle[0] = worker


def _end_idle_threads():
    """Python warns of a fork if the system counts more than one thread, which it does until each is quite gone."""
    cdef Worker* helper = idle_helpers
    ending = []
    while helper:
        if set_hired(helper, True):
            helper.job = NULL
            PyThread_release_lock(helper.start)
            PyThread_acquire_lock(helper.done, WAIT_LOCK)
        helper.is_hired = helper.has_thread = False
        if helper.thread_id:
            ending.append(helper.thread_id)
        helper.thread_id = 0
        helper = helper.next
    wait_until_gone(ending)


def _forget_helpers():
    """Their threads do not exist in a forked child."""
    global idle_helpers
    idle_helpers = NULL


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_end_idle_threads, after_in_child=_forget_helpers)
