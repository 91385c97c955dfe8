import pytest

from hotruss._compilation.uncompiled import ALLOWANCE
from tests.cli.conftest import own_folders, run  # noqa: F401


@pytest.fixture(params=["plain", "compiled"])
def either_form(request, monkeypatch):
    """Small graphs run in plain Python at first, and in kernels later."""
    monkeypatch.setattr(ALLOWANCE, "seconds", 1e9 if request.param == "plain" else 0)
