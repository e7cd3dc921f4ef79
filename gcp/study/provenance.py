"""Which code made a record, and the adoption of records that cannot say."""

import math
from collections.abc import Sequence
from contextlib import suppress

from gcp.errors import InputError
from gcp.runtime.sources import ROOT
from gcp.study.behavior import behavior
from gcp.study.plan import Job
from gcp.study.records import FORMAT, Record, fields_of
from gcp.study.replay import sample
from gcp.study.snapshot import git

_SAMPLE_SECONDS = 10.0
_SAMPLE_SIZE = 8


def current_commit() -> str | None:
    """The commit of the running code. There is none outside a clone, or while ``gcp/`` has uncommitted changes."""
    with suppress(InputError, OSError):
        if git(ROOT, "ls-files", "gcp/__init__.py") and not git(ROOT, "status", "--porcelain", "-uall", "gcp"):
            return git(ROOT, "rev-parse", "HEAD").decode()[:12]
    return None


def adopted(record: Record, job: Job, commit: str | None) -> Record:
    """An older record, vouched for by this commit. Its outcome and its times stay as they were."""
    return fields_of(job) | record | {"commit": commit, "behavior": behavior(job), "format": FORMAT, "adopted": True}


def witnesses(records: Sequence[Record]) -> list[Record]:
    """The records to replay before these are adopted: short ones, and at least one of each variant."""
    slowest_first = sorted(records, key=lambda record: -record["cpu_seconds"])
    shortest = {record["variant"]: record for record in slowest_first}
    short = [record for record in records if record["cpu_seconds"] <= _SAMPLE_SECONDS or record in shortest.values()]
    return sample(short, max(_SAMPLE_SIZE, 2 * len(shortest)), 0, math.inf)
