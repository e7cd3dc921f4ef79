"""Imports run one way."""

import ast
from graphlib import TopologicalSorter

from helpers.machine import ROOT

LAYERS = [
    "arrays errors moved wording",
    "parameters runtime",
    "graph",
    "formats",
    "convert instances",
    "constraints",
    "problem run verify",
    "kernels progress result",
    "bounds online portfolio witness",
    "methods outcome plotting",
    "solve",
    "backend study variants",
    "__init__",
    "cli",
    "__main__",
]
LAYER = {name: height for height, names in enumerate(LAYERS) for name in names.split()}
FILES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in (ROOT / "gcp").rglob("*.py")
}


def imported(module):
    """Also within functions, and those that are only for type checking."""
    names = set()
    for node in ast.walk(ast.parse(FILES[module].read_text("utf-8"))):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0
            parts = (f"{node.module}.{alias.name}" for alias in node.names)
            names |= {part if part in FILES else node.module for part in parts}
    return names & FILES.keys()


def top(module):
    return [*module.split("."), "__init__"][1]


def test_each_part_imports_only_from_lower_layers():
    arcs = {(top(module), top(other)) for module in FILES for other in imported(module)}
    assert [(a, b) for a, b in arcs if a != b and LAYER[a] <= LAYER[b]] == []


def test_no_modules_import_each_other_in_a_circle():
    order = list(TopologicalSorter({module: imported(module) for module in FILES}).static_order())
    assert set(order) == set(FILES)


def test_no_test_module_imports_another():
    for path in (ROOT / "tests").rglob("*.py"):
        nodes = ast.walk(ast.parse(path.read_text("utf-8")))
        lines = [ast.unparse(node) for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]
        assert [line for line in lines if line.split()[1].split(".")[-1].startswith(("test_", "conftest"))] == []
