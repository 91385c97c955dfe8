"""A look at an uploaded file, for the import dialog."""

from contextlib import nullcontext
from dataclasses import asdict
from typing import Any

import hotruss

from . import import_file
from .base import Job, Result, Store, Task

VERSION = 1
PARAMS = {name: import_file.PARAMS[name] for name in ("file", "options", "nodes")}
TITLE = "Looking at the file"
READS_FILES = True
UPLOADS = import_file.UPLOADS
IS_QUICK = True


def run(job: Job, *, file: str, options: dict[str, Any], nodes: str | None) -> Result:
    incoming = job.store.workspace.incoming
    source = incoming.get(file)
    with incoming.get(nodes).open() if nodes else nullcontext() as node_table:
        found = hotruss.preview_file(
            source.path, filename=source.name, nodes=node_table, limits=job.store.limits, **options
        )
    job.progress(1.0)  # the last chance to cancel before the file's rows are stored
    return Result(info=asdict(found))


def is_current(store: Store, task: Task, result: Result) -> bool:
    return True  # An uploaded file never changes.
