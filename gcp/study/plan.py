"""From ``params.yaml`` to the runs that a study consists of."""

import glob
import hashlib
import json
import math
import os
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import product
from pathlib import Path
from statistics import median_low
from typing import Annotated, Any

import yaml

from gcp import methods
from gcp.errors import InputError, located
from gcp.formats import read
from gcp.formats.solution import load_solution
from gcp.formats.text import FilePath, decode, read_bytes
from gcp.instances import best_known, checksum, instance, is_file
from gcp.parameters import Between, Count, Whole, checked
from gcp.solve import solve

PUBLISHING = "GCP_PUBLISHING"  # the environment variable by which a notebook knows that it runs for a report


@dataclass(frozen=True)
class Job:
    """One run: everything that decides its outcome, and the variant that tables file it under."""

    variant: str
    instance: str
    checksum: str
    problem: str
    method: str
    parameters: dict[str, Any]
    k: int | None
    seed: int
    max_iterations: int | None
    time_limit: float | None = None  # with one, a run replays by the iterations that it made
    workers: int = 1
    initial: list[int] | None = None  # the colours to start from, in the order of the vertices
    file: str | None = None  # the path of a user's graph, which counts by its checksum alone

    @property
    def is_ours(self) -> bool:
        """Whether its method is one of gcp's."""
        return ":" not in self.method

    @property
    def key(self) -> str:
        """Equal for equal runs. A parameter that a record predates counts as its default."""
        parameters = _resolved(self.method, self.parameters)
        return json.dumps(vars(self) | {"parameters": parameters, "file": None}, sort_keys=True)


def _resolved(method: str, parameters: dict[str, Any]) -> dict[str, Any]:
    """A user's method keeps the parameters that it was given, so that its records can be read without its code."""
    return parameters if ":" in method else methods.find(method).resolve(parameters)


def file_checksum(path: str) -> str:
    return hashlib.sha256(read_bytes(path)).hexdigest()


def nearby(path: FilePath) -> Path:
    """A path or pattern that may have been written for the repository's root, or for ``notebooks/``."""
    places = (Path(folder, path) for folder in (".", "..", "notebooks"))
    return next((place for place in places if place.exists() or glob.glob(str(place))), Path(path))


@dataclass(frozen=True)
class Profile:
    """One profile of ``params.yaml``: its studies, and the folder under which it writes."""

    name: str
    file: Path
    root: Path
    studies: dict[str, dict[str, Any]]

    @classmethod
    def load(cls, name: str = "standard", params: str | Path = "params.yaml") -> "Profile":
        try:
            profiles = yaml.safe_load(decode(read_bytes(params), str(params)))
        except yaml.YAMLError as error:
            raise InputError(f"{params}: not YAML: {' '.join(str(error).split())}") from None
        chosen = dict(_pick(profiles, name, "profile"))
        file = Path(params)
        sys.path.append(str(file.parent.resolve()))  # for the user's own methods
        return cls(name, file, file.parent / chosen.pop("root", name), chosen)

    @property
    def home(self) -> Path:
        return self.file.parent

    def records_file(self, study: str, experiment: str) -> Path:
        return self.root / "data" / "runs" / study / f"{experiment}.jsonl"

    def jobs(self, study: str) -> dict[str, list[Job]]:
        """The runs of each of a study's experiments."""
        experiments = _pick(self.studies, study, "study")
        return {name: list(_jobs(f"{study}.{name}", spec, self.home)) for name, spec in experiments.items()}

    def adjusted(self, study: str, graphs: Sequence[str] | None, seeds: int | None, budget: float | None) -> "Profile":
        """This profile, with a study on other graphs, with another number of seeds, or with its budgets scaled."""
        graphs = graphs and [os.path.relpath(nearby(graph), self.home) if is_file(graph) else graph for graph in graphs]
        experiments = {}
        for name, experiment in _pick(self.studies, study, "study").items():
            own = experiment | {"budget": budget or 1} | ({} if seeds is None else {"seeds": seeds})
            if graphs is not None:
                own["instances"] = _on_graphs(own, graphs)
            experiments[name] = own
        return replace(self, studies={study: experiments})


def _on_graphs(experiment: dict[str, Any], graphs: Sequence[str]) -> dict[str, Any]:
    """One that the experiment does not list gets the median budget of those that it does, and a k if they have one."""
    listed = _by_name(experiment["instances"], "instances")
    if not listed or experiment.get("listed_only"):
        return {name: listed[name] for name in graphs if name in listed}
    budgets = [own["max_iterations"] for own in listed.values() if "max_iterations" in own]
    others: dict[str, Any] = {"max_iterations": median_low(budgets)} if budgets else {}
    if any("k" in own for own in listed.values()):
        others["k"] = "near"
    return {name: listed.get(name, others) for name in graphs}


def _by_name(items: Any, where: str) -> dict[str, dict[str, Any]]:
    """The options of each graph or variant. Those of a plain list have none."""
    return {str(name): _options(f"{where}, {name}", items[name]) if isinstance(items, dict) else {} for name in items}


@cache
def _near_k(name: str, file: str | None, digest: str) -> int:
    """The best known colours, or else those of a short tabu search."""
    if known := best_known().get((name, "gcp")):
        return known
    return solve(read(file) if file else instance(name), "tabucol", problem="gcp", max_iterations=10**5).num_colors


def _pick(choices: Any, name: str, kind: str) -> Mapping[str, Any]:
    known = [key for key, value in choices.items() if isinstance(value, dict)] if isinstance(choices, dict) else []
    if name not in known:
        raise InputError(f"unknown {kind} {name!r}; choose from {', '.join(known) or 'none'}")
    return choices[name]


def _graphs(instances: Any, home: Path, where: str) -> list[tuple[str, str | None, str, dict[str, Any]]]:
    """Each graph's name, file, checksum and options. A user's graph is named by its file."""
    graphs: list = []
    checksums: dict[str, str] = {}
    for key, options in _by_name(instances, where).items():
        with located(f"{where}, {key}"):
            if not is_file(key, home):
                graphs.append((key, None, checksum(key), options))
                continue
            path = os.path.relpath(home / key)
            for file in [path] if os.path.exists(path) else sorted(glob.glob(path, recursive=True)) or [path]:
                name = Path(file).name
                digest = file_checksum(file)
                if checksums.setdefault(name, digest) != digest:
                    name += f" {digest[:6]}"
                graphs.append((name, file, digest, options))
    return graphs


def _variants(variants: dict[str, Any], shared: dict[str, Any], where: str) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each variant's name and options. A list of values makes a variant of each."""
    for name, options in _by_name(variants, where).items():
        lists = {key: value for key, value in (shared | options).items() if isinstance(value, list)}
        for values in product(*lists.values()):
            choice = dict(zip(lists, values))
            yield ", ".join([name, *(f"{key}={value}" for key, value in choice.items())]), options | choice


def _jobs(where: str, experiment: Any, home: Path) -> Iterator[Job]:
    """Every instance, variant and seed. An instance's options override the experiment's, and a variant's both."""
    shared = _options(where, experiment)
    instances = shared.pop("instances", None)
    variants = shared.pop("variants", None)
    shared.pop("listed_only", None)
    factor = shared.pop("budget", 1)
    if not isinstance(instances, list | dict) or not isinstance(variants, dict):
        raise InputError(f"{where}: an experiment needs 'instances' and 'variants'")
    for name, file, digest, for_instance in _graphs(instances, home, where):
        for variant, own in _variants(variants, shared, where):
            options = shared | for_instance | own
            with located(f"{where}, {name}, {variant}"):
                method = str(options.pop("method", None))
                if "command" in options:
                    method = f"{methods.COMMAND}{options.pop('command')}"
                seeds = checked("seeds", options.pop("seeds", 1), Count)
                first = checked("first_seed", options.pop("first_seed", 0), Whole)
                seconds = checked("time_limit", options.pop("time_limit", None), Annotated[float, Between(0)] | None)
                limit = options.pop("max_iterations", None)
                limit = checked("max_iterations", limit, Count if seconds is None else Count | None)
                workers = checked("workers", options.pop("workers", 1), Count)
                if seconds is not None and workers > 1 and not methods.find(method).cooperative:
                    raise InputError(f"a time_limit replays for {method} only with one worker")
                problem = options.pop("problem", "gcp")
                k = options.pop("k", None)
                k = _near_k(name, file, digest) if k == "near" else checked("k", k, Whole | None)
                folder = options.pop("initial", None)
                initial = None if folder is None else _start(home / str(folder) / f"{name}.json", name, digest)
                what = variant, name, digest, problem, method, _resolved(method, options), k
            limits = limit and math.ceil(limit * factor), seconds and seconds * factor
            yield from (Job(*what, seed, *limits, workers, initial, file) for seed in range(first, first + seeds))


def _start(path: Path, name: str, digest: str) -> list[int]:
    """The colours of a stored colouring. They go into each record, so that it replays without the file."""
    stored = load_solution(path)
    if (stored.get("instance"), stored.get("checksum")) != (name, digest):
        raise InputError(f"{path}: not a stored colouring of {name}")
    return list(stored["coloring"].values())


def _options(where: str, value: Any) -> dict[str, Any]:
    if not isinstance(value, dict | None):
        raise InputError(f"{where}: expected keys and values, such as {{k: 5}}, not {value!r}")
    return dict(value or {})
