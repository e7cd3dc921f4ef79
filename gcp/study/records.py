"""Run records: making one, replaying one, and the files that hold them, a JSON object to a line."""

import hashlib
import json
import platform
import re
import time
from dataclasses import fields, replace
from functools import cache, lru_cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from gcp import methods
from gcp.errors import InputError
from gcp.formats.text import decode, read_bytes
from gcp.instances import checksum, instance
from gcp.kernels.search import FOREVER
from gcp.run import Budget
from gcp.runtime.sources import fingerprint
from gcp.runtime.supervise import compiler_off_the_clock
from gcp.solve import Result, solve
from gcp.study.plan import Job

FORMAT = 2  # format 1 lacks time_limit and workers, whose defaults apply
INSTANCES = Path("data", "instances")  # where runs keep their graphs
Record = dict[str, Any]
_OUTCOME = ("num_colors", "feasible", "conflicts", "lower_bound", "stop_reason", "iterations", "details")
_graph = lru_cache(maxsize=2)(instance)


def code_modules(method: str) -> tuple[str, ...]:
    """The modules on which a method's results depend."""
    return "gcp.solve", "gcp.instances", methods.find(method).function.__module__


def code_version(method: str) -> str:
    return fingerprint(*code_modules(method))


@cache
def processor() -> str:
    info = Path("/proc/cpuinfo")
    found = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return found[1] if found else platform.processor() or platform.machine()


def job_of(record: Record) -> Job:
    return Job(**{field.name: record[field.name] for field in fields(Job) if field.name in record})


def perform(job: Job, folder: Path | None = None) -> tuple[Record, Result]:
    """Make a run, with its graph kept in the folder."""
    graph, began, clock = _graph(job.instance, folder), time.process_time(), Budget()
    with compiler_off_the_clock(clock):
        limits = job.time_limit, job.max_iterations, job.workers
        result = solve(graph, job.method, job.k, job.problem, job.seed, *limits, **job.parameters)
    cpu_seconds = min(time.process_time() - began, job.workers * clock.seconds())  # the clock leaves out loading code
    if result.stop_reason == "interrupted":
        raise KeyboardInterrupt
    record = {
        "format": FORMAT,
        **vars(job),
        **{name: getattr(result, name) for name in _OUTCOME},
        "coloring_sha256": hashlib.sha256(json.dumps(list(result.coloring.values())).encode()).hexdigest()[:16],
        "trace": [[step.iterations, round(step.seconds, 4), step.num_colors] for step in result.trace],
        "seconds": round(result.seconds, 5),
        "cpu_seconds": round(cpu_seconds, 5),
        "version": version("gcp-coloring"),
        "code": code_version(job.method),
        "cpu": processor(),
    }
    return json.loads(json.dumps(record)), result


def outcome(record: Record) -> Record:
    """What a replay must reproduce: everything that the run found, and no time."""
    steps = [[iterations, colors] for iterations, _, colors in record["trace"]]
    return {name: record[name] for name in (*_OUTCOME, "coloring_sha256")} | {"trace": steps}


def replay(record: Record) -> list[str]:
    """Make a recorded run again, and name the fields that come out differently."""
    if record["checksum"] != checksum(record["instance"]):
        return ["checksum"]
    job, expected = replace(job_of(record), time_limit=None), outcome(record)
    if record["stop_reason"] == "time_limit":
        job, expected["stop_reason"] = replace(job, max_iterations=record["iterations"]), "max_iterations"
    elif job.max_iterations is None:
        job = replace(job, max_iterations=FOREVER)
    again = outcome(perform(job, INSTANCES if INSTANCES.is_dir() else None)[0])
    return [name for name, value in expected.items() if again[name] != value]


def format_records(records: list[Record]) -> str:
    return "".join(json.dumps(record, separators=(",", ":")) + "\n" for record in records)


def read_records(path: Path) -> list[Record]:
    records = []
    for number, line in enumerate(decode(read_bytes(path), str(path)).split("\n"), 1):
        if not line.strip():
            continue
        try:
            record = json.loads(line)
            if record["format"] not in (1, FORMAT):
                raise InputError(f"{path}, line {number}: record format {record['format']!r} needs a newer gcp")
            job_of(record), outcome(record)
        except (json.JSONDecodeError, KeyError, TypeError) as error:
            raise InputError(f"{path}, line {number}: not a run record ({error})") from None
        records.append(record)
    return records
