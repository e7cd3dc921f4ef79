"""The commands for studies. Each imports what it needs, which a base install may lack."""

import argparse
from pathlib import Path
from typing import Any

from gcp.cli.inputs import literal, setting
from gcp.errors import InputError
from gcp.study.compare import compare


def _studies(args: argparse.Namespace) -> list[tuple[Any, str]]:
    from gcp.study.plan import Profile

    profile = Profile.load(args.profile, args.params)
    return [(profile, study) for study in (profile.studies if args.studies == ["all"] else args.studies)]


def compare_command(args: argparse.Namespace) -> int:
    """Run methods on the same graphs and seeds, and write a report."""
    options = {name: value for name, value in vars(args).items() if name not in ("handler", "set")}
    for name, value in map(setting, args.set):
        options[name] = list(map(literal, value.split(","))) if "," in str(value) else value
    found = compare(**options)
    means = found.runs.pivot_table("num_colors", "instance", "variant", sort=False)
    print(f"Mean colours:\n{means.rename_axis(index=None, columns=None).round(2).to_string()}\n{found.report}")
    return 0


def run_command(args: argparse.Namespace) -> int:
    """Make the runs of a study that have no record yet."""
    from gcp.study.runner import run_study

    if args.scheduler and args.workers:
        raise InputError("--workers is for local cores; a scheduler brings its own")
    if args.reuse and args.adopt:
        raise InputError("--reuse keeps records unchecked, and --adopt checks them; choose one")
    for profile, study in _studies(args):
        made = run_study(profile, study, args.workers, args.reuse, args.prune, args.scheduler, args.adopt)
        print(f"{study} ({profile.name}) is complete; {made} runs were new")
    return 0


def report_command(args: argparse.Namespace) -> int:
    """Run a study's notebook on its records, to make its figures and report."""
    from gcp.study.front import build_front_page
    from gcp.study.report import build_report

    for profile, study in _studies(args):
        print(build_report(profile, study))
    if args.studies == ["all"]:
        if (profile.home / "notebooks" / "tour.ipynb").exists():
            print(build_report(profile, "tour"))
        print(build_front_page(profile))
    return 0


def replay_command(args: argparse.Namespace) -> int:
    """Make stored runs again, and compare."""
    from gcp.study.records import replay
    from gcp.study.replay import sample, stored_records

    records = stored_records(args.targets)
    failures = 0
    chosen = records
    if args.graph or args.variant:
        for field, value in {"instance": args.graph, "variant": args.variant, "seed": args.seed}.items():
            known = sorted({record[field] for record in chosen})
            if value is not None and value not in known:
                raise InputError(f"no such run has the {field} {value}; choose from {', '.join(map(str, known))}")
            chosen = [record for record in chosen if value in (None, record[field])]
    elif not args.all:
        chosen = sample(records, args.sample, args.seed or 0, args.max_seconds)
    for record in chosen:
        differences = replay(record)
        failures += bool(differences)
        verdict = f"DIFFERS in {', '.join(differences)}" if differences else "same"
        if differences and record.get("commit"):
            verdict += f"; it was {'adopted' if record.get('adopted') else 'made'} at commit {record['commit']}"
        print(
            f"{record['instance']}, {record['method']} ({record['variant']}), seed {record['seed']}: {verdict}",
            flush=True,
        )
    print(f"{len(chosen) - failures} of {len(chosen)} runs replayed exactly, from {len(records)} stored")
    return 1 if failures else 0


def snapshot_command(args: argparse.Namespace) -> int:
    """Freeze the repository into one archive for citing, or check such an archive."""
    from gcp.study.snapshot import check_snapshot, write_snapshot

    if args.check is None:
        path, digest = write_snapshot(Path(), args.output)
        print(f"{digest}  {path}")
        return 0
    if args.output:
        raise InputError("--check writes nothing, so it takes no --output")
    count, faults = check_snapshot(args.check)
    print(*faults, f"{args.check}: {f'{len(faults)} fault(s) in' if faults else 'intact,'} {count} files", sep="\n")
    return 1 if faults else 0
