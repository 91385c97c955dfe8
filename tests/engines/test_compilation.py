"""Kernels are kept on disk, and compiled again when any file beside them changes."""

import gc
import importlib
import os
import subprocess
import sys
import time

import numba
import pytest

from hotruss import on_compile
from hotruss._compilation import cache, kernels
from hotruss._compilation.pipelines import KernelCompiler

KERNEL = """
from hotruss._compilation.kernels import bare_kernel
from sibling_step import constant

@bare_kernel
def answer():
    return constant()
"""
STEP = """
from hotruss._compilation.kernels import step

@step
def constant():
    return {}
"""


def test_a_changed_step_in_another_file_is_compiled_again(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "sibling_kernel.py").write_text(KERNEL)

    def start_afresh(constant):
        (tmp_path / "sibling_step.py").write_text(STEP.format(constant))
        importlib.invalidate_caches()
        cache._folder_stamp.cache_clear()
        compiled = []
        with on_compile(lambda: compiled.append(True)):
            answer = importlib.import_module("sibling_kernel").answer()
        del sys.modules["sibling_kernel"], sys.modules["sibling_step"]
        return answer, bool(compiled)

    assert start_afresh(1) == (1, True)
    assert start_afresh(1) == (1, False)
    assert start_afresh(22) == (22, True), "numba keeps its stamp elsewhere now: mend watch_folder"


LOAD = """
import sys
import hotruss
from hotruss._compilation.uncompiled import ALLOWANCE
from hotruss_dashboard import drawing

ALLOWANCE.seconds = 0
assert hotruss.truss_numbers(hotruss.Graph.from_edges([(0, 1), (1, 2), (2, 0)]), 2).tolist() == [3, 3, 3]
drawing.warm_up()
print("numba.np.polynomial.polynomial_functions" in sys.modules)
"""


def test_stored_kernels_load_without_setting_up_the_compiler():
    def sets_it_up():
        return subprocess.check_output([sys.executable, "-c", LOAD], text=True).strip() == "True"

    is_stored = not sets_it_up() or not sets_it_up()  # on a new machine, the first process compiles
    assert is_stored, "numba loads its cache in another way now: mend load_without_compiler"


def test_only_the_kernel_gets_machine_code():
    @kernels.step
    def double(x):
        return 2 * x

    double.compile((numba.int64,))
    (step,) = double.overloads.values()
    address = step.library.get_pointer_to_function(step.fndesc.llvm_func_name)
    assert address == 0, "numba finishes its libraries in another way now: mend _StepLibrary"
    thresholds = gc.get_threshold()
    assert numba.njit(pipeline_class=KernelCompiler)(lambda x: double(x))(21) == 42
    assert gc.get_threshold() == thresholds


# Compiling takes until the test has seen both processes ask for the kernel.
RACE = """
import os, sys, time
from pathlib import Path
from hotruss import on_compile
from sibling_kernel import answer

def compiling():
    Path(sys.argv[1]).write_text("compiled")
    while not Path("go").exists():
        time.sleep(0.01)

os.nice(int(sys.argv[2]))
Path(sys.argv[1]).touch()
with on_compile(compiling):
    assert answer() == 1
"""


@pytest.mark.skipif(sys.platform == "win32" or os.nice(0) > 0, reason="needs file locks and normal priority")
@pytest.mark.parametrize(("niceness", "second_does"), [(0, ""), (10, "compiled")])
def test_a_process_waits_for_another_that_compiles_unless_that_gives_way(tmp_path, niceness, second_does):
    (tmp_path / "sibling_kernel.py").write_text(KERNEL)
    (tmp_path / "sibling_step.py").write_text(STEP.format(1))
    processes = []

    def start(name, niceness, expected):
        processes.append(subprocess.Popen([sys.executable, "-c", RACE, name, str(niceness)], cwd=tmp_path))
        while not ((tmp_path / name).exists() and (tmp_path / name).read_text().startswith(expected)):
            assert processes[-1].poll() is None
            time.sleep(0.01)

    try:
        start("first", niceness, "compiled")
        start("second", 0, second_does)
        time.sleep(0.2)
    finally:
        (tmp_path / "go").touch()
        assert [process.wait() for process in processes] == [0, 0]
    assert (tmp_path / "second").read_text() == second_does
