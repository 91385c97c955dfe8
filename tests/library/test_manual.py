"""The examples in the library's pages."""

import doctest
from pathlib import Path

import pytest


@pytest.mark.parametrize("page", ["library.md", "filters.md", "figures.md"])
def test_examples_in_the_manual(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    manual = Path(__file__).parents[2] / "docs" / page
    outcome = doctest.testfile(str(manual), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed
