"""Shares the items of one job at a time between a leading thread and any helpers.

The leader posts a job, works on it like the others, and waits only for items that a helper has begun. So
helpers may come late or not at all. The totals run on from job to job, so a late helper cannot mistake one.
The first helper is let in between two jobs, and until then the leader can do without atomic operations.
"""

from .._compilation.kernels import inline
from .._types import Array
from .atomics import own_cells, shared_add, shared_read, shared_replace

# The job, how many items have been posted, taken and done in all, and the range of the job's that is left.
JOB, _POSTED, _TAKEN, _DONE, _FRONT, _BACK, _HELP, DISMISSED = range(8)
_NONE, _OFFERED, _ACCEPTED = range(3)
_BATCHES = 8  # a thread takes this share of what is left, so that all end at about the same time
_LARGEST_BATCH = 64  # a leader who wants to hand over must wait for the batches under way


def new_crew() -> Array:
    return own_cells(8)


@inline
def post(crew: Array, job: int, items: int) -> None:
    if shared_read(crew, _HELP) == _OFFERED:
        shared_add(crew, _HELP, _ACCEPTED - _OFFERED)
    crew[JOB], crew[_FRONT], crew[_BACK] = job, 0, items
    shared_add(crew, _POSTED, items)


@inline
def is_shared(crew: Array) -> bool:
    return shared_read(crew, _HELP) == _ACCEPTED


@inline
def take(crew: Array, is_helper: bool) -> tuple[int, int]:
    """A range of the job's items, empty if none is left. The job stays posted until they are reported.

    Items come roughly in the order of the nodes. Helpers take from the back and the leader from the front, so
    that each finds its side of the graph in its own cache.
    """
    if is_helper and not is_shared(crew):
        shared_replace(crew, _HELP, _NONE, _OFFERED)
        return 0, 0
    while True:
        taken = shared_read(crew, _TAKEN)
        left = shared_read(crew, _POSTED) - taken
        if left <= 0:
            return 0, 0
        count = min(left // _BATCHES + 1, _LARGEST_BATCH)
        if shared_replace(crew, _TAKEN, taken, taken + count):
            first = shared_add(crew, _BACK, -count) - count if is_helper else shared_add(crew, _FRONT, count)
            return first, first + count


@inline
def report(crew: Array, items: int) -> None:
    shared_add(crew, _DONE, items)


@inline
def may_leave(crew: Array, is_helper: bool) -> bool:
    if is_helper:
        return shared_read(crew, DISMISSED) != 0
    return shared_read(crew, _DONE) == crew[_POSTED]
