"""``gcp solve``."""

import argparse
import os
import sys
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

import gcp
from gcp import methods, moved
from gcp.cli.inputs import given_constraints, given_graph, given_weights, reading_options, setting
from gcp.constraints.given import read_sizes, read_weights
from gcp.errors import InputError, warn
from gcp.formats.solution import format_solution, format_solution_csv, solution_rows
from gcp.formats.timetable import timetable_sheets
from gcp.formats.workbook import write_sheets
from gcp.graph import Graph, pair_names
from gcp.progress import shown
from gcp.result import remarks
from gcp.runtime.storage import write_atomically
from gcp.witness.stored import witness_fields

_TABLES = {".csv": ",", ".tsv": "\t", ".xlsx": None}  # with their delimiters
_OPTIONAL = ("color_names", "reading", "equitable")  # the fields that a solution has only if they are set


def solve_command(args: argparse.Namespace) -> int:
    """Colour a graph."""
    parameters = methods.find(args.method).resolve(dict(map(setting, args.set)))
    reading = reading_options(args)
    for output in filter(None, (args.output, args.plot)):
        _require_writable(output, args.graph)
        for name in ("fixed", "allowed", "colors", "together"):
            if (path := getattr(args, name)) and output.resolve() == path.resolve():
                raise InputError(f"{output}: the output would overwrite the file of --{name}")
    if args.plot:
        from gcp.plotting.picture import picture, picture_format

        picture_format(args.plot)
        if args.output and args.output.resolve() == args.plot.resolve():
            raise InputError(f"{args.plot}: the picture would overwrite the solution")
    table = args.output and _is_table(args.output)
    graph = given_graph(args.graph, reading)
    search = {name: getattr(args, name) for name in ("k", "problem", "seed", "time_limit", "max_iterations", "workers")}
    options = given_constraints(args, graph.as_problem(args.problem), "fixed", "allowed", "initial")
    relax = args.relax
    weight = args.weight
    if args.colors and graph.groups is not None:  # a timetable, in which it is people who clash
        relax = relax or "edges"
        weight = weight or "groups"
    options |= {"relax": relax, "weight": given_weights(args, graph, weight, relax == "edges") if relax else weight}
    with shown(sys.stderr.isatty()):
        given = {name: value for name, value in options.items() if value is not None}
        result = gcp.solve(graph, args.method, **parameters | given | search)
    fields = vars(result) | {
        "trace": [step._asdict() for step in result.trace],
        "witness": result.witness and witness_fields(result.witness),
        "reading": reading,
        "equitable": args.equitable,
    }
    as_json = partial(
        format_solution, {name: value for name, value in fields.items() if value or name not in _OPTIONAL}
    )
    if args.output:
        try:
            write_atomically(args.output, _table(args.output, graph, result, options) if table else as_json())
        except (OSError, InputError):
            print(as_json(), end="")  # the search is not lost
            raise
    print(as_json() if args.json else _summary(graph, result, args.equitable), end="", flush=True)
    if args.plot:
        write_atomically(args.plot, picture(graph, result, picture_format(args.plot)))
    return 0 if result.feasible else 1


def _is_table(output: Path) -> bool:
    """Whether the file's name asks for a table, and not for JSON."""
    suffix = output.suffix.lower()
    if suffix == ".xlsx":
        import_module("openpyxl")  # so that its lack shows before the search
    if suffix not in ("", ".json", *_TABLES):
        warn(f"{output} will hold JSON; for a table, end its name in .csv, .tsv or .xlsx")
    return suffix in _TABLES


def _table(output: Path, graph: Graph, result: gcp.Result, options: dict[str, Any]) -> str | bytes:
    problem = None if result.problem == graph.problem == "gcp" else result.problem
    if delimiter := _TABLES[output.suffix.lower()]:
        return format_solution_csv(result.coloring, problem, delimiter, result.color_names)
    if not result.color_names or problem or result.num_colors > len(result.color_names):
        return write_sheets({"Sheet": solution_rows(result.coloring, problem, str)})
    of_groups = graph.groups is not None
    sizes = read_sizes(graph, graph, options["size"] or ("groups" if of_groups else None))
    arcs = pair_names(graph, np.column_stack(graph.arcs())) if result.clashes else []
    weights = dict(zip(arcs, read_weights(graph, graph, "edges", options["weight"])))
    by_vertex = dict(zip(graph.labels, sizes.tolist()))
    return write_sheets(timetable_sheets(result, by_vertex, options["capacity"], weights, of_groups))


def _require_writable(output: Path, source: str) -> None:
    """Refuse before the search, not after it."""
    folder = next(parent for parent in output.absolute().parents if parent.exists())
    if (
        output.is_dir()
        or not folder.is_dir()
        or not (os.access(folder, os.W_OK) or (output.exists() and not output.is_file()))
    ):
        raise InputError(f"{output}: cannot write a file there")
    if output.exists() and os.path.exists(source) and output.samefile(source):
        raise InputError(f"{output}: the output would overwrite the graph")


def _summary(graph: Graph, result: gcp.Result, equitable: bool) -> str:
    answer = result.headline
    if result.feasible and not result.optimal and "heaviest" not in result.details:
        answer = f"{result.num_colors} colours, lower bound {result.lower_bound}"  # as released: scripts may read it
    if equitable and not (result.feasible or result.left_out) and result.cost is None:
        answer += "; the classes that were found are uneven"
    if "fallback" in result.details and result.stop_reason != "impossible":
        answer += f"; this is first-fit's colouring, as {result.method} had none in time"
    how = f", read as {graph.read_as}" if graph.read_as else ""
    lines = [
        f"{graph.name}: {graph.num_vertices} vertices, {graph.num_edges} edges, problem {result.problem}{how}",
        answer,
        *remarks(result),
        f"{result.method}, seed {result.seed}: {result.iterations} iterations in {result.seconds:.2f} s "
        f"({result.stop_reason})\n",
    ]
    return "\n".join(lines)


__getattr__ = moved.old_names(__name__)
