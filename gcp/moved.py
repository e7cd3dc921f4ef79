"""The import paths of earlier releases, which keep working. New code uses the paths on the right."""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

MODULES = {
    "gcp.expansion": "gcp.graph.expansion",
    "gcp.kernels.agents": "gcp.methods.abgc.agents",
    "gcp.kernels.annealing": "gcp.kernels.search.annealing",
    "gcp.kernels.ants": "gcp.methods.antcol.construction",
    "gcp.kernels.automata": "gcp.methods.lavca.automata",
    "gcp.kernels.backtrack": "gcp.kernels.proofs.backtrack",
    "gcp.kernels.bitsets": "gcp.kernels.base.bitsets",
    "gcp.kernels.board": "gcp.kernels.search.board",
    "gcp.kernels.branching": "gcp.kernels.proofs.max_clique",
    "gcp.kernels.circle": "gcp.variants.circular_tabu",
    "gcp.kernels.clique": "gcp.kernels.proofs.greedy_clique",
    "gcp.kernels.colony": "gcp.methods.antcol.trails",
    "gcp.kernels.conflicts": "gcp.kernels.search.conflict_table",
    "gcp.kernels.encoding": "gcp.kernels.proofs.encoding",
    "gcp.kernels.eviction": "gcp.kernels.search.eviction",
    "gcp.kernels.evolution": "gcp.methods.ga.operators",
    "gcp.kernels.fans": "gcp.variants.misra_gries",
    "gcp.kernels.fractional": "gcp.kernels.proofs.fractional",
    "gcp.kernels.interchange": "gcp.kernels.greedy.interchange",
    "gcp.kernels.intervals": "gcp.methods.abgc.intervals",
    "gcp.kernels.iterated": "gcp.kernels.search.iterated",
    "gcp.kernels.base.jit": "gcp.runtime.jit",
    "gcp.kernels.jit": "gcp.runtime.jit",
    "gcp.kernels.journal": "gcp.kernels.base.journal",
    "gcp.kernels.kempe": "gcp.kernels.search.kempe",
    "gcp.kernels.lanes": "gcp.kernels.base.lanes",
    "gcp.kernels.learning": "gcp.kernels.search.learning",
    "gcp.kernels.memetic": "gcp.kernels.search.head",
    "gcp.kernels.minima": "gcp.kernels.base.minima",
    "gcp.kernels.orders": "gcp.kernels.greedy.orders",
    "gcp.kernels.partial": "gcp.kernels.search.partial",
    "gcp.kernels.partialcol": "gcp.kernels.search.partialcol",
    "gcp.kernels.reduction": "gcp.kernels.proofs.reduction",
    "gcp.kernels.residual": "gcp.kernels.greedy.lst",
    "gcp.kernels.rng": "gcp.kernels.base.rng",
    "gcp.kernels.sampling": "gcp.methods.tabucol.sampling",
    "gcp.kernels.sat": "gcp.kernels.proofs.sat",
    "gcp.kernels.saturation": "gcp.kernels.greedy.dsatur",
    "gcp.kernels.sets": "gcp.kernels.greedy.rlf",
    "gcp.kernels.starts": "gcp.kernels.search.starts",
    "gcp.kernels.tabu": "gcp.kernels.search.tabu",
    "gcp.kernels.weighting": "gcp.kernels.search.edge_weighting",
    "gcp.portfolio.rounds": "gcp.portfolio.race",
    "gcp.sources": "gcp.runtime.sources",
    "gcp.storage": "gcp.runtime.storage",
    "gcp.study.drawing": "gcp.plotting.drawing",
    "gcp.study.picture": "gcp.plotting.picture",
    "gcp.study.plots": "gcp.plotting.plots",
    "gcp.supervise": "gcp.runtime.supervise",
}
# For an old module, the names that it lacks in its new place, and where each is now.
NAMES = {
    "gcp.cli.solving": {"verify_command": "gcp.cli.verifying:verify_command"},
    "gcp.graph.convert": {"as_graph": "gcp.convert:as_graph"},
    "gcp.kernels.ants": {"ant_dsatur": "gcp.methods.antcol.construction:ant_sequential"},
    "gcp.kernels.automata": {"iterate": "gcp.methods.lavca:lavca_loop"},
    "gcp.kernels.memetic": {"Duet": "gcp.kernels.search.head:Head"},
    "gcp.kernels.partial": {"house": "gcp.kernels.search.partial:assign"},
    "gcp.kernels.saturation": {
        "saturation_coloring": "gcp.kernels.greedy.dsatur:dsatur_coloring",
        "saturation_order": "gcp.kernels.greedy.dsatur:dsatur_order",
    },
    "gcp.kernels.starts": {"count_conflicts": "gcp.graph.colorings:count_conflicts"},
    "gcp.portfolio.arms": {
        "CliqueArm": "gcp.portfolio.provers:CliqueArm",
        "FractionalArm": "gcp.portfolio.provers:FractionalArm",
        "SatArm": "gcp.portfolio.provers:SatArm",
    },
    "gcp.portfolio.rounds": {"Race": "gcp.portfolio.descent:Descent"},
}


class _OldPaths(MetaPathFinder, Loader):
    """Imports an old path as a module that holds the same objects as the new one."""

    def find_spec(self, fullname: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        return ModuleSpec(fullname, self) if fullname in MODULES else None

    def exec_module(self, module: ModuleType) -> None:
        new = import_module(MODULES[module.__name__])
        vars(module).update({name: value for name, value in vars(new).items() if not name.startswith("__")})
        module.__doc__ = f"The old path of `{new.__name__}`."
        for name, home in NAMES.get(module.__name__, {}).items():
            setattr(module, name, resolve_name(home))


def old_names(module: str) -> Callable[[str], Any]:
    """The ``__getattr__`` of a module that has kept its path, and lost some names or submodules to another."""

    def find(name: str) -> Any:
        if f"{module}.{name}" in MODULES:
            return import_module(f"{module}.{name}")
        if name not in NAMES.get(module, {}):
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        return resolve_name(NAMES[module][name])

    return find


sys.meta_path.append(_OldPaths())
