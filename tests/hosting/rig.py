"""A dashboard with a bare page and the tests' own kinds of task, in this process or as a command.

Leaving out the real page and the kernels lets a server start in a moment. ``python -m tests.hosting.rig``
takes the arguments of ``hotruss``.
"""

import importlib
import os
import re
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil
import requests

import hotruss
from hotruss_dashboard.jobs import Task
from hotruss_dashboard.tasks import KINDS
from tests.hosting.kinds import gated, summed
from tests.samples import program

# The tests' own kinds, and those of the real ones that have no kernels to load.
LIGHT_KINDS = {"gated": gated, "summed": summed} | {
    name: kind for name, kind in KINDS.items() if getattr(kind, "READS_FILES", False)
}
EDGES = b"ann bob\nbob cy\ncy ann\ncy di\n"
GRAPH = hotruss.Graph.from_edges([line.split() for line in EDGES.decode().splitlines()])
DEGREES = [2, 2, 3, 1]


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


class Gate:
    """Holds a task of the kind ``gated`` until it is opened."""

    def __init__(self, path):
        self.path = path

    def task(self, graph_id, manner=None):
        return Task("gated", graph_id, gate=str(self.path), manner=manner)

    def open(self):
        self.path.touch()
        return self

    @property
    def starts(self):
        """The process id of each start so far."""
        marks = Path(f"{self.path}.started")
        return [int(line) for line in marks.read_text().split()] if marks.exists() else []


class Command:
    """A ``hotruss`` command in a process of its own, with its notices in a file."""

    def __init__(self, log, *arguments, module="hotruss_cli", **options):
        self.log = log
        with log.open("wb") as notices:
            command = [sys.executable, "-m", module, *map(str, arguments)]
            root = Path(__file__).parents[2]
            self.process = subprocess.Popen(command, stderr=notices, stdout=notices, cwd=root, **options)

    def wait_for(self, pattern):
        def found():
            ended = self.process.poll() is not None
            match = re.search(pattern, self.log.read_text())
            assert match or not ended, self.log.read_text()
            return match

        return until(found, seconds=300)

    @property
    def url(self):
        return self.wait_for(r"hotruss is at (\S+)\n")[1]

    @property
    def children(self):
        return [child.pid for child in psutil.Process(self.process.pid).children(recursive=True)]

    def kill(self):
        self.process.kill()
        self.process.wait()


class Redis:
    def __init__(self, folder):
        self.folder, self.port = folder, free_port()
        self.url = f"redis://:hidden@127.0.0.1:{self.port}/0"

    def start(self, *more):
        options = ["--bind", "127.0.0.1", "--port", str(self.port), "--save", "", "--requirepass", "hidden"]
        command = [program("redis-server"), *options, *map(str, more)]
        self.process = subprocess.Popen(command, cwd=self.folder, stdout=subprocess.DEVNULL)
        until(self._listens)

    def stop(self):
        self.process.kill()
        self.process.wait()

    def _listens(self):
        with suppress(OSError), socket.create_connection(("127.0.0.1", self.port)):
            return True


def until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.02)
    return value


def until_progress(tab, request, condition):
    """Keep asking, as a browser does, until the request's progress meets the condition."""

    def met():
        assert tab.poll(request).answer is None, request.answer
        return request.progress and condition(request.progress)

    until(met)
    return request.progress


def direct():
    """A session that no proxy of the environment diverts."""
    session = requests.Session()
    session.trust_env = False
    return session


def kill(pid):
    psutil.Process(pid).kill()


def is_alive(pid):
    with suppress(psutil.NoSuchProcess):
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    return False


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listening:
        return listening.getsockname()[1]


if __name__ == "__main__":
    import hotruss_cli
    from hotruss_dashboard import shell

    shell.install = install_bare_page
    KINDS.clear()
    KINDS.update(LIGHT_KINDS)
    if extra := os.environ.get("RIG_KIND"):
        KINDS[extra] = importlib.import_module(extra)
    hotruss_cli.main()
