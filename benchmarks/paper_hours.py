"""The CPU hours of each study's ``paper`` profile, from the rates that the ``standard`` records measured.

At most, every run that the standard budget cut off uses the whole of its larger one. At least, it ends
just after the standard budget. A run that ended by itself is taken to do so again.
"""

from collections import defaultdict
from statistics import mean

from harness import header, row

from gcp.study.ledger import ledgers
from gcp.study.plan import Job, Profile
from gcp.study.records import Record


def most_seconds(job: Job, like: Record) -> float:
    if like["stop_reason"] == "time_limit" and job.time_limit:
        return like["cpu_seconds"] * job.time_limit / like["time_limit"]
    if like["stop_reason"] == "max_iterations" and job.max_iterations:
        return like["cpu_seconds"] * job.max_iterations / like["max_iterations"]
    return like["cpu_seconds"]


if __name__ == "__main__":
    standard, paper = Profile.load("standard"), Profile.load("paper")
    header("Study", "`standard`, measured", "`paper`, runs", "`paper`, at least", "`paper`, at most")
    for study in paper.studies:
        measured = defaultdict(list)
        for name, ledger in ledgers(standard, study).items():
            for record in ledger.records.values():
                measured[name, record["instance"], record["variant"]].append(record)
        jobs = [
            (job, measured[name, job.instance, job.variant]) for name, jobs in paper.jobs(study).items() for job in jobs
        ]
        spent = sum(record["cpu_seconds"] for records in measured.values() for record in records)
        least = sum(mean(record["cpu_seconds"] for record in like) for _, like in jobs)
        most = sum(mean(most_seconds(job, record) for record in like) for job, like in jobs)
        row([study, f"{spent / 3600:.1f}", f"{len(jobs):,}", f"{least / 3600:.1f}", f"{most / 3600:.1f}"])
