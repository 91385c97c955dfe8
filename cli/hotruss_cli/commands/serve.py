from functools import partial
from typing import Any

import click

import hotruss

from ..graphs import GraphSource, takes_graph
from ..options import SIZE, SectionedCommand, WholeNumber, job_options, option_in
from ..terminal import progress_bar


@click.command(cls=SectionedCommand)
@click.option(
    "--host", default="127.0.0.1", metavar="HOST", help="The address to listen on. Default: 127.0.0.1."
)
@click.option(
    "--port", type=WholeNumber(0, 65535), metavar="PORT", help="Default: 8050 or the next free one."
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@job_options
@option_in("Jobs", "--cache-size", type=SIZE, help="Disk space for results, such as 2G.")
@option_in("Jobs", "--upload-limit", type=SIZE, help="The largest file that the page accepts.")
@option_in("Sharing", "--token", help="The access token that visitors need. Default: $HOTRUSS_TOKEN.")
@option_in("Sharing", "--behind-proxy", is_flag=True, help="Need no token: a proxy in front signs people in.")
@option_in("Sharing", "--user-header", metavar="NAME", help="The header in which that proxy names the user.")
@option_in("Sharing", "--url-prefix", metavar="/PATH/", help="Serve under this path.")
@option_in(
    "Sharing",
    "--allow-host",
    "allowed_hosts",
    metavar="NAME",
    multiple=True,
    help="Also answer to this host name. May be repeated.",
)
@takes_graph(required=False)
def serve(graph_source: GraphSource, no_browser: bool, **settings: Any) -> None:
    """Open the dashboard, on GRAPH if one is given. Ctrl-C stops it."""
    import hotruss_dashboard

    graph = partial(_first_graph, graph_source)
    settings["limits"] = graph_source.reading.get("limits")  # they hold for uploads too
    given = {name: value for name, value in settings.items() if value is not None}
    hotruss_dashboard.serve(graph, open_browser=not no_browser, data_dir=graph_source.data_dir, **given)


def _first_graph(graph_source: GraphSource) -> hotruss.Graph | str | None:
    """A dataset goes by its name, so that the page's address works on any server."""
    dataset, data_dir = graph_source.dataset, graph_source.data_dir
    is_filtered = graph_source.is_filtered
    if graph_source.name is not None and (dataset is None or is_filtered):
        return graph_source.load()
    if is_filtered:
        raise click.UsageError("There is no graph to filter. Give GRAPH.")
    graph_source.refuse_read_options(but="limits")
    if dataset is None:
        return None
    if not hotruss.datasets.is_available(dataset.name, data_dir):
        with progress_bar("Downloading") as progress:  # without --download, this says what to get
            hotruss.datasets.load(
                dataset.name, data_dir=data_dir, download=graph_source.download, progress=progress
            )
    return dataset.name
