"""The groups of a graph, or those within one of its groups."""

import hotruss

from .. import checks
from .base import Job, Result, Task

VERSION = 1
PARAMS = {"tau": checks.tau, "within": checks.optional(checks.group_path)}
TITLE = "Finding the groups at τ = {tau}"


def run(job: Job, *, tau: int, within: str | None) -> Result:
    """``within`` is a path: 3.1 is the first of the groups within group 3."""
    truss = Task("truss", job.graph_id, tau=tau)
    if within is None:
        numbers = job.need(truss)[0]["numbers"]
        groups = hotruss.find_groups(job.graph, tau, numbers=numbers, progress=job.progress)
    else:
        path, _, group = within.rpartition(".")
        numbered, outer = job.need(truss, Task("groups", job.graph_id, tau=tau, within=path or None))
        around = hotruss.Groups(job.graph, tau, numbered["numbers"], outer["node_group"], outer["inner"])
        groups = around.split(int(group), progress=job.progress)
    return Result({"node_group": groups.node_group, "inner": groups.inner}, {"count": len(groups)})
