"""Run records: making one, replaying one, and the files that hold them."""

import hashlib
import json
import os
import platform
import re
import time
from dataclasses import fields, replace
from functools import cache, lru_cache
from importlib.metadata import version
from itertools import groupby
from pathlib import Path
from typing import Any

from gcp import methods
from gcp.errors import InputError, located
from gcp.formats import read
from gcp.formats.text import decode, read_bytes
from gcp.graph import Graph
from gcp.instances import checksum, instance
from gcp.kernels.search import FOREVER
from gcp.run import Budget
from gcp.runtime.sources import fingerprint
from gcp.runtime.supervise import compiler_off_the_clock
from gcp.solve import Result, solve
from gcp.study.plan import Job, file_checksum

FORMAT = 3  # formats 1 and 2 have a line for each seed and name no commit, and 1 lacks time_limit and workers
INSTANCES = Path("data", "instances")  # where runs keep their graphs
Record = dict[str, Any]
_OUTCOME = ("num_colors", "feasible", "conflicts", "lower_bound", "stop_reason", "iterations", "details")
_JOB = {field.name for field in fields(Job)}
_SHARED = _JOB - {"seed"} | {"commit", "code"}  # by the runs of one line
_TYPES: dict[str, Any] = {  # the fields that every format has
    **dict.fromkeys(("variant", "instance", "checksum", "problem", "method", "stop_reason", "coloring_sha256"), str),
    **dict.fromkeys(("seed", "num_colors", "conflicts", "lower_bound", "iterations"), int),
    **dict.fromkeys(("seconds", "cpu_seconds"), int | float),
    **dict.fromkeys(("k", "max_iterations"), int | None),
    "parameters": dict,
    "details": dict,
    "feasible": bool,
    "trace": list,
    "cpu": str,
}
FIELDS = list(_TYPES)


@lru_cache(maxsize=2)
def _graph(name: str, file: str | None, digest: str, folder: Path | None) -> Graph:
    if file and file_checksum(file) != digest:
        raise InputError(f"{file} has changed since its runs were planned")
    return read(file) if file else instance(name, folder)


def code_modules(method: str) -> tuple[str, ...]:
    """The modules on which a method's results depend."""
    own = () if ":" in method else (methods.find(method).function.__module__,)
    return "gcp.solve", "gcp.instances", *own


def code_version(method: str) -> str:
    """A hash of the text of those modules, by which a cluster's workers are known to have the same code."""
    return fingerprint(*code_modules(method))


@cache
def processor() -> str:
    info = Path("/proc/cpuinfo")
    found = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return found[1] if found else platform.processor() or platform.machine()


def job_of(record: Record) -> Job:
    return Job(**{name: record[name] for name in _JOB & record.keys()})


def fields_of(job: Job) -> dict[str, Any]:
    """What a record says of its job. Most have no start and no file, and do not mention them."""
    return {name: value for name, value in vars(job).items() if name not in ("initial", "file") or value is not None}


def problem_of(job: Job) -> dict[str, Any]:
    """Its problem as arguments of `solve`. A study files equitable colouring as a problem of its own."""
    return {"problem": "gcp", "equitable": True} if job.problem == "equitable" else {"problem": job.problem}


def _cpu_seconds() -> float:
    """Those of this process, and of the programs that it has run."""
    return time.process_time() + sum(os.times()[2:4])


def perform(job: Job, folder: Path | None = None, graph: Graph | None = None) -> tuple[Record, Result]:
    """Make a run, with its graph kept in the folder, unless that is given."""
    graph = graph or _graph(job.instance, job.file, job.checksum, folder)
    began = _cpu_seconds()
    clock = Budget()
    with compiler_off_the_clock(clock), located(f"{job.instance}, seed {job.seed}"):
        start = None if job.initial is None else dict(zip(graph.labels, job.initial))
        result = solve(
            graph,
            job.method,
            job.k,
            seed=job.seed,
            initial=start,
            time_limit=job.time_limit,
            max_iterations=job.max_iterations,
            workers=job.workers,
            **problem_of(job),
            **job.parameters,
        )
    cpu_seconds = _cpu_seconds() - began
    if not job.method.startswith(methods.COMMAND):  # which may use any number of cores
        cpu_seconds = min(cpu_seconds, job.workers * clock.seconds())  # the clock leaves out loading code
    if result.stop_reason == "interrupted":
        raise KeyboardInterrupt
    record = {
        "format": FORMAT,
        **fields_of(job),
        **{name: getattr(result, name) for name in _OUTCOME},
        "coloring_sha256": hashlib.sha256(json.dumps(list(result.coloring.values())).encode()).hexdigest()[:16],
        "trace": [[step.iterations, round(step.seconds, 4), step.num_colors] for step in result.trace],
        "seconds": round(result.seconds, 5),
        "cpu_seconds": round(cpu_seconds, 5),
        "version": version("gcp-coloring"),
        "code": code_version(job.method),
        "cpu": processor(),
    }
    return json.loads(json.dumps(record, default=float)), result


def outcome(record: Record) -> Record:
    """What a replay must reproduce: everything that the run found, and no time."""
    steps = [[iterations, colors] for iterations, _, colors in record["trace"]]
    return {name: record[name] for name in (*_OUTCOME, "coloring_sha256")} | {"trace": steps}


def replay_job(record: Record) -> Job:
    """The job that makes a recorded run again. One that the clock ended gets the iterations that it made."""
    if record["method"].startswith(methods.COMMAND):  # it counts no iterations
        return job_of(record)
    job = replace(job_of(record), time_limit=None)
    if record["stop_reason"] == "time_limit":
        return replace(job, max_iterations=record["iterations"])
    return replace(job, max_iterations=FOREVER) if job.max_iterations is None else job


def differences(record: Record, again: Record) -> list[str]:
    """The fields in which the record of a `replay_job` differs from the first."""
    expected = outcome(record)
    found = outcome(again)
    if expected["stop_reason"] == "time_limit":
        expected["stop_reason"] = "max_iterations"
    return [name for name, value in expected.items() if found[name] != value]


def replay(record: Record) -> list[str]:
    """Make a recorded run again, and name the fields that come out differently."""
    if record["checksum"] != (file_checksum(record["file"]) if "file" in record else checksum(record["instance"])):
        return ["checksum"]
    return differences(record, perform(replay_job(record), INSTANCES if INSTANCES.is_dir() else None)[0])


def format_records(records: list[Record]) -> str:
    """The text of a records file. Neighbours that differ only in their seed and outcome share a line."""

    def kind(record: Record) -> object:
        settings = {name: value for name, value in record.items() if name in _SHARED}
        return (set(record), settings) if record["format"] == FORMAT else object()

    lines = (_packed(list(group)) for _, group in groupby(records, kind))
    return "".join(json.dumps(line, separators=(",", ":")) + "\n" for line in lines)


def _packed(records: list[Record]) -> Record:
    """What the records share, and under ``runs`` a list for the seed and each other field in which they differ."""
    first = records[0]
    if first["format"] != FORMAT:
        return first
    columns = {name: [record[name] for record in records] for name in first}
    runs = {name: values for name, values in columns.items() if name == "seed" or len(set(map(repr, values))) > 1}
    return {name: value for name, value in first.items() if name not in runs} | {"runs": runs}


def _unpacked(line: Record) -> list[Record]:
    if line["format"] not in range(1, FORMAT + 1):
        raise InputError(f"record format {line['format']!r} needs a newer gcp")
    runs = line.pop("runs", None)
    if runs is None:
        return [line]
    return [line | dict(zip(runs, values)) for values in zip(*runs.values(), strict=True)]


def _checked(record: Record) -> Record:
    for name, kind in _TYPES.items():
        if name not in record:
            raise InputError(f"not a run record, as it lacks {name!r}; delete the line to make its runs again")
        if not isinstance(record[name], kind):
            raise InputError(f"not a run record, as its {name!r} is {record[name]!r}")
    outcome(record)
    return record


def read_records(path: Path) -> list[Record]:
    """Every record of a file in any released format, as a dict for each run."""
    records: list[Record] = []
    for number, text in enumerate(decode(read_bytes(path), str(path)).split("\n"), 1):
        try:
            if text.strip():
                records += map(_checked, _unpacked(json.loads(text)))
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            cause = error if isinstance(error, InputError) else f"not a run record ({error})"
            raise InputError(f"{path}, line {number}: {cause}") from None
    return records
