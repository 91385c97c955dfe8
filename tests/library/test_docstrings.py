"""The examples in the docstrings of every module of the library, and of the dashboard's public names."""

import doctest
import importlib
import pkgutil

import pytest

import hotruss


def test_every_example_gives_what_it_shows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = ["hotruss", *(module.name for module in pkgutil.walk_packages(hotruss.__path__, "hotruss."))]
    results = {name: doctest.testmod(importlib.import_module(name)) for name in names}
    assert [name for name, result in results.items() if result.failed] == []
    assert all(results[name].attempted for name in ("hotruss", "hotruss._decompose", "hotruss.paper"))


@pytest.mark.parametrize("module", ["app", "launch.showing", "plotting"])
def test_the_dashboards_examples_give_what_they_show(module, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for variable in ("HOTRUSS_BROKER", "HOTRUSS_TOKEN"):
        monkeypatch.delenv(variable, raising=False)
    result = doctest.testmod(importlib.import_module(f"hotruss_dashboard.{module}"))
    assert result.attempted and not result.failed
