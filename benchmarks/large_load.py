"""Several clients on one large upload, beside a bystander on a small graph, against a server on loopback.

    python -m benchmarks.large_load [--clients 8] [--rounds 3] [--nodes 200000 | --file EDGES]

In each round every client asks for pictures, tables, a search, a preview, a data file, two figures and
something far too large, in an order and with values of its own. Then the upload is deleted. It exits with 1
if an answer was lost or wrong.
"""

import argparse
import io
import itertools
import multiprocessing
import random
import statistics
import sys
import tempfile
import threading
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from functools import cache, partial
from pathlib import Path
from typing import Any

import psutil
import requests
from PIL import Image

import hotruss
from hotruss_dashboard.jobs import Task
from hotruss_dashboard.tasks.base import Store
from hotruss_dashboard.workspace import Workspace

from .load import MOST_SECONDS, command, compile_kernels
from .slot_client import Tab

ROUND = ("picture",) * 6 + ("table",) * 3 + ("search", "preview", "export", "figure", "poster", "oversized")
#: Clients take these in turn. Beside each stands how its end looks.
EXPORTS = {
    "edges.csv": b"\n",
    "nodes.csv": b"\n",
    "report.html": b"</html>",
    "graph.graphml": b"</graphml>",
    "truss-hierarchy.json": b"}",
}
FIGURES = {"figure.png": b"IEND\xaeB`\x82", "figure.svg": b"</svg>", "figure.pdf": b"%%EOF"}
#: Each of these would take minutes or gigabytes, and must be refused.
OVERSIZED = (
    {"graph": "karate", "nodes": 0, "sharpness": 1, "camera": "0,0,1000000,400,400"},
    {"graph": "karate", "camera": "0,0,5,5000,5000"},
)
PANE = (680, 560)
SMALL_GRAPH = "lesmis"


def get(tab: Tab, route: str, **query: Any) -> requests.Response:
    """Like the page, this asks again when the server says that it is busy."""
    url = f"{tab.url}_hotruss/{route}"
    while (answer := tab.session.get(url, params=query, timeout=MOST_SECONDS)).status_code == 503:
        time.sleep(1)
    answer.raise_for_status()
    return answer


def open_graph(tab: Tab, graph: str) -> dict[str, Any]:
    tab.finish(tab.ask(get(tab, "scene", graph=graph).json().get("tasks", {})), MOST_SECONDS)
    return dict(get(tab, "scene", graph=graph, computed=1).json())


class Client:
    """Each action tells whether its answer was right."""

    def __init__(self, url: str, number: int, file: Path, scene: dict[str, Any]) -> None:
        self._tab, self._random, self._scene = Tab(url), random.Random(number), scene
        self._file = self._tab.upload(file.name, file.read_bytes()).json()["file"]
        self._exports = itertools.islice(itertools.cycle(EXPORTS), number, None)
        self._figures = itertools.islice(itertools.cycle(FIGURES), number, None)
        self._oversized = itertools.islice(itertools.cycle(OVERSIZED), number, None)

    def one_round(self) -> list[tuple[str, float, bool]]:
        records = []
        for action in self._random.sample(ROUND, len(ROUND)):
            began = time.monotonic()
            try:
                is_right = getattr(self, action)()
            except (LookupError, OSError) as error:
                answer = getattr(getattr(error, "response", None), "text", "")
                print(f"lost: {action}: {error!r} {answer[:300]}", file=sys.stderr)
                is_right = False
            records.append((action, time.monotonic() - began, is_right))
        return records

    def picture(self) -> bool:
        view = {"model": self._random.choice(["truss", "core"]), **self._view()}
        image = Image.open(io.BytesIO(self._get("window-image", **view).content))
        return image.size == PANE and "in view" in self._get("window", **view).json()["note"]

    def table(self) -> bool:
        name, sort = self._random.choice(["nodes", "edges"]), self._random.choice(["truss", "core", "gap"])
        start = self._random.randrange(self._scene[name] - 100)
        page = self._get("members", table=name, scope="all", sort=sort, start=start).json()
        values = [row[sort] for row in page["rows"]]
        return page["total"] == self._scene[name] and len(values) == 100 and values == sorted(values)

    def search(self) -> bool:
        text = str(self._random.randrange(10, 100))
        return bool(self._get("search", text=text).json()["matches"][0]["label"] == text)

    def preview(self) -> bool:
        return bool(get(self._tab, "preview", file=self._file).json()["found"]["rows"])

    def export(self) -> bool:
        name = next(self._exports)
        content = self._get(f"export/{name}", panes="truss,core", **self._view()).content
        if name.endswith(".csv"):
            return content.count(b"\n") == 1 + self._scene[name.removesuffix(".csv")]
        return content.rstrip().endswith(EXPORTS[name])

    def figure(self) -> bool:
        name = next(self._figures)
        content = self._get(f"export/{name}", panes="truss,core", **self._view()).content
        return content.rstrip().endswith(FIGURES[name])

    def poster(self) -> bool:
        """A PNG of many pixels. The title keeps it from sharing another client's answer."""
        query = {"camera": "0,0,1,1000,1000", "title": self._random.random()}
        content = get(self._tab, "export/figure.png", graph=SMALL_GRAPH, **query).content
        return Image.open(io.BytesIO(content)).width > 4000

    def oversized(self) -> bool:
        try:
            get(self._tab, "export/figure.png", **next(self._oversized))
        except requests.HTTPError as refusal:
            return refusal.response.status_code == 400
        return False

    def _view(self) -> dict[str, Any]:
        """Half of the views hold the whole graph, which takes longest to draw."""
        zoom = self._random.choice([0.6, self._random.uniform(1, 20)])
        left, top = (self._random.uniform(0.4, 0.6) * 1000 - side / zoom / 2 for side in PANE)
        camera = ",".join(map(str, (left, top, zoom, *PANE)))
        return {"k": self._random.choice(self._scene["levels"]), "camera": camera}

    def _get(self, route: str, **query: Any) -> requests.Response:
        return get(self._tab, route, graph=self._scene["graph"]["id"], **query)


@contextmanager
def sampling(measure: Callable[[], float]) -> Iterator[list[float]]:
    """Measures again and again for as long as the block lasts."""
    samples: list[float] = []
    over = threading.Event()

    def repeat() -> None:
        samples.append(measure())
        while not over.wait(0.05):
            samples.append(measure())

    with ThreadPoolExecutor(1) as thread:
        repeating = thread.submit(repeat)
        try:
            yield samples
        finally:
            over.set()
        repeating.result()


@cache
def bystander(url: str) -> Callable[[], float]:
    """Times one small request, in milliseconds, at each call."""
    tab = Tab(url)
    open_graph(tab, SMALL_GRAPH)
    routes = itertools.cycle(["graphs", "scene", "search", "members"])

    def ask() -> float:
        began = time.monotonic()
        get(tab, next(routes), graph=SMALL_GRAPH, text="a", table="edges", scope="all")
        return 1000 * (time.monotonic() - began)

    return ask


def small_request(url: str) -> float:
    return bystander(url)()


def mebibytes(*processes: psutil.Process) -> int:
    resident = 0
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            resident += process.memory_info().rss
    return resident >> 20


def measure(folder: Path, file: Path, clients: int, rounds: int) -> dict[str, Any]:
    compile_kernels()
    serve = ["serve", "--no-browser", "--port", 0, "--workspace", folder / "workspace"]
    with ExitStack() as running:
        server, url = running.enter_context(command(folder / "server.log", r"http://\S+\n", *serve))
        # In this process the bystander would also wait for the clients' threads to check their answers.
        apart = running.enter_context(ProcessPoolExecutor(1, multiprocessing.get_context("spawn")))

        def bystanders_wait() -> float:
            return apart.submit(small_request, url).result()

        owner = Tab(url)
        alone = statistics.median(bystanders_wait() for _ in range(40))
        at_first = mebibytes(server)
        imported: Task = owner.import_graph(file.name, file.read_bytes())
        result = Store(Workspace(folder / "workspace", 1 << 40), None).get(imported.checked())
        assert result is not None
        scene = open_graph(owner, result.info["graph"])
        open_graph(owner, "karate")
        people = [Client(url, number, file, scene) for number in range(clients)]
        records, peaks, after, began = [], [], [], time.monotonic()
        with ThreadPoolExecutor(clients) as threads, sampling(bystanders_wait) as beside:
            for _ in range(rounds):
                with sampling(partial(mebibytes, server)) as memory:
                    records += itertools.chain(*threads.map(Client.one_round, people))
                peaks.append(max(memory))
                after.append((mebibytes(server), mebibytes(*server.children(recursive=True))))
        seconds = time.monotonic() - began
        owner.session.post(f"{owner.url}_hotruss/forget", params={"graph": result.info["graph"]})
        at_last = mebibytes(server)

    waits = defaultdict(list)
    for action, wait, _ in records:
        waits[action].append(wait)
    return {
        "Edges": f"{scene['edges']:,}",
        "Clients": clients,
        "Requests": len(records),
        "Lost or wrong": sum(not is_right for *_, is_right in records),
        "Bystander alone, ms": round(alone, 1),
        "Bystander's median and worst, ms": f"{statistics.median(beside):.0f}, {max(beside):.0f}",
        "Bystander's worst over their wait alone (target: under 100×)": f"{max(beside) / alone:.0f}×",
        "Server after each round, MiB": " → ".join(str(own) for own, _ in after),
        "Its workers after each round, MiB": " → ".join(str(workers) for _, workers in after),
        "Server's peak in each round, MiB": " → ".join(map(str, peaks)),
        "Server before the upload and after its deletion, MiB": f"{at_first}, {at_last}",
        **{
            f"Median wait for a {action}, s": round(statistics.median(waits[action]), 2)
            for action in ("picture", "table", "figure")
        },
        "Longest wait for a refusal, s": round(max(waits["oversized"]), 2),
        "Whole run, s": round(seconds, 1),
    }


def generated_file(folder: Path, nodes: int) -> Path:
    hotruss.write_graph(hotruss.generators.geometric(nodes), file := folder / "edges.csv")
    return file


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--clients", type=int, default=8)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--nodes", type=int, default=200_000, help="of a graph with five edges to a node")
    parser.add_argument("--file", type=Path, help="an edge list with numbered nodes, to use instead")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        file = arguments.file or generated_file(Path(folder), arguments.nodes)
        figures = measure(Path(folder), file, arguments.clients, arguments.rounds)
    print("| Load test on a large graph | |\n|---|---:|")
    for name, value in figures.items():
        print(f"| {name} | {value} |")
    return int(figures["Lost or wrong"] > 0)


if __name__ == "__main__":
    sys.exit(main())
