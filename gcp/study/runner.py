"""Making the runs that a study lacks, in parallel, and saving each as it ends."""

import contextlib
import json
import sys
from pathlib import Path

from tqdm import tqdm

from gcp.errors import InputError
from gcp.formats.solution import format_solution
from gcp.runtime.storage import write_atomically
from gcp.solve import Result
from gcp.study.cluster import perform_on_cluster
from gcp.study.local import available_cores, perform_locally
from gcp.study.plan import Job, Profile
from gcp.study.records import INSTANCES, Record, code_version, format_records, job_of, read_records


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
    profile: Profile,
    study: str,
    workers: int | None = None,
    reuse: bool = False,
    prune: bool = False,
    scheduler: str | None = None,
) -> int:
    """Make the runs that have no record by this code, or with ``reuse`` by any. Returns how many there were.

    They run on ``workers`` local cores or, given the address of a Dask ``scheduler``, on its workers.
    """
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
        finished = (
            perform_on_cluster(jobs, scheduler)
            if scheduler
            else perform_locally(jobs, folder, workers or available_cores())
        )
        with contextlib.closing(finished):
            for index, record, result in tqdm(finished, study, len(jobs), unit="run", smoothing=0, mininterval=1):
                _store_if_best(profile.root / "data" / "colorings", record, result)
                pending[index][0].add(record)
    return len(pending)


def _merit(run: Record) -> tuple:
    """Ties are settled by the runs themselves, not by which ended first."""
    return tuple(run[name] or 0 for name in ("num_colors", "iterations", "method", "variant", "seed", "max_iterations"))


def _store_if_best(folder: Path, record: Record, result: Result) -> None:
    path = folder / f"{record['instance']}.{record['problem']}.json"
    if result.conflicts or (path.exists() and _merit(json.loads(path.read_text())) <= _merit(record)):
        return
    origin = {name: record[name] for name in ("num_colors", "iterations")}
    write_atomically(path, format_solution(vars(job_of(record)) | origin | {"coloring": result.coloring}))
