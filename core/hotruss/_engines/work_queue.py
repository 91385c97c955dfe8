"""A lock-free work queue: it shares the items of one job at a time between a leading thread and its helpers.

The leader posts a job and takes items like everyone else. It waits only for items that a helper has begun, so
helpers may come late or not at all. The totals are never reset, so that a late helper cannot take one job for
another. The first helper is admitted between two jobs. Until then the leader needs no atomic operations.
"""

from .._compilation.kernels import inline
from .._types import Array
from .atomics import own_cells, shared_add, shared_read, shared_replace

# The queue's cells: the current job; how many items have been posted, taken and done over all jobs; the range
# of the current job's items that is left; whether a helper is admitted; and whether the run is over.
JOB, _POSTED, _TAKEN, _DONE, _FRONT, _BACK, _HELP, CLOSED = range(8)
_NONE, _OFFERED, _ACCEPTED = range(3)
_BATCHES = 8  # a thread takes this share of what is left, so that all end at about the same time
_LARGEST_BATCH = 64  # a leader who wants to hand over must wait for the batches under way


def new_queue() -> Array:
    return own_cells(8)


@inline
def post(queue: Array, job: int, items: int) -> None:
    if shared_read(queue, _HELP) == _OFFERED:
        shared_add(queue, _HELP, _ACCEPTED - _OFFERED)
    queue[JOB], queue[_FRONT], queue[_BACK] = job, 0, items
    shared_add(queue, _POSTED, items)


@inline
def is_shared(queue: Array) -> bool:
    return shared_read(queue, _HELP) == _ACCEPTED


@inline
def take(queue: Array, is_helper: bool) -> tuple[int, int]:
    """A range of the job's items, empty if none is left. The job stays posted until they are reported.

    Items come roughly in the order of the nodes. Helpers take from the back and the leader from the front, so
    that each finds its side of the graph in its own cache.
    """
    if is_helper and not is_shared(queue):
        shared_replace(queue, _HELP, _NONE, _OFFERED)
        return 0, 0
    while True:
        taken = shared_read(queue, _TAKEN)
        left = shared_read(queue, _POSTED) - taken
        if left <= 0:
            return 0, 0
        count = min(left // _BATCHES + 1, _LARGEST_BATCH)
        if shared_replace(queue, _TAKEN, taken, taken + count):
            first = (
                shared_add(queue, _BACK, -count) - count if is_helper else shared_add(queue, _FRONT, count)
            )
            return first, first + count


@inline
def report(queue: Array, items: int) -> None:
    shared_add(queue, _DONE, items)


@inline
def may_leave(queue: Array, is_helper: bool) -> bool:
    if is_helper:
        return shared_read(queue, CLOSED) != 0
    return shared_read(queue, _DONE) == queue[_POSTED]
