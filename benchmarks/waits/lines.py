"""One function a wait. Each measures one version once."""

import json
import statistics
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from tests.browser.driver import Dashboard, chromium, serving

from .. import dashboard, first_start, huge_page
from ..speed.inputs import path_of
from ..usage import watching_usage
from .versions import Version


class Measured(NamedTuple):
    seconds: float
    processor_seconds: float = 0  # of the command and its workers, without the browser
    peak_bytes: int = 0


class Fixtures(ExitStack):
    """What both versions share. Each is made when a line first needs it."""

    def __init__(self, nodes: int) -> None:
        super().__init__()
        self.nodes = nodes

    @cached_property
    def browser(self) -> Any:
        return self.enter_context(chromium())

    @cached_property
    def upload(self) -> huge_page.Upload:
        return huge_page.write_upload(Path(self.enter_context(tempfile.TemporaryDirectory())), self.nodes)


@contextmanager
def _without_kernels(version: Version) -> Iterator[dict[str, str]]:
    with tempfile.TemporaryDirectory() as empty:
        yield version.environment | {"NUMBA_CACHE_DIR": empty}


def _serve(fixtures: Fixtures, environment: dict[str, str], graph: str) -> Measured:
    with ExitStack() as server:
        with watching_usage() as usage:
            _, seconds = server.enter_context(
                first_start.first_picture(fixtures.browser, environment, path_of(graph))
            )
        return Measured(seconds, usage.processor_seconds, usage.peak_bytes)


def first_decompose(version: Version, _fixtures: Fixtures) -> Measured:
    with _without_kernels(version) as environment, watching_usage() as usage:
        seconds = first_start.time_command(environment, "decompose", path_of("CG"), "--tau", "2")
    return Measured(seconds, usage.processor_seconds, usage.peak_bytes)


def first_serve(version: Version, fixtures: Fixtures) -> Measured:
    with _without_kernels(version) as environment:
        return _serve(fixtures, environment, "CG")


def later_start(version: Version, fixtures: Fixtures) -> Measured:
    return _serve(fixtures, version.environment, "Political books")


def step_of_k(version: Version, fixtures: Fixtures) -> Measured:
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(folder, "--data-dir", path_of("PT").parent, **version.environment) as address,
    ):
        tab = Dashboard(fixtures.browser, address).open(graph="PT", tau=2)
        steps = [seconds for *_, seconds in dashboard.move_k(tab, "PT", 0.25)]
        tab.close()
    return Measured(statistics.median(steps))


def serve_large(version: Version, fixtures: Fixtures) -> Measured:
    return _serve(fixtures, version.environment, "WN")


def upload_huge(version: Version, fixtures: Fixtures) -> Measured:
    with ExitStack() as server:
        with watching_usage() as usage:
            _, seconds = server.enter_context(
                huge_page.uploaded(fixtures.browser, version.environment, fixtures.upload)
            )
        return Measured(seconds, usage.processor_seconds, usage.peak_bytes)


def one_hop(version: Version, _fixtures: Fixtures) -> Measured:
    return Measured(*json.loads(version.python("-m", f"{__package__}.one_hop")))


class Line(NamedTuple):
    title: str
    measure: Callable[[Version, Fixtures], Measured]
    must_reach: float
    aim: str
    prepare: Callable[[Version], object] = Version.compile_kernels
    rounds: int = 3


LINES = {
    "first-decompose": Line(
        "First `hotruss decompose CA-GrQc.txt --tau 2`, with no compiled kernels",
        first_decompose,
        0.5,
        "0.25×",
        prepare=Version.compile_bytecode,
    ),
    "first-serve": Line(
        "First `hotruss serve CA-GrQc.txt`, to the picture",
        first_serve,
        0.5,
        "0.25×",
        prepare=Version.compile_bytecode,
    ),
    "later-start": Line("A later start, to the picture of Political books", later_start, 0.6, "0.4×"),
    "step-of-k": Line("A step of k at 2,200 real edges a pane", step_of_k, 0.3, "one frame"),
    "serve-large": Line("`hotruss serve` on WN, to both panes", serve_large, 0.65, "0.4×"),
    "upload-huge": Line(
        "{millions:.3g} million edges, upload to picture", upload_huge, 0.6, "0.4×", rounds=1
    ),
    "one-hop": Line(
        "`truss_numbers` at τ = 1 on Enron, musae, Northwestern and WN, together",
        one_hop,
        0.5,
        "0.33×",
        prepare=lambda version: version.python("-m", f"{__package__}.one_hop"),
    ),
}
