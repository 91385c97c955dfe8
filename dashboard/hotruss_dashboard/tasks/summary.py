"""The trusses at one τ in a few figures, for Compare τ."""

from dataclasses import asdict

import hotruss

from .. import checks
from .base import Job, Result, Task

VERSION = 2
PARAMS = {"tau": checks.tau}
TITLE = "Summing up τ = {tau}"


def run(job: Job, *, tau: int) -> Result:
    (truss,) = job.need(Task("truss", job.graph_id, tau=tau))
    found = hotruss.compare_taus(job.graph, [tau], numbers={tau: truss["numbers"]}, progress=job.progress)
    return Result(info=asdict(found.taus[0]))
