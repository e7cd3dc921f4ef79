"""Compiling a kernel's steps only as far as LLVM's input, so that they are optimised and made into machine code once.

Numba would do both for each step, and again for each of its callers. Should a later Numba cease to call the two
methods below, it does just that, and the results are the same.
"""

from typing import Any

from numba.core import codegen, compiler


class _StepLibrary(codegen.JITCodeLibrary):
    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        self._shared_module = self._final_module.clone()  # what a caller links in
        for module, linkage in (self._shared_module, "linkonce_odr"), (self._final_module, "available_externally"):
            for function in module.functions:
                if not function.is_declaration and function.linkage.name in ("external", "linkonce_odr"):
                    function.linkage = linkage


class StepCompiler(compiler.Compiler):
    """Numba's pipeline, for a function that only other compiled functions call."""

    def __init__(self, typing: Any, target: Any, _: Any, *rest: Any) -> None:
        super().__init__(typing, target, _StepLibrary(target.codegen(), "step"), *rest)
