"""Adds up the results of several gated tasks."""

from hotruss_dashboard import checks
from hotruss_dashboard.jobs import Result, Task

VERSION = 1
PARAMS = {"gates": checks.list_of(checks.text(), 5), "manner": checks.optional(checks.text())}
TITLE = "Adding up"


def run(job, *, gates, manner):
    parts = job.need(*(Task("gated", job.graph_id, gate=gate, manner=manner) for gate in gates))
    return Result({"degrees": sum(part["degrees"] for part in parts)})
