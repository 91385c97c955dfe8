"""What is compiled once for a whole run, rather than in every worker and every short-lived process."""

import os
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import contextmanager
from pathlib import Path

#: Names a file that exists until the kernels are compiled. The workers of pytest-xdist inherit it.
_MARK = "HOTRUSS_TESTS_COMPILING"


def keep_bytecode():
    """Under PYTHONDONTWRITEBYTECODE, each process that a test starts would compile its imports again."""
    sys.dont_write_bytecode = False
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)


@contextmanager
def compiling_kernels():
    """Compiles them side by side in the background, while the tests that need none run."""
    from hotruss_dashboard.tasks import KINDS

    modules = [kind.__name__ for kind in KINDS.values() if hasattr(kind, "warm_up")]
    commands = [[sys.executable, "-c", f"from {module} import warm_up; warm_up()"] for module in modules]
    with tempfile.TemporaryDirectory() as folder:
        mark = Path(folder) / "compiling"
        mark.touch()
        os.environ[_MARK] = str(mark)
        processes = list(map(subprocess.Popen, commands))

        def unmark_at_the_end():
            for process in processes:
                process.wait()
            mark.unlink()

        watcher = threading.Thread(target=unmark_at_the_end)
        watcher.start()
        try:
            yield
        finally:
            for process in processes:
                process.terminate()
            watcher.join()


def wait_for_kernels():
    while Path(os.environ[_MARK]).exists():
        time.sleep(0.1)
