"""Work that is too long for a callback.

A view asks a *slot* for *tasks*. The slot is a Dash background callback, which the *manager* runs. It follows
the tasks in the *scheduler*, which shares equal ones and hands each to a *runner*: the local *pool* of worker
processes, or Celery. A worker puts the *result* in the *store*.
"""

from ..workspace import Result
from .job import Job
from .slot import JobSlot
from .task import Task

__all__ = ["Job", "JobSlot", "Result", "Task"]
