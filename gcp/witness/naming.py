"""A run's proof as a `Witness`, in the names of the caller's vertices."""

from collections.abc import Hashable, Sequence

from gcp.graph import Graph
from gcp.result import Witness
from gcp.run import Proof, Run
from gcp.wording import abridged, counted, listed

_NAMED = 8  # vertices, in a sentence
_WEIGHTS = {"bcp": "distances", "mcp": "demands", "bmcp": "demands and distances"}
_SENTENCES = {
    "clique": "{named} all clash, so they need {colors}",
    "mycielski": "{named} hold a Mycielski graph, which needs {colors}",
    "fractional": "{named} need {colors} even if colours may be shared out in fractions",
    "exact cover": "{named} need {colors}, as no fewer independent sets cover them",
    "branch and price": "{named} need {colors}, as branch and price shows",
    "capacity": "{named} need {colors} to keep within the capacities",
    "search": "{named} need {colors}, as an exhaustive search shows",
}


def witness_of(graph: Graph, run: Run, first: Proof) -> Witness | None:
    """Why the run's constraints cannot be met, or why fewer colours cannot do."""
    if run.contradiction:
        copies, sentence = run.contradiction
        owners = copies if run.owners is None else run.owners[copies]
        vertices = [graph.labels[v] for v in dict.fromkeys(owners.tolist())]
        return Witness(vertices, sentence.format(named(vertices), k=run.k), evidence=[] if run.k is None else [run.k])
    if run.stop_reason == "impossible" and (run.k is None or run.k >= run.lower_bound):
        return None
    witness = _bound_witness(graph, run, first)
    if witness is None and run.constraints and run.lower_bound:
        return Witness([], f"the constraints need {counted(run.lower_bound, 'colour')}", "constraints", run.lower_bound)
    return witness


def _bound_witness(graph: Graph, run: Run, first: Proof) -> Witness | None:
    """The reason for the run's lower bound, if it has one. ``first`` proves the bound that it began with."""
    proof = run.proof if run.proof.bound > first.bound else first
    if proof.bound < run.lower_bound or proof.bound == 0:
        return None
    vertices = [graph.labels[v] for v in proof.vertices.tolist()]
    sentence = _SENTENCES[proof.argument]
    if len(vertices) == 1:
        sentence = "{named} alone needs {colors}"
    elif proof.argument == "clique":
        if len(vertices) == 2:
            sentence = sentence.replace("all ", "")
        if proof.bound > len(vertices):
            sentence += f" for their {_WEIGHTS[graph.problem]}"
    reason = sentence.format(named=named(vertices), colors=counted(proof.bound, "colour"))
    return Witness(vertices, reason, proof.argument, proof.bound, list(proof.evidence))


def named(vertices: Sequence[Hashable]) -> str:
    names = listed(abridged(list(map(repr, vertices)), _NAMED))
    return f"vertices {names}" if len(vertices) > 1 else f"vertex {names}"
