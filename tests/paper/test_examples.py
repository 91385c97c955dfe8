import doctest
from pathlib import Path

import pytest

from hotruss import generators, paper
from hotruss.paper import _algorithms, _bounds, _measure, _supports


@pytest.mark.parametrize("module", [generators, paper, _algorithms, _bounds, _measure, _supports])
def test_docstring_examples(module):
    failed, attempted = doctest.testmod(module)
    assert (failed, attempted > 0) == (0, True)


def test_the_manuals_example():
    page = Path(__file__).parents[2] / "docs" / "algorithms.md"
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)
