"""The examples in docs/library.md and in the docstrings of what it describes."""

import doctest
import importlib
from pathlib import Path

import pytest


def test_examples_in_the_manual(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    manual = Path(__file__).parents[2] / "docs" / "library.md"
    outcome = doctest.testfile(str(manual), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize(
    "module", ["_frames", "_hierarchy.build", "_hierarchy.community", "datasets", "datasets._catalog"]
)
def test_examples_in_docstrings(module):
    outcome = doctest.testmod(importlib.import_module(f"hotruss.{module}"))
    assert outcome.attempted and not outcome.failed
