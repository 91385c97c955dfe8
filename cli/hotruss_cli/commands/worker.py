import os
from typing import Any

import click

from ..options import SectionedCommand, job_options


@click.command(cls=SectionedCommand)
@job_options
def worker(broker: str | None, **settings: Any) -> None:
    """Run the jobs of `hotruss serve --broker URL`, on any machine that shares its workspace folder."""
    broker = broker or os.environ.get("HOTRUSS_BROKER")
    if not broker:
        raise click.UsageError("A worker needs a broker. Give --broker the same address as the server.")
    import hotruss_dashboard

    hotruss_dashboard.run_worker(broker, **settings)
