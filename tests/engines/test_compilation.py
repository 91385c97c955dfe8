"""Kernels are kept on disk, and compiled again when any file beside them changes."""

import gc
import importlib
import sys

import numba

from hotruss import _compilation, on_compile
from hotruss._compiler import KernelCompiler

KERNEL = """
from hotruss._compilation import bare_kernel
from sibling_step import constant

@bare_kernel
def answer():
    return constant()
"""
STEP = """
from hotruss._compilation import step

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
        _compilation._folder_stamp.cache_clear()
        compiled = []
        with on_compile(lambda: compiled.append(True)):
            answer = importlib.import_module("sibling_kernel").answer()
        del sys.modules["sibling_kernel"], sys.modules["sibling_step"]
        return answer, bool(compiled)

    assert start_afresh(1) == (1, True)
    assert start_afresh(1) == (1, False)
    assert start_afresh(22) == (22, True), "numba keeps its stamp elsewhere now: mend _watch_folder"


def test_only_the_kernel_gets_machine_code():
    @_compilation.step
    def double(x):
        return 2 * x

    double.compile((numba.int64,))
    (step,) = double.overloads.values()
    address = step.library.get_pointer_to_function(step.fndesc.llvm_func_name)
    assert address == 0, "numba finishes its libraries in another way now: mend _StepLibrary"
    thresholds = gc.get_threshold()
    assert numba.njit(pipeline_class=KernelCompiler)(lambda x: double(x))(21) == 42
    assert gc.get_threshold() == thresholds
