"""`compare` and `load_runs`: a study of a user's own methods and graphs, in a folder of their own."""

import json
import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from gcp.convert import as_list
from gcp.errors import InputError
from gcp.formats.text import FilePath
from gcp.instances import is_file
from gcp.methods import Method, defined, find
from gcp.runtime.storage import write_atomically
from gcp.solve import DEFAULT_SECONDS

if TYPE_CHECKING:
    import pandas as pd

STUDY = "comparison"


class Comparison(NamedTuple):
    """What `compare` returns: a row of ``runs`` for each run, and the path of the HTML ``report``."""

    runs: "pd.DataFrame"
    report: Path


def compare(
    methods: Any,
    graphs: Any,
    seeds: int = 10,
    k: int | Mapping[str, int] | None = None,
    time_limit: float | None = None,
    max_iterations: int | None = None,
    out: FilePath | None = None,
    *,
    problem: str = "gcp",
    workers: int | None = None,
    scheduler: str | None = None,
    **parameters: Any,
) -> Comparison:
    """Run methods on the same graphs and seeds, and write a report. This needs the extra ``compare``.

    Each run is saved as it ends, so the same call resumes, and a call with more methods or seeds makes only those.

    Args:
        methods: A list of methods as `solve` takes them. One with parameters of its own is a dict, such as
            ``{"method": "head", "depth": 500}``. To name them yourself, give a dict from names to methods.
        graphs: A list of files, patterns such as ``graphs/*.col``, and names that `instance` takes.
        seeds: How many runs each method has on each graph.
        k: The colours at which a run stops, or a dict of them by the items of ``graphs``. Without it, runs minimise.
        time_limit: The seconds of each run. With neither limit, it is 10.
        max_iterations: The iterations of each run, in each method's own unit.
        out: The folder for the plan, the records and the report. By default it is ``comparison``.
        problem: ``gcp``, ``bcp``, ``mcp``, ``bmcp`` or ``equitable``.
        workers: How many cores make runs; by default all. Each run has one.
        scheduler: The address of a Dask scheduler, whose workers then make the runs.
        **parameters: Each goes to the methods that have it. A list of values makes a variant of each.

    Example:
        >>> found = compare(["tabucol", "head"], ["queen8_8"], time_limit=1, depth=[500, 8000])  # doctest: +SKIP
        >>> found.runs.groupby("variant").num_colors.mean()  # doctest: +SKIP
    """
    import yaml

    from gcp.study.ledger import ledgers
    from gcp.study.notebook import planned_runs
    from gcp.study.plan import Profile
    from gcp.study.report import build_report
    from gcp.study.runner import run_study

    folder = Path(out or STUDY)
    instances = {}
    for graph in map(os.fspath, as_list(graphs)):
        target = k.get(graph) if isinstance(k, Mapping) else k
        if k is not None and target is None:
            raise InputError(f"k has no value for {graph}")
        instances[os.path.relpath(graph, folder) if is_file(graph) else graph] = {"k": target}
    experiment = {
        "problem": problem,
        "seeds": seeds,
        "time_limit": DEFAULT_SECONDS if time_limit is max_iterations is None else time_limit,
        "max_iterations": max_iterations,
        "variants": _variants(methods, parameters),
        "instances": instances,
    }
    if not instances or not experiment["variants"]:
        raise InputError("a comparison needs at least one method and one graph")
    plan = json.dumps({"standard": {"root": ".", STUDY: {"main": experiment}}}, default=_as_plain)
    write_atomically(folder / f"{STUDY}.yaml", yaml.safe_dump(json.loads(plan), sort_keys=False))
    profile = Profile.load(params=folder / f"{STUDY}.yaml")
    run_study(profile, STUDY, workers, scheduler=scheduler)
    return Comparison(planned_runs(ledgers(profile, STUDY)["main"]), build_report(profile, STUDY))


def _as_plain(value: Any) -> Any:
    if not hasattr(value, "tolist"):  # as NumPy's numbers and arrays have
        raise InputError(f"a parameter is a number, a text or a list of them, not {value!r}")
    return value.tolist()


def _variants(methods: Any, parameters: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """The variants of the plan, by name."""
    variants = {}
    unused = set(parameters)
    for name, item in methods.items() if isinstance(methods, Mapping) else ((None, m) for m in as_list(methods)):
        own = dict(item) if isinstance(item, Mapping) else {"method": item}
        given = own.pop("method", None) or f"command:{own.pop('command', '')}"
        method = find(given)
        name = name or ", ".join([method.name, *(f"{n}={v}" for n, v in own.items() if not isinstance(v, list))])
        if name in variants:
            raise InputError(f"two methods are named {name}; give a dict from names of your own to the methods")
        shared = {key: value for key, value in parameters.items() if key in method.parameters}
        unused -= shared.keys()
        variants[name] = {"method": given if isinstance(given, str) else _reference(method, name)} | shared | own
    if unused:
        raise InputError(f"none of these methods has the parameter {min(unused)!r}")
    return variants


def _reference(method: Method, name: str) -> str:
    """What a plan calls a method that was given as an object."""
    module = method.function.__module__
    if module.startswith("gcp.methods."):
        return method.name
    attribute = method.function.__name__
    if module != "__main__" and getattr(sys.modules[module], attribute, None) in (method, method.function):
        return f"{module}:{attribute}"
    defined[f"__main__:{name}"] = method
    return f"__main__:{name}"


def load_runs(*studies_or_paths: FilePath) -> "pd.DataFrame":
    """Read stored runs of any format into one DataFrame, with a row for each. This needs the extra ``compare``.

    Its columns are the fields of a record, and the ``study`` and ``experiment`` that its file belongs to.

    Args:
        *studies_or_paths: Studies of this repository, or files or folders of records. With none, it reads every study.

    Example:
        >>> load_runs("mmgc").groupby("variant").num_colors.mean()  # doctest: +SKIP
    """
    import pandas as pd

    from gcp.study.records import read_records
    from gcp.study.replay import records_files

    files = records_files(studies_or_paths)
    return pd.DataFrame(
        {"study": file.parent.name, "experiment": file.stem} | record for file in files for record in read_records(file)
    )
