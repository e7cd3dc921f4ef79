"""The commands' arguments."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

import gcp
from gcp.cli.inputs import literal
from gcp.cli.listings import instances_command, methods_command
from gcp.cli.solving import solve_command
from gcp.cli.studies import compare_command, replay_command, report_command, run_command, snapshot_command
from gcp.cli.verifying import verify_command
from gcp.errors import InputError
from gcp.formats import FORMATS
from gcp.graph import PROBLEMS


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see '{self.prog} --help'")


def new_parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="gcp", description=gcp.__doc__)
    parser.add_argument("--version", action="version", version=f"gcp {gcp.__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(handler: Callable[[argparse.Namespace], int]) -> Callable[..., Any]:
        sub = commands.add_parser(
            handler.__name__.removesuffix("_command"), help=handler.__doc__, description=handler.__doc__
        )
        sub.set_defaults(handler=handler)
        return sub.add_argument

    graph = {"metavar": "GRAPH", "help": "a file, or a name from 'gcp instances'"}

    add = solve = command(solve_command)
    add("graph", **graph)
    add("--method", default="auto", help="one of 'gcp methods', MODULE:FUNCTION or 'command:...' (default: auto)")
    add("--problem", choices=PROBLEMS, help="default: what the file declares")
    add("--p", dest="problem", choices=PROBLEMS, help=argparse.SUPPRESS)  # an abbreviation that --plot would spoil
    add("-k", type=int, help="stop at the first colouring with at most K colours")
    add("--seed", type=int, default=0)
    add("--time-limit", type=float, metavar="SECONDS", help="default: 10, or none with --max-iterations")
    add("--max-iterations", type=float, metavar="N", help="a budget that replays on any machine")
    add("--workers", type=literal, default=1, metavar="N", help="threads, or 'all' for every core (default: 1)")
    add("--set", action="append", default=[], metavar="NAME=VALUE", help="a parameter of the method")
    add("--json", action="store_true", help="print the result as JSON")
    add("-o", "--output", type=Path, metavar="FILE", help="write the result, as .json, .csv, .tsv or .xlsx")
    add("--plot", type=Path, metavar="FILE", help="draw the colouring, as .png, .svg or .pdf")
    add("--initial", type=Path, metavar="FILE", help="a solution to improve on")
    add("--relax", choices=("vertices", "edges"), help="if K is too few, leave out vertices or let edges clash")
    add("--weight", metavar="NAME", help="the column or attribute of what each of those costs (default: 1)")
    add("--w", dest="workers", type=literal, default=1, help=argparse.SUPPRESS)  # and one that --weight would

    add = verify = command(verify_command)
    add("graph", **graph)
    add("solution", metavar="SOLUTION", help="a file that 'gcp solve -o' wrote")
    add("--problem", choices=PROBLEMS, help="default: what the solution, or else the graph, declares")
    add("--time-limit", type=float, default=10, metavar="SECONDS", help="for checking the lower bound (default: 10)")
    add("--certificate", metavar="FOLDER", help="write the formula and DRAT proof of a bound that rests on a search")

    for add in solve, verify:
        add("--fixed", type=Path, metavar="FILE", help="colours that vertices must have, as rows of vertex,color")
        add("--allowed", type=Path, metavar="FILE", help="colours that vertices may have, with a row for each")
        add("--equitable", action="store_true", help="the sizes of the classes differ by at most one")
        add("--colors", type=Path, metavar="FILE", help="a table of the colours' names, and perhaps their capacity")
        add("--capacity", type=int, metavar="N", help="the most total size of each class")
        add("--size", metavar="NAME", help="the attribute of a vertex's size (default: its groups, or else 1)")
        add("--together", type=Path, metavar="FILE", help="a row for each group of vertices that must share a colour")
        # An abbreviation that --together would spoil:
        add("--t", dest="time_limit", type=float, default=argparse.SUPPRESS, help=argparse.SUPPRESS)
        add("--format", choices=FORMATS, metavar="NAME", help=f"{', '.join(FORMATS)} (default: detect)")
        add("--distance", metavar="NAME", help="the column or attribute of an edge's distance; 'value' for a matrix")
        add("--demand", metavar="NAME", help="the attribute of a vertex's demand")
        add("--columns", type=_items, metavar="A,B", help="an edge's ends, or a group and its member")
        add("--c", "--co", "--col", dest="columns", type=_items, help=argparse.SUPPRESS)  # which --colors would spoil
        add("--header", action=argparse.BooleanOptionalAction, help="whether a table has one (default: detect)")
        add("--encoding", metavar="NAME", help="a code page, such as cp1252")
        add("--e", dest="encoding", help=argparse.SUPPRESS)  # an abbreviation that --equitable would spoil
        add("--sheet", metavar="NAME", help="the sheet of an xlsx workbook")

    command(methods_command)("names", nargs="*", metavar="METHOD", help="describe these in full")

    add = command(instances_command)
    add("names", nargs="*", metavar="NAME", help="default: all")
    add("--download", type=Path, metavar="FOLDER", help="fetch their files into this folder")

    add = compare = command(compare_command)
    add("--methods", nargs="+", required=True, metavar="METHOD", help="ours, MODULE:FUNCTION or 'command:...'")
    add("--graphs", nargs="+", required=True, metavar="GRAPH", help="files, patterns, or names from 'gcp instances'")
    add("--seeds", type=_positive, default=10, metavar="N", help="runs on each graph (default: 10)")
    add("-k", type=int, help="stop each run at K colours")
    add("--time-limit", type=float, metavar="SECONDS", help="of a run (default: 10, or none with --max-iterations)")
    add("--max-iterations", type=float, metavar="N", help="of a run, in its method's own unit")
    add("--set", action="append", default=[], metavar="NAME=A,B", help="a parameter, with a variant for each value")
    add("--problem", choices=(*PROBLEMS, "equitable"), default="gcp")
    add("--out", metavar="FOLDER", help="for the records and the report (default: comparison)")

    add = run = command(run_command)
    add("studies", nargs="+", metavar="STUDY", help="a study of the profile, or 'all'")
    add("--reuse", action="store_true", help="keep every record, whatever code made it")
    add("--adopt", action="store_true", help="keep records of another behaviour if a sample of them replays")
    add("--prune", action="store_true", help="remove records that the study no longer asks for")

    add = report = command(report_command)
    add("studies", nargs="+", metavar="STUDY", help="a study of the profile, 'tour', or 'all' and the front page")

    for add in compare, run:
        add("--workers", type=_positive, help="cores to use (default: all)")
        add("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler's workers instead")
    for add in run, report:
        add("--profile", default="standard", help="quick, standard (the default) or paper")
        add("--params", default="params.yaml", metavar="FILE", help="the file that defines the studies")

    add = command(replay_command)
    add("targets", nargs="*", metavar="RECORDS", help="studies, folders or files (default: data/runs)")
    add("--sample", type=_positive, default=20, metavar="N", help="how many runs (default: 20)")
    add("--max-seconds", type=float, default=5.0, metavar="S", help="only runs this short (default: 5)")
    add("--graph", metavar="NAME", help="only the runs on this graph, however long")
    add("--variant", metavar="NAME", help="only the runs of this variant, however long")
    add("--seed", type=int, help="with --graph or --variant, only the runs of this seed; otherwise the sample's seed")
    add("--all", action="store_true", help="every run, however long")

    add = command(snapshot_command)
    add("-o", "--output", type=Path, metavar="FILE", help="default: dist/gcp-VERSION-COMMIT.tar.gz")
    add("--check", type=Path, metavar="ARCHIVE", help="verify a snapshot against its manifest instead")
    return parser


def _items(text: str) -> list[str]:
    return text.split(",")


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)
