"""Making the runs that a study lacks, in parallel, and saving each as it ends."""

import contextlib
import json
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Generator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from dataclasses import replace
from pathlib import Path

from tqdm import tqdm

from gcp.errors import InputError
from gcp.formats.solution import format_solution
from gcp.solve import Result
from gcp.storage import write_atomically
from gcp.study.plan import Job, Profile
from gcp.study.records import INSTANCES, Record, code_version, format_records, job_of, perform, read_records


class Ledger:
    """The records file of one experiment. Records that its plan no longer asks for stay, unless pruned."""

    def __init__(self, path: Path, jobs: list[Job]) -> None:
        self.path, self.jobs = path, {job.key: job for job in jobs}
        self.records = {_key(record): record for record in (read_records(path) if path.exists() else [])}
        self._lines = {key: format_records([record]) for key, record in self.records.items()}

    def missing(self) -> list[Job]:
        return [job for key, job in self.jobs.items() if key not in self.records]

    def outdated(self) -> list[Job]:
        """The runs whose records other code made."""
        made = {key: job for key, job in self.jobs.items() if key in self.records}
        versions = {method: code_version(method) for method in {job.method for job in made.values()}}
        return [job for key, job in made.items() if self.records[key]["code"] != versions[job.method]]

    def unplanned(self) -> list[str]:
        return [key for key in self.records if key not in self.jobs]

    def add(self, record: Record) -> None:
        key = _key(record)
        self.records[key], self._lines[key] = record, format_records([record])
        self._save()

    def prune(self) -> None:
        for key in self.unplanned():
            del self.records[key], self._lines[key]
        self._save()

    def _save(self) -> None:
        write_atomically(self.path, "".join(self._lines.get(key, "") for key in [*self.jobs, *self.unplanned()]))


def _key(record: Record) -> str:
    try:
        return job_of(record).key
    except InputError:  # a method or parameter that this code lacks: no plan asks for it
        return json.dumps(record)


def ledgers(profile: Profile, study: str) -> dict[str, Ledger]:
    return {name: Ledger(profile.records_file(study, name), jobs) for name, jobs in profile.jobs(study).items()}


def run_study(
    profile: Profile, study: str, workers: int | None = None, reuse: bool = False, prune: bool = False
) -> int:
    """Make the runs that have no record by this code, or with ``reuse`` by any. Returns how many there were."""
    pending: list[tuple[Ledger, Job]] = []
    for ledger in ledgers(profile, study).values():
        outdated, unplanned = ledger.outdated(), ledger.unplanned()
        if outdated:
            action = "keeping them" if reuse else "running them again (--reuse keeps them)"
            print(f"{ledger.path}: other code made {len(outdated)} records; {action}", file=sys.stderr)
        if unplanned:
            action = "removing them" if prune else "no report uses them (--prune removes them)"
            print(f"{ledger.path}: {len(unplanned)} records have other parameters; {action}", file=sys.stderr)
            if prune:
                ledger.prune()
        pending += [(ledger, job) for job in ledger.missing() + ([] if reuse else outdated)]
    if pending:
        jobs, folder = [job for _, job in pending], profile.home / INSTANCES
        with contextlib.closing(_perform_all(jobs, folder, workers or available_cores())) as finished:
            for index, record, result in tqdm(finished, study, len(jobs), unit="run", smoothing=0, mininterval=1):
                _keep_best(profile.root / "data" / "colorings", record, result)
                pending[index][0].add(record)
    return len(pending)


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _merit(run: Record) -> tuple:
    """Ties are settled by the runs themselves, not by which ended first."""
    return tuple(run[name] for name in ("num_colors", "iterations", "method", "variant", "seed", "max_iterations"))


def _keep_best(folder: Path, record: Record, result: Result) -> None:
    path = folder / f"{record['instance']}.{record['problem']}.json"
    if result.conflicts or (path.exists() and _merit(json.loads(path.read_text())) <= _merit(record)):
        return
    origin = {name: record[name] for name in ("num_colors", "iterations")}
    write_atomically(path, format_solution(vars(job_of(record)) | origin | {"coloring": result.coloring}))


def _perform_all(jobs: Sequence[Job], folder: Path, workers: int) -> Generator[tuple[int, Record, Result], None, None]:
    """Yield each job's position, record and result as it ends."""
    warm_ups = list({(job.variant, job.method, job.problem): job for job in jobs}.values())
    _warm(warm_ups)  # here first, so that the workers load the compiled code and do not race to write it
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(min(workers, len(jobs)), context, _start_worker, (warm_ups,))
    others = set(multiprocessing.active_children())
    try:
        futures = {pool.submit(perform, job, folder): index for index, job in enumerate(jobs)}
        for future in as_completed(futures):
            yield futures.pop(future), *future.result()
    except BrokenProcessPool:
        raise OSError("a worker died, perhaps for lack of memory; run again to resume, with fewer --workers") from None
    finally:
        for process in set(multiprocessing.active_children()) - others:
            process.terminate()
        pool.shutdown()


def _warm(jobs: Sequence[Job]) -> None:
    """Try each kind of job on a small graph, which compiles most of its code."""
    for job in jobs:
        small = "gnp-40-0.5-0" if job.problem == "gcp" else "radio-20-0"
        perform(replace(job, instance=small, k=None, max_iterations=min(job.max_iterations, 300)))


def _start_worker(warm_ups: Sequence[Job]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle

    def follow_parent() -> None:
        multiprocessing.parent_process().join()  # type: ignore[union-attr]
        os._exit(1)

    threading.Thread(target=follow_parent, daemon=True).start()
    _warm(warm_ups)
