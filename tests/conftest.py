import gc
import os
import signal
from contextlib import ExitStack

import pytest

from tests import preparation

preparation.keep_bytecode()  # before the large libraries are imported

from hotruss._compilation.uncompiled import ALLOWANCE  # noqa: E402
from tests.samples import SHARED  # noqa: E402

# A shell ignores Ctrl-C in what it runs in the background, and so would the tests and all that they start.
signal.signal(signal.SIGINT, signal.default_int_handler)
ALLOWANCE.seconds = 0  # Small graphs are here to test the kernels. test_uncompiled.py tests the other way.
gc.set_threshold(50_000)  # as in the product's own processes
# OpenBLAS's idle threads spin, in each process that a test starts.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def pytest_sessionstart(session):
    if hasattr(session.config, "workerinput") or session.config.option.collectonly:
        return
    background = ExitStack()
    session.config.add_cleanup(background.close)
    background.enter_context(preparation.compiling_kernels())


def _needs_kernels(item):
    """A test that is wrongly held to need none compiles what it calls, and only takes longer."""
    return "bare" not in item.fixturenames and not item.nodeid.startswith("tests/io/")


def _place_in_the_run(item):
    if "bare" in item.fixturenames:
        return 0  # These mostly wait, and so leave the cores to the compilers.
    if item.nodeid.startswith("tests/browser/"):
        return 2 if item.get_closest_marker("reuses_page") else 1  # An open tab takes CPU even when idle.
    return 3


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    items.sort(key=_place_in_the_run)


def pytest_collection_finish():
    gc.freeze()  # Each search for garbage would otherwise go through all the libraries.


def pytest_runtest_setup(item):
    if _needs_kernels(item):
        preparation.wait_for_kernels()


@pytest.fixture(scope="session", autouse=True)
def _away_from_the_users_folders(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("HOTRUSS_CACHE_DIR", str(tmp_path_factory.mktemp("cache")))
        patch.delenv("HOTRUSS_DATA_DIR", raising=False)
        yield


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _refuse_skip_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _refuse_skip_in_ci((yield))


def _refuse_skip_in_ci(report):
    is_excused = "folder named shared" in str(report.longrepr) and not SHARED.exists()
    if report.skipped and os.environ.get("HOTRUSS_TESTS_MUST_RUN") and not is_excused:
        report.outcome = "failed"
        report.longrepr = f"skipped although everything should be installed: {report.longrepr}"
    return report
