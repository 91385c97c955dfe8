"""Two numba pipelines that compile in less time.

numba optimises every function with all that it calls, and makes machine code of the whole. For a step that is
wasted, since its callers take only its LLVM code, and the waste repeats at each depth of calls. This reaches
into numba's private parts. tests/engines/test_compilation.py fails if it misses.
"""

import gc
from typing import Any

from llvmlite import binding
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

_OBJECTS_BETWEEN_COLLECTIONS = 100_000


class KernelCompiler(Compiler):
    def compile_extra(self, function: Any) -> Any:
        """numba makes so many objects that Python would spend a tenth of the time looking for garbage."""
        thresholds = gc.get_threshold()
        gc.set_threshold(thresholds[0] and max(thresholds[0], _OBJECTS_BETWEEN_COLLECTIONS))
        try:
            return super().compile_extra(function)
        finally:
            gc.set_threshold(*thresholds)


class _StepLibrary(JITCodeLibrary):
    _final_module: Any

    def _optimize_final_module(self) -> None:
        """The kernel that links this step optimises it."""

    def _finalize_final_module(self) -> None:
        """Hand over only the cells in which numba notes each function's environment."""
        code = self._final_module
        cells = [str(cell) for cell in code.global_variables if "NumbaEnv" in cell.name]
        self._final_module = binding.parse_assembly("\n".join(cells))
        super()._finalize_final_module()
        self._final_module = code


class StepCompiler(Compiler):
    """Makes no machine code."""

    def compile_extra(self, function: Any) -> Any:
        self.state.library = _StepLibrary(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)
