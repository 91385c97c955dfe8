import csv
import io
from dataclasses import dataclass

import pytest

from hotruss_cli import main


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def rows(self):
        assert self.status == 0, self.err
        return list(csv.reader(io.StringIO(self.out)))


@pytest.fixture(autouse=True)
def own_folders(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOTRUSS_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setenv("HOTRUSS_WORKSPACE", str(tmp_path / "workspace"))
    for name in ("HOTRUSS_DATA_DIR", "HOTRUSS_BROKER"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def run(capfd):
    """Run the command line in this process."""

    def run(*args):
        with pytest.raises(SystemExit) as end:
            main([str(arg) for arg in args])
        return Outcome(end.value.code, *capfd.readouterr())

    return run


@pytest.fixture
def kite(tmp_path):
    """A triangle with a tail, listed with a loop and a repeat."""
    path = tmp_path / "kite.csv"
    path.write_text("source,target,weight\na,b,3\nb,c,3\nc,a,2\nc,Zoë,1\na,a,3\nb,a,3\n", encoding="utf-8")
    return path
