"""A run's proof as a `Witness`, in the names of the caller's vertices."""

from collections.abc import Hashable, Sequence

from gcp.graph import Graph
from gcp.kernels.proofs import Proof
from gcp.result import Witness
from gcp.run import Run

_NAMED = 8  # vertices, in a sentence
_SENTENCES = {
    "clique": "{named} all clash, so they need {colors}",
    "mycielski": "{named} hold a Mycielski graph, which needs {colors}",
    "fractional": "{named} need {colors} even if colours may be shared out in fractions",
    "exact cover": "{named} need {colors}, as no fewer independent sets cover them",
    "branch and price": "{named} need {colors}, as branch and price shows",
    "search": "{named} need {colors}, as an exhaustive search shows",
}


def bound_witness(graph: Graph, run: Run, first: Proof) -> Witness | None:
    """The reason for the run's lower bound, if it has one. ``first`` proves the bound that it began with."""
    proof = run.proof if run.proof.bound > first.bound else first
    if proof.bound < run.lower_bound or proof.bound == 0:
        return None
    vertices = [graph.labels[v] for v in proof.vertices.tolist()]
    sentence = _SENTENCES[proof.argument]
    if len(vertices) == 1:
        sentence = "{named} alone needs {colors}"
    elif proof.argument == "clique":
        sentence = sentence.replace("all ", "all " * (len(vertices) > 2))
        given = ["demands"] * (graph.demands is not None) + ["distances"] * (graph.distances is not None)
        sentence += f" for their {' and '.join(given)}" * (proof.bound > len(vertices))
    reason = sentence.format(named=named(vertices), colors=f"{proof.bound:,} colour{'s' * (proof.bound > 1)}")
    return Witness(vertices, reason, proof.argument, proof.bound, list(proof.evidence))


def named(vertices: Sequence[Hashable]) -> str:
    names = [*map(repr, vertices[:_NAMED]), *[f"{len(vertices) - _NAMED:,} more"] * (len(vertices) > _NAMED)]
    return f"vertices {', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else f"vertex {names[0]}"
