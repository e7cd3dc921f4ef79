"""What the code does, as a digest of a few short runs, so that records outlive changes which alter no result.

The runs are *canaries*: a job's method, parameters and workers, on small built-in graphs.
``python -m gcp.study.behavior STUDY`` writes its digests to ``data/behavior/``, on which its DVC stage depends.
"""

import hashlib
import json
import sys
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from gcp.instances import has_lists, instance
from gcp.runtime.storage import write_atomically
from gcp.study.census import measure
from gcp.study.fingerprint import fingerprint
from gcp.study.plan import Job, Profile
from gcp.study.records import outcome, perform
from gcp.study.searches import turns

FOLDER = Path("data", "behavior")

# The graphs are dense, sparse and nearly filled by a clique. Each has a k that is hard to reach.
_PLAIN = {"gnp-130-0.5-1": 17, "gnp-520-0.015-1": 3, "queen8_8": 9}
_OTHERS = {
    "lists": {"latin-30-330-1": 30, "latin-12-100-1": 12},
    "equitable": _PLAIN | {"gnp-90-0.9-1": 33},
    "bcp": {"radio-25-1": 14, "radio-110-1": 50},
    "mcp": {"radio-110-1": 39, "gnp-130-0.5-1": 17},
    "bmcp": {"radio-25-1": 26, "radio-60-1": 67},
}
# How long a method's canaries run, if not for 300 iterations.
_ITERATIONS = {
    "abgc": 100,
    "antcol": 1,
    "auto": 200_000,
    "edge-weighting": 20_000,
    "eviction": 20_000,
    "exact": 15,
    "focused-walk": 20_000,
    "ga": 40,
    "head": 30_000,
    "hopfield": 10,
    "lavca": 100,
    "lst": 1,
    "mmgc": 2,
    "partialcol": 40_000,
    "plscol": 10_000,
    "rls": 10_000,
    "sa-fixed-k": 200_000,
    "sa-kempe": 30_000,
    "sa-penalty": 200_000,
    "tabu-edges": 10_000,
    "tabucol": 10_000,
}
# Settings under which its slow mechanisms act that soon.
_QUICK_COOLING = {"length": 0.05, "cooling": 0.7}
_HURRIED: dict[str, dict] = {
    "abgc": {"agents": 8, "jolt_cycles": 3, "break_cycles": 40},
    "antcol": {"ants": 3, "max_iterations": 15},
    "head": {"depth": 20},
    "lst": {"greedy_sets": 2},
    "mmgc": {"ants": 3, "rho": 0.3, "max_iterations": 30},
    "plscol": {"patience": 30, "threshold": 0.9},
    "rls": {"threshold": 0.9},
    "sa-fixed-k": _QUICK_COOLING,
    "sa-kempe": _QUICK_COOLING,
    "sa-penalty": _QUICK_COOLING,
}


def behavior(job: Job) -> str:
    """A digest that changes when the code would make this kind of run differently.

    It does not depend on the job's seed or budget, nor on its graph, apart from whether that has lists.
    A user's method may not bear the canaries, so it counts by its text.
    """
    if not job.is_ours:
        return fingerprint(job.method)
    parameters = json.dumps(job.parameters, sort_keys=True)
    kind = "lists" if not job.file and has_lists(job.instance) else job.problem
    return _behavior(job.method, job.problem, kind, parameters, job.k is not None, job.workers)


@cache
def _behavior(method: str, problem: str, kind: str, parameters: str, targeted: bool, workers: int) -> str:
    canaries = []
    for seed, (name, k) in enumerate(_OTHERS.get(kind, _PLAIN).items()):
        for target in [k] if targeted else [k, None]:  # a failed attempt at k shows what a descent would hide
            limit = _ITERATIONS.get(method, 300)
            job = Job("canary", name, "", problem, method, json.loads(parameters), target, seed, limit, workers=workers)
            canaries.append(job)
            if method in _HURRIED:
                settings = job.parameters | _HURRIED[method]
                limit = settings.pop("max_iterations", limit)
                canaries.append(replace(job, parameters=settings, max_iterations=limit))
    outcomes = [outcome(perform(job)[0]) for job in canaries]
    if method == "auto":
        outcomes += map(_searches, [kind, "gcp"] if kind == "equitable" else [kind])
    return _digest(outcomes)


@cache
def _searches(kind: str) -> Any:
    return list(turns(kind))


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True, default=int).encode()).hexdigest()[:12]


def digests(profile: Profile, study: str) -> str:
    """The text of a study's file in `FOLDER`: a digest for each variant of each experiment."""
    if study == "census":
        return _digest(measure(instance("radio-25-1"))) + "\n"
    kinds: dict[tuple[str, str], set[str]] = {}
    for experiment, jobs in profile.jobs(study).items():
        for job in jobs:
            kinds.setdefault((experiment, job.variant), set()).add(behavior(job))
    return "".join(f"{_digest(sorted(found))} {name}: {variant}\n" for (name, variant), found in kinds.items())


if __name__ == "__main__":
    for study in sys.argv[1:] or ["census", *Profile.load().studies]:
        write_atomically(FOLDER / f"{study}.txt", digests(Profile.load(), study))
