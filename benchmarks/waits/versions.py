"""The two versions to compare: this checkout, and an earlier commit that is unpacked into a cache folder."""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
from dataclasses import dataclass
from pathlib import Path

import platformdirs

CHECKOUT = Path(__file__).resolve().parents[2]
_PACKAGE_FOLDERS = ("core", "dashboard", "cli")
_COMPILE_KERNELS = """
from hotruss_dashboard.tasks import KINDS
for kind in KINDS.values():
    getattr(kind, "warm_up", lambda: None)()
"""


@dataclass(frozen=True)
class Version:
    folder: Path

    @property
    def environment(self) -> dict[str, str]:
        """Makes a process, and those that it starts, import this version. The libraries are the same."""
        return {"PYTHONPATH": os.pathsep.join(str(self.folder / name) for name in _PACKAGE_FOLDERS)}

    def python(self, *arguments: str) -> str:
        command, environment = [sys.executable, *arguments], os.environ | self.environment
        return subprocess.check_output(command, env=environment, cwd=CHECKOUT, text=True)

    def compile_bytecode(self) -> None:
        """As an installer does."""
        self.python("-m", "compileall", "-q", *(str(self.folder / name) for name in _PACKAGE_FOLDERS))

    def compile_kernels(self) -> None:
        self.python("-c", _COMPILE_KERNELS)


def unpacked(commit: str) -> Version:
    """The folder is kept, so that the commit's kernels are compiled only once."""
    full_name = _git("rev-parse", "--verify", f"{commit}^{{commit}}").decode().strip()
    folder = platformdirs.user_cache_path("hotruss-benchmarks", ensure_exists=True) / full_name
    if not folder.exists():
        unfinished = Path(tempfile.mkdtemp(dir=folder.parent))
        with tarfile.open(fileobj=io.BytesIO(_git("archive", full_name))) as archive:
            archive.extractall(unfinished, filter="data")
        unfinished.rename(folder)
    return Version(folder)


def _git(*arguments: str) -> bytes:
    done = subprocess.run(["git", *arguments], cwd=CHECKOUT, capture_output=True)
    if done.returncode:
        raise SystemExit(f"This needs a clone that has the commit. git said: {done.stderr.decode().strip()}")
    return done.stdout
