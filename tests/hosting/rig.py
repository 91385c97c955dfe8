"""What the tests of hosting start and wait for: commands, Redis, and gates that hold a task."""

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
from tests.samples import program

EDGES = b"ann bob\nbob cy\ncy ann\ncy di\n"
GRAPH = hotruss.Graph.from_edges([line.split() for line in EDGES.decode().splitlines()])
DEGREES = [2, 2, 3, 1]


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
