"""The kinds of work that a job can do, one module each, registered below.

Every worker imports them all, so none may import Dash, nor numba before it runs.

A kind defines

- ``VERSION``, to be raised whenever its result changes, because results are stored;
- ``PARAMS``, a check for each parameter;
- ``TITLE``, the words beside the progress bar, which may name parameters in braces;
- ``run(job, **params) -> Result``;

and may define

- ``warm_up()``, which calls the kind's kernels, so that they are compiled and loaded ahead of need;
- ``COMPILES_FIRST = True``, if a first picture needs those kernels as soon as it has the numbers. They then
  get the core that is free while a job compiles the engine;
- ``SPARES_MEMORY = True``, if more memory would not make it faster. The job beside it then gets part of its
  share;
- ``READS_FILES = True``, if it starts from a file instead of a stored graph. It then runs on the server's own
  machine, and ``is_current(store, task, result)`` tells whether a stored result still holds;
- ``UPLOADS``, the parameters that name uploaded files. Only their sender may ask for the task, and it runs
  under a limit on memory;
- ``IS_QUICK = True``, if someone is waiting with no progress bar. It then has workers of its own, which it
  reaches past all other jobs, and is stopped if it takes more than its share of memory.
"""

from . import (
    algorithm,
    balls,
    bound,
    core,
    diameters,
    download,
    graph,
    groups,
    import_file,
    layout,
    preview,
    slices,
    summary,
    truss,
)
from .base import KINDS

KINDS.update(
    algorithm=algorithm,
    balls=balls,
    bound=bound,
    core=core,
    diameters=diameters,
    download=download,
    graph=graph,
    groups=groups,
    import_file=import_file,
    layout=layout,
    preview=preview,
    slices=slices,
    summary=summary,
    truss=truss,
)
