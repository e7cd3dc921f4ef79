"""An experiment's file of records, set against its plan."""

import json
from pathlib import Path

from gcp.errors import InputError
from gcp.runtime.storage import write_atomically
from gcp.study.behavior import behavior
from gcp.study.plan import Job, Profile
from gcp.study.records import Record, format_records, job_of, read_records


class Ledger:
    """The records file of one experiment. Records that its plan no longer asks for stay, unless pruned."""

    def __init__(self, path: Path, jobs: list[Job]) -> None:
        self.path = path
        self.jobs = {job.key: job for job in jobs}
        self.records = {_key(record): record for record in (read_records(path) if path.exists() else [])}
        self._rows: dict[tuple[str, str], list[str]] = {}  # the keys of the seeds of each instance and variant
        for key, job in self.jobs.items():
            self._rows.setdefault((job.instance, job.variant), []).append(key)
        self._lines: dict[tuple[str, str], str] = {}  # the rows' text, kept so that a save formats only what is new

    def missing(self) -> list[Job]:
        """The planned runs that have no record."""
        return [job for key, job in self.jobs.items() if key not in self.records]

    def outdated(self) -> list[Job]:
        """The planned runs whose records are not known to come from code that behaves like this."""
        return [
            job
            for key, job in self.jobs.items()
            if key in self.records and self.records[key].get("behavior") != behavior(job)
        ]

    def unplanned(self) -> list[str]:
        """The keys of the records that the plan does not ask for."""
        return [key for key in self.records if key not in self.jobs]

    def add(self, *records: Record) -> None:
        """Save these records, in place of any of the same runs."""
        for record in records:
            self.records[_key(record)] = record
            self._lines.pop((record["instance"], record["variant"]), None)
        self._save()

    def prune(self) -> None:
        """Remove the unplanned records."""
        for key in self.unplanned():
            del self.records[key]
        self._save()

    def _save(self) -> None:
        for row in self._rows.keys() - self._lines.keys():
            self._lines[row] = format_records([self.records[key] for key in self._rows[row] if key in self.records])
        rest = format_records([self.records[key] for key in self.unplanned()])
        write_atomically(self.path, "".join(self._lines[row] for row in self._rows) + rest)


def _key(record: Record) -> str:
    try:
        return job_of(record).key
    except InputError:  # a method or parameter that this code lacks: no plan asks for it
        return json.dumps(record)


def ledgers(profile: Profile, study: str) -> dict[str, Ledger]:
    """The ledger of each of a study's experiments."""
    return {name: Ledger(profile.records_file(study, name), jobs) for name, jobs in profile.jobs(study).items()}
