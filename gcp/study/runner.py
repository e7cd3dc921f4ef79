"""Making the runs that a study lacks, in parallel, and saving each as it ends."""

import contextlib
import sys
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import count
from pathlib import Path

from tqdm import tqdm

from gcp.errors import InputError
from gcp.formats.solution import format_solution, load_solution
from gcp.runtime.sources import ROOT
from gcp.runtime.storage import write_atomically
from gcp.solve import Result
from gcp.study.behavior import behavior
from gcp.study.cluster import perform_on_cluster
from gcp.study.ledger import Ledger, ledgers
from gcp.study.local import Finished, available_cores, perform_locally
from gcp.study.plan import Job, Profile
from gcp.study.provenance import adopted, current_commit, witnesses
from gcp.study.records import INSTANCES, Record, differences, fields_of, job_of, problem_of, replay_job
from gcp.witness.stored import witness_fields

_MERITS = ("iterations", "method", "variant", "seed", "max_iterations")
Performer = Callable[[Sequence[Job], str], Finished]


def run_study(
    profile: Profile,
    study: str,
    workers: int | None = None,
    reuse: bool = False,
    prune: bool = False,
    scheduler: str | None = None,
    adopt: bool = False,
) -> int:
    """Make the runs that have no record by code that behaves like this.

    Args:
        profile: The plan, and the folder of the records.
        study: One of the profile's studies.
        workers: How many local cores to use; by default all.
        reuse: Keep every record as it is, whatever code made it.
        prune: Remove the records that the plan no longer asks for.
        scheduler: The address of a Dask scheduler, whose workers then make the runs.
        adopt: Keep even the records of another behaviour, if a sample of them replays.

    Returns:
        How many runs were made, not counting replays.
    """
    perform = partial(_perform, profile.home / INSTANCES, workers, scheduler)
    commit = current_commit()
    books = ledgers(profile, study).values()
    if not reuse:
        _adopt_what_replays(books, commit, adopt, perform)
    pending = [(ledger, job) for ledger in books for job in _wanted(ledger, reuse, prune)]
    if pending and commit is None and (ROOT / ".git").exists():
        _say("gcp is not at a commit, so the new records name none; a later run at a commit adopts them")
    make_runs(pending, profile, study, workers, scheduler)
    return len(pending)


def make_runs(
    pending: Sequence[tuple[Ledger, Job]],
    profile: Profile,
    title: str,
    workers: int | None = None,
    scheduler: str | None = None,
) -> None:
    """Make each job's run, and save it to its ledger as it ends."""
    commit = current_commit()
    jobs = [job for _, job in pending]
    stamps = [{"commit": commit, "behavior": behavior(job)} for job in jobs]  # before a user can edit a method
    with contextlib.closing(_perform(profile.home / INSTANCES, workers, scheduler, jobs, title)) as finished:
        for index, record, result in finished:
            _store_if_best(profile.root / "data" / "colorings", record, result)
            pending[index][0].add(record | stamps[index])


def _perform(folder: Path, workers: int | None, scheduler: str | None, jobs: Sequence[Job], title: str) -> Finished:
    if jobs:
        cores = workers or available_cores()
        finished = perform_on_cluster(jobs, scheduler) if scheduler else perform_locally(jobs, folder, cores)
        with contextlib.closing(finished):
            yield from tqdm(finished, title, len(jobs), unit="run", smoothing=0, mininterval=1)


def _say(message: str) -> None:
    print(message, file=sys.stderr)


def _wanted(ledger: Ledger, reuse: bool, prune: bool) -> list[Job]:
    """The runs to make for one experiment. It says what becomes of the records that do not count."""
    outdated = ledger.outdated()
    unplanned = ledger.unplanned()
    if outdated:
        action = "keeping them" if reuse else "running them again (--reuse keeps them)"
        _say(f"{ledger.path}: code that behaves otherwise made {len(outdated)} records; {action}")
    if unplanned:
        action = "removing them" if prune else "no report uses them (--prune removes them)"
        _say(f"{ledger.path}: {len(unplanned)} records have other parameters; {action}")
        if prune:
            ledger.prune()
    return ledger.missing() + ([] if reuse else outdated)


def _adopt_what_replays(books: Iterable[Ledger], commit: str | None, outdated_too: bool, perform: Performer) -> None:
    """Replay a sample of the records that name no behaviour or no commit, for each experiment and method."""
    groups: dict[tuple[Ledger, str], list[Record]] = {}
    for ledger in books:
        outdated = {job.key for job in ledger.outdated()}
        for key, record in ledger.records.items():
            if key in outdated:
                doubtful = outdated_too or "behavior" not in record
            else:
                doubtful = key in ledger.jobs and commit is not None and record.get("commit") is None
            if doubtful and ledger.jobs[key].is_ours:
                groups.setdefault((ledger, record["method"]), []).append(record)
    trials = [(group, record) for group, records in groups.items() for record in witnesses(records)]
    replayed = perform([replay_job(record) for _, record in trials], "replaying a sample")
    refused = {trials[index][0] for index, again, _ in replayed if differences(trials[index][1], again)}
    for (ledger, method), records in groups.items():
        if (ledger, method) in refused:  # so they count as outdated, even if their canaries are this code's
            _say(f"{ledger.path}: a sample of {len(records)} records of {method} does not replay")
            ledger.records |= {job_of(record).key: record | {"behavior": None} for record in records}
        else:
            _say(f"{ledger.path}: adopted {len(records)} records of {method}, as a sample of them replays")
            ledger.add(*(adopted(record, ledger.jobs[job_of(record).key], commit) for record in records))


def _merit(run: Record) -> tuple:
    """Ties are settled by the runs themselves, not by which ended first."""
    return run["num_colors"], "witness" not in run, *(run[name] or 0 for name in _MERITS)


def _store_if_best(folder: Path, record: Record, result: Result) -> None:
    path = folder / f"{record['instance']}.{record['problem']}.json"
    if result.conflicts or result.left_out or (record["problem"] == "equitable" and not result.feasible):
        return
    proof = {"witness": witness_fields(result.witness)} if result.optimal and result.witness else {}
    if _is_as_good(path, record | proof):
        return
    origin = {name: record[name] for name in ("num_colors", "iterations")} | proof
    job = job_of(record)
    write_atomically(path, format_solution(fields_of(job) | problem_of(job) | origin | {"coloring": result.coloring}))


def _is_as_good(path: Path, record: Record) -> bool:
    """Whether a stored colouring is as good as this run's. A damaged file is set aside, under a name of its own."""
    if not path.exists():
        return False
    try:
        stored = load_solution(path)
        if all(name in stored for name in _MERITS):
            return _merit(stored) <= _merit(record)
        return stored["num_colors"] <= record["num_colors"]  # one that 'gcp solve' wrote
    except (InputError, KeyError, TypeError) as error:
        aside = next(name for i in count(1) if not (name := path.with_name(f"{path.name}.damaged-{i}")).exists())
        path.rename(aside)
        cause = error if isinstance(error, InputError) else f"{path}: not a stored colouring ({error!r})"
        _say(f"{cause}; it is now {aside.name}, and this run's colouring takes its place")
        return False
