"""The checker's own exhaustive searches."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

from gcp.runtime.storage import write_atomically
from gcp.witness.formula import Formula
from gcp.witness.part import Part

_MAX_SETS = 2000


def heaviest_independent_set(part: Part, weights: list[int], best: int = 0) -> int:
    """Its weight, or ``best`` if that is more, by branch and bound.

    A set has at most one vertex of a clique. So cliques are set aside while their heaviest vertices together cannot
    beat the best, and only the other candidates are branched on. Sets are the bits of integers, the heaviest highest.
    """
    order = sorted((v for v in range(len(part)) if weights[v]), key=weights.__getitem__)
    near = [sum(1 << i for i, u in enumerate(order) if u in part.gaps[v]) for v in order]
    weights = [weights[v] for v in order]
    waiting = [(0, (1 << len(order)) - 1)]
    while waiting:
        part.mind_the_time()
        weight, candidates = waiting.pop()
        best = max(best, weight)
        room = best - weight
        left = candidates
        while left:
            v = left.bit_length() - 1
            if weights[v] > room:
                left ^= 1 << v
                candidates ^= 1 << v
                waiting.append((weight + weights[v], candidates & ~near[v]))
                continue
            room -= weights[v]
            joinable = left
            while joinable:
                v = joinable.bit_length() - 1
                left ^= 1 << v
                joinable &= near[v]
    return best


def is_colorable(part: Part, k: float, balanced: bool = False) -> bool:
    """By Glucose, where the methods use MiniSat. k may be infinite."""
    from pysat.formula import CNF
    from pysat.solvers import Glucose4

    if k <= 0 or len(part) == 0:
        return k >= 0 and len(part) == 0
    formula = Formula(part, k, balanced)
    with Glucose4(bootstrap_with=formula.clauses(), with_proof=part.certificate is not None) as solver:
        verdict = None
        while verdict is None:
            part.mind_the_time()
            solver.conf_budget(2000)
            verdict = solver.solve_limited(expect_interrupt=True)
        if part.certificate and not verdict:
            clauses = CNF(from_clauses=list(formula.clauses())).to_dimacs()
            write_atomically(part.certificate / "formula.cnf", "\n".join([*formula.meanings(), clauses, ""]))
            write_atomically(part.certificate / "proof.drat", "\n".join([*solver.get_proof(), "0\n"]))
    return bool(verdict)


def defies_balance(part: Part, k: int) -> bool:
    """True only if no equitable colouring has k colours or fewer. Each k is tried, as one may do where more do not."""
    part.certificate = None  # no single formula shows it
    while not is_colorable(part, k, balanced=True):
        k -= 1
        if not is_colorable(part, k):
            return True
    return False


def needs_more_sets(part: Part, k: int) -> bool:
    """True only if k independent sets cannot cover the part, by HiGHS on the maximal ones, where those are few."""
    from scipy.optimize import LinearConstraint, milp

    sets = list(islice(_maximal_cliques(part, in_complement=True), _MAX_SETS))
    if not 0 < len(sets) < _MAX_SETS:
        return False
    covering = LinearConstraint([[v in own for own in sets] for v in range(len(part))], lb=part.demands)
    cover = milp([1] * len(sets), integrality=1, constraints=covering, options={"time_limit": part.mind_the_time()})
    return cover.success and round(cover.fun) > k


def _maximal_cliques(part: Part, in_complement: bool = False) -> Iterator[frozenset[int]]:
    import networkx as nx

    graph = nx.from_dict_of_lists(dict(enumerate(part.gaps)))
    for clique in nx.find_cliques(nx.complement(graph) if in_complement else graph):
        part.mind_the_time()
        yield frozenset(clique)


def may_be_covered(part: Part, k: int) -> bool:
    """False only if k colours cannot do. Each class has a vertex of every clique of k, and k classes cover the part."""
    full = [clique for clique in _maximal_cliques(part) if len(clique) >= k]
    if len(frozenset().union(*full)) < len(part) or 0 in part.demands:
        return True

    def classes(cliques: list[frozenset[int]]) -> Iterator[frozenset[int]]:
        part.mind_the_time()
        if not cliques:
            yield frozenset()
            return
        for v in min(cliques, key=len):
            rest = [clique.difference(part.gaps[v]) for clique in cliques if v not in clique]
            yield from (found | {v} for found in classes(rest))

    def covers(left: frozenset[int], sets: list[frozenset[int]]) -> bool:
        part.mind_the_time()
        counts = Counter(chain.from_iterable(sets))
        rarest = min(left, key=counts.__getitem__, default=None)
        chosen = (own for own in sets if rarest in own)
        return not left or any(covers(left - own, [*filter(own.isdisjoint, sets)]) for own in chosen)

    return covers(frozenset(range(len(part))), list(classes(full)))
