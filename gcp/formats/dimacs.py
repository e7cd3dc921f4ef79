"""DIMACS text: ``p edge n m``, ``e u v``, ``n v demand`` and ``f v colours``; under ``p band``, ``e u v distance``."""

import re
from dataclasses import replace
from typing import Any, NoReturn

import numpy as np

from gcp.arrays import Array, Vertices
from gcp.errors import InputError, located, warn
from gcp.formats.options import Options
from gcp.formats.text import shown, warn_of_open_end
from gcp.graph import MAX_EDGES, MAX_VERTICES, MAX_WEIGHT, Graph

_SIGNATURE = re.compile(r"^[ \t]*(p[ \t]+[a-z]+[ \t]+-?\d|e[ \t]+\d+[ \t]+\d+)", re.MULTILINE | re.IGNORECASE)
_PROBLEM_LINE = re.compile(r"^[ \t]*+p[ \t]+(edges?|col|band)([ \t]+[0-9]+){2}[ \t]*$", re.MULTILINE | re.IGNORECASE)
_NUMBER = re.compile(r"[-+]?[0-9]{1,18}")
# A run of tidy edge lines, which NumPy can parse at once, or else any one line.
_CHUNK = re.compile(r"((?>(?:e [0-9]{1,9}+ [0-9]{1,9}+\n){64,10000}))|[^\n]*\n")


def is_dimacs(text: str, name: str) -> bool:
    """Tell whether a file is DIMACS text."""
    if name.lower().endswith((".csv", ".tsv", ".tab")):  # where p and e may be names
        return bool(_PROBLEM_LINE.search(text[:100_000]))
    return name.lower().endswith((".col", ".col.b", ".dimacs")) or bool(_SIGNATURE.search(text))


class Reader:
    """Gathers the lines of one file.

    Attributes:
        name: The file's name.
        line: The last line that was read.
        vertices: How many the problem line declares, or -1 before it.
        declared_edges: How many it declares.
        banded: Whether edges have distances.
        open_number: The last number, if no newline follows it, so that it may have lost digits.
        blocks: Runs of edges that were read at once.
        edges: The other edges.
        demands: The demand of each vertex that has an ``n`` line.
        lists: The colours, counted from 0, of each vertex that has ``f`` lines.
        zero_line: The first line that names a vertex 0, if any.
        weight_line: The first ``v`` line, if any.
    """

    def __init__(self, name: str) -> None:
        self.name = name
        self.line = 0
        self.vertices = -1
        self.declared_edges = 0
        self.banded = False
        self.open_number: int | None = None
        self.blocks: list[Array] = []
        self.edges: list[list[int]] = []
        self.demands: dict[int, int] = {}
        self.lists: dict[Any, list[int]] = {}
        self.zero_line = self.weight_line = 0

    def feed(self, text: str) -> None:
        """Read lines, among which is the problem line."""
        last = re.fullmatch(r"\s*e\s.*\s([0-9]{1,9})", text[text.rfind("\n") + 1 :], re.IGNORECASE)
        self.open_number = int(last[1]) if last else None
        for chunk in _CHUNK.finditer(text + "\n"):
            if not (chunk[1] and self._block(chunk[1])):
                for line in chunk[0][:-1].split("\n"):
                    self.line += 1
                    self._line(line)
        if self.vertices < 0:
            raise InputError(f"{self.name}: no problem line, such as 'p edge VERTICES EDGES'")

    def graph(self, check_count: bool = True) -> Graph:
        """Build the graph.

        Args:
            check_count: Whether to compare the edges with the number that was declared.
        """
        rows = np.concatenate([*self.blocks, np.array(self.edges, np.int32).reshape(-1, 2 + self.banded)])
        self.blocks.clear()
        first = self._first_vertex(rows)
        rows[:, :2] -= first
        if self.weight_line:
            warn(
                f"{self.name}, line {self.weight_line}: 'v' lines are ignored; "
                "a vertex that needs several colours has a line 'n VERTEX DEMAND'"
            )
        labels = range(first, self.vertices + first)
        distances = rows[:, 2] if self.banded else None
        demands = [self.demands.get(v, 1) for v in labels] if self.demands else None
        graph = Graph.from_edges(labels, rows[:, :2], distances, demands, self.name)
        graph = replace(graph, read_as="DIMACS" + ", counted from 0" * (not first), allowed=self.lists or None)
        if not check_count:
            return graph
        # Public files count each edge once or twice, and loops or not, whichever way they list them.
        loops = len(np.unique(rows[rows[:, 0] == rows[:, 1], 0]))
        counts = (len(rows), graph.num_edges, graph.num_edges + loops)
        doubled = self.declared_edges in (2 * count for count in counts)
        whole = doubled and (self.declared_edges <= len(rows) + loops or self._reaches_the_end(rows[:, 0] + first))
        if self.declared_edges not in counts and not whole:
            if self._may_be_cut() and len(rows) < self.declared_edges:
                self._fail(
                    f"the file is truncated: it ends within a line, after {len(rows)} of {self.declared_edges} edges"
                )
            self.warn_of_count(len(rows))
        elif self.open_number is not None and not self.banded:
            with located(self.name):
                warn_of_open_end(f" {self.open_number}", self.vertices)
        return graph

    def warn_of_count(self, listed: int) -> None:
        """Warn that this is not the number of edges that was declared."""
        warn(
            f"{self.name}: the header says {self.declared_edges} edges, but {listed} are listed; is the file complete?"
        )

    def _reaches_the_end(self, tails: Vertices) -> bool:
        """A header that counts each edge twice looks like a file cut in half, unless sorted edges show otherwise."""
        return bool((np.diff(tails) >= 0).all() and tails[-1] >= self.vertices - 2) and not self._may_be_cut()

    def _may_be_cut(self) -> bool:
        return self.open_number is not None and 10 * self.open_number <= self.vertices

    def _first_vertex(self, rows: Array) -> int:
        if not self.zero_line:
            return 1
        self.line = self.zero_line
        if rows[:, :2].max(initial=0) == self.vertices or self.vertices in self.demands | self.lists:
            self._fail(f"vertex 0 is outside 1 to {self.vertices}")
        warn(
            f"{self.name}, line {self.line}: there is a vertex 0, "
            f"so the vertices are taken to be 0 to {self.vertices - 1}"
        )
        return 0

    def _fail(self, cause: str) -> NoReturn:
        raise InputError(f"{self.name}, line {self.line}: {cause}")

    def _block(self, lines: str) -> bool:
        """Take a run of edge lines whole, unless one of them needs a closer look."""
        pairs = np.fromstring(lines.replace("e", " "), np.int32, sep=" ").reshape(-1, 2)
        if self.banded or (pairs.min() < 1 and not self.zero_line) or pairs.max() > self.vertices:
            return False
        self.blocks.append(pairs)
        self.line += len(pairs)
        return True

    def _line(self, line: str) -> None:
        tag, *fields = line.lower().split() or ["c"]
        if tag == "p":
            self._problem(fields, line)
        elif tag in ("e", "n", "f") and self.vertices < 0:
            self._fail("no problem line, such as 'p edge VERTICES EDGES', comes before this")
        elif tag == "e":
            if len(fields) == 3 and not self.banded:
                self._fail(f"{shown(line)} has a distance, which needs the problem line 'p band'")
            self.edges.append(self._numbers(fields, ["vertex", "vertex", "distance"][: 2 + self.banded], line))
        elif tag == "n":
            vertex, demand = self._numbers(fields, ["vertex", "demand"], line)
            if self.demands.setdefault(vertex, demand) != demand:
                self._fail(f"vertex {vertex} already has the demand {self.demands[vertex]}")
        elif tag == "f":
            vertex, *colors = self._numbers(fields, ["vertex", *["colour"] * (len(fields) - 1)], line)
            self.lists[vertex] = sorted({*self.lists.get(vertex, ()), *(color - 1 for color in colors)})
        elif tag == "v" and self.vertices >= 0:
            self.weight_line = self.weight_line or self.line
        elif not tag.startswith("c") and not (tag in ("d", "x") and self.vertices >= 0):  # those describe the generator
            self._fail(f"{shown(line)} is not a DIMACS line; a comment starts with 'c'")

    def _problem(self, fields: list[str], line: str) -> None:
        if self.vertices >= 0:
            self._fail("a second problem line")
        if not fields or fields[0] not in ("edge", "edges", "col", "band"):
            self._fail(f"{shown(line)} is not a colouring problem; expected 'p edge' or 'p band'")
        self.banded = fields[0] == "band"
        self.vertices, self.declared_edges = self._numbers(fields[1:], ["vertex count", "edge count"], line)

    def _numbers(self, fields: list[str], kinds: list[str], line: str) -> list[int]:
        if len(fields) != len(kinds) or not all(map(_NUMBER.fullmatch, fields)):
            expected = "vertex, colours" if "colour" in kinds else ", ".join(kinds)
            self._fail(f"expected whole numbers ({expected}) in {shown(line)}")
        limits = {"vertex": (1, self.vertices), "vertex count": (0, MAX_VERTICES), "edge count": (0, 2 * MAX_EDGES)}
        numbers = list(map(int, fields))
        for number, kind in zip(numbers, kinds):
            low, high = limits.get(kind, (1, MAX_WEIGHT))
            if number == 0 and kind == "vertex":
                self.zero_line = self.zero_line or self.line
            elif not low <= number <= high:
                self._fail(f"{kind} {number} is outside {low} to {high}")
        return numbers


def parse_dimacs(text: str, name: str, options: Options | None = None) -> Graph:
    """Read DIMACS text."""
    (options or Options()).allow(name, "a DIMACS file")
    reader = Reader(name)
    reader.feed(text)
    return reader.graph()


def format_dimacs(graph: Graph) -> str:
    r"""Write the edges of a graph as a plain DIMACS file, with the vertices numbered from 1.

    Args:
        graph: The graph.

    Example:
        >>> format_dimacs(Graph.from_edges(2, [(0, 1)]))
        'p edge 2 1\ne 1 2\n'
    """
    lines = [f"e {u} {v}\n" for u, v in (graph.edges() + 1).tolist()]
    return f"p edge {graph.num_vertices} {graph.num_edges}\n" + "".join(lines)
