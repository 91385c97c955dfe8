"""A dashboard with a bare page and the tests' own kinds of task, in this process or as a command.

Leaving out the real page and the kernels lets a server start in a moment. ``python -m tests.hosting.bare``
takes the arguments of ``hotruss``.
"""

import importlib
import os
import sys
import types

from hotruss_dashboard.launch.first_picture import FirstPicture
from hotruss_dashboard.tasks import KINDS
from tests.hosting.kinds import gated, summed

# The tests' own kinds, and those of the real ones that have no kernels to load.
LIGHT_KINDS = {"gated": gated, "summed": summed} | {
    name: kind for name, kind in KINDS.items() if getattr(kind, "READS_FILES", False)
}


def install_bare_page(app, services):
    from dash import Input, Output, html
    from flask import request

    slot = services.job_slot("bare")
    slot.buttons(cancel="cancel", retry="retry")
    buttons = [html.Button("Cancel", id="cancel"), html.Button("Retry", id="retry")]
    app.layout = html.Div(
        [*slot.stores(), *services.stores(), *buttons, html.P(id="status"), html.P(id="drawn")]
    )
    app.clientside_callback(
        "(status) => `${status.state}: ${status.message}`",
        Output("status", "children"),
        Input(slot.status, "data"),
    )

    @app.callback(Output("drawn", "children"), Input(slot.outcome, "data"), prevent_initial_call=True)
    def draw(outcome):
        return " ".join(f"{name}={result['degrees'].sum()}" for name, result in slot.results(outcome).items())

    @services.route("uploads")
    def uploads():
        return {choice.id: choice.title for choice in services.choices() if choice.group == "upload"}

    @services.route("uploads/<graph_id>", methods=["DELETE"])
    def delete(graph_id):
        services.delete_upload(graph_id)
        return {}

    @services.route("preview")
    def preview():
        return {"edges": services.preview(request.args["file"], nodes=request.args.get("nodes")).n_edges}

    @services.route("labels/<graph_id>")
    def labels(graph_id):
        return services.graph(graph_id).labels.tolist()


def use_bare_page():
    """For a new process, which then never imports the real page and the libraries that draw it."""
    sys.modules["hotruss_dashboard.shell"] = types.SimpleNamespace(install=install_bare_page)
    FirstPicture.start_tasks = FirstPicture.start_scene = lambda *_: None  # the bare page has none
    KINDS.clear()
    KINDS.update(LIGHT_KINDS)


if __name__ == "__main__":
    import hotruss_cli

    use_bare_page()
    if extra := os.environ.get("RIG_KIND"):
        KINDS[extra] = importlib.import_module(extra)
    hotruss_cli.main()
