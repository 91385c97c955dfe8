from types import SimpleNamespace

import pytest

import hotruss
from hotruss._engines import supervision
from hotruss._engines.plan import Tuning
from hotruss._engines.tasks import Run


@pytest.fixture(scope="session")
def communities():
    return hotruss.generators.power_law(6000, seed=1)


@pytest.fixture
def eager_reports(monkeypatch):
    monkeypatch.setattr(supervision, "_REPORT_SECONDS", 0.001)


@pytest.fixture
def helpers(monkeypatch):
    """Lets threads help inside the rounds of a small graph too, and notes those that did."""
    noted, help_run = [], Run.help
    monkeypatch.setattr(Tuning, "least_helped_nodes", property(lambda _: 0, lambda _, given: None))
    monkeypatch.setattr(Run, "help", lambda run, thread: (noted.append(thread), help_run(run, thread)))
    return noted


@pytest.fixture
def runs(monkeypatch):
    """What each run did, so that a test can prove which path it took."""
    noted, execute = [], Run.execute

    def noting(run):
        execute(run)
        engine = run.state and ("dense" if run.is_dense else "sparse")
        noted.append(
            SimpleNamespace(
                engine=engine, state=run.state, balls=run.engine, folded=run.folded, peeled=run.numbers.any()
            )
        )

    monkeypatch.setattr(Run, "execute", noting)
    return noted
