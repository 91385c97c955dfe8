import functools
import itertools
from contextlib import ExitStack
from unittest import mock

import pytest

import hotruss_dashboard
from hotruss_dashboard import shell
from hotruss_dashboard.jobs.scheduler import Scheduler
from hotruss_dashboard.tasks import KINDS
from tests.browser.conftest import visit  # noqa: F401
from tests.browser.driver import CHROMIUM, chromium
from tests.hosting import rig
from tests.hosting.bare import LIGHT_KINDS, install_bare_page
from tests.samples import program


def pytest_collection_modifyitems(items):
    """Much of what is tested here is that something ends. Only the real page may have kernels to compile."""
    for item in items:
        if "bare" in item.fixturenames:
            item.add_marker(pytest.mark.timeout(120))


@pytest.fixture(autouse=True)
def private_folders(tmp_path, monkeypatch):
    monkeypatch.setenv("HOTRUSS_WORKSPACE", str(tmp_path / "workspace"))
    monkeypatch.setenv("HOTRUSS_CACHE_DIR", str(tmp_path / "downloads"))
    for name in ("HOTRUSS_DATA_DIR", "HOTRUSS_TOKEN", "HOTRUSS_BROKER"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def bare(monkeypatch):
    """Apps made in this test get the bare page and the light kinds of task."""
    monkeypatch.setattr(shell, "install", install_bare_page)
    with mock.patch.dict(KINDS, LIGHT_KINDS, clear=True):
        yield


@pytest.fixture
def no_workers(monkeypatch):
    """Servers start their worker processes only once they have a job."""
    monkeypatch.setattr(Scheduler, "start", lambda self: None)


@pytest.fixture
def start(bare, no_workers):
    """Starts a dashboard on the small graph, in this process."""
    with ExitStack() as running:
        yield lambda graph=rig.GRAPH, port=0, **options: running.enter_context(
            hotruss_dashboard.show(graph, port=port, open_browser=False, block=False, **options)
        )


@pytest.fixture
def launch(tmp_path):
    """Starts ``hotruss`` with these arguments, in a process of its own."""
    numbers = itertools.count()
    with ExitStack() as running:

        def run(*arguments, **options):
            started = rig.Command(tmp_path / f"command-{next(numbers)}.log", *arguments, **options)
            running.callback(started.kill)
            return started

        yield run


@pytest.fixture
def command(bare, launch):
    """The same with the bare page and the light kinds of task."""
    return functools.partial(launch, module="tests.hosting.bare")


@pytest.fixture
def gate(tmp_path):
    numbers = itertools.count()
    return lambda: rig.Gate(tmp_path / f"gate-{next(numbers)}")


@pytest.fixture(scope="module")
def browser():
    with chromium(program(*CHROMIUM)) as browser:
        yield browser


@pytest.fixture
def broker(tmp_path):
    pytest.importorskip("celery", reason="needs the cluster extra")
    redis = rig.Redis(tmp_path)
    redis.start()
    yield redis
    redis.stop()
