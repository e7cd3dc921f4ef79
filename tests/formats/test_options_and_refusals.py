"""What the random files do not show: options, warnings, workbooks, refusals by name, and the public files."""

import csv
import io
import itertools
import json
import os
import pickle
import re
import sys
import tracemalloc
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import scipy.io

import gcp
from gcp.cli import main
from gcp.formats import FORMATS

from helpers.files import attempt, binary, edges, followed, read, same
from helpers.graphs import gnp
from helpers.machine import ROOT, needs_mirror

pytestmark = pytest.mark.filterwarnings("error")
PATH = nx.Graph(["ab", "bc"])
TRIANGLE_AND_TAIL = nx.Graph(["ab", "bc", "ca", "cd"])


@pytest.mark.parametrize(
    "content",
    [
        "3 2\na b\nb c\n",
        "a b;\nb c;\n",
        "a b # why\nb c\n",
        "edge(a,b).\nedge(b,c).\n",
        "('a', 'b'), ('b', 'c')\n",
        "{'a': ['b'], 'b': ['c']}",
        '{"source": "a", "target": "b"}\n{"source": "b", "target": "c"}\n',
        "| from | to |\n|---|---|\n| a | b |\n| b | c |\n",
        '"from" "to"\n"1" "a" "b"\n"2" "b" "c"\n',
        '"a" "b" "c"\n"a" 0 1 0\n"b" 1 0 1\n"c" 0 1 0\n',
        ",c,a,b\na,,,x\nb,x,x,\nc,,,x\n",
        ",A,B,C\na,0,1,0\nb,1,0,1\nc,0,1,0\n",
        '```csv\nneighbours,name\nb,a\n"a,c",b\nb,c\n```\n',
        "a,0,1,0\nb,1,0,1\nc,0,1,0\n",
        'name,neighbours,size\na,b,7\nb,"a,c",8\nc,b,9\n',
        '*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Arcslist\n2 1 3\n',
        '*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Matrix\n0 1 0\n0 0 1\n0 0 0\n',
        'digraph { rankdir=LR; node [shape=box]\n b:n -> {a c} /* d */ subgraph s { label="e"; a } // f\n}',
    ],
)
def test_ways_to_write_a_path(content):
    assert same(read(content, "x.txt"), PATH)


@pytest.mark.parametrize(
    "content",
    [
        "course,student,grade\na,1,x\nb,1,y\nc,1,x\nc,2,z\nd,2,z\n",
        'student,courses\nAnn,"a, b, c"\nBo,"c, d"\n',
        "course2,course1,course3,student,remarks\na,b,c,1,late\n,c,d,2,\n",
        ",0,1,2\n0,a,b,c\n1,c,d,\n",
        "Ann: a, b, c\nBo: c, d\n",
        "Ann,a,b,c\nBo,c,d\n",
        "student,a,b,c,d\nAnn,1,1,1,0\nBo,0,0,1,1\n",
    ],
)
def test_enrolments_are_asked_about(content):
    graph, message = attempt(content.encode(), "x.csv")
    assert graph is None and any(
        same(other, TRIANGLE_AND_TAIL) for other in followed(content.encode(), "x.csv", message)
    )


@pytest.mark.parametrize(
    "content, message",
    [
        ("a,x\nb,x\nc,y\n", "share no name.*--format groups --columns 1,2"),
        ("exam,student\n1,2\n2,1\n", "different things.*--columns 2,1"),
        ("0,1\n5,6\n6,7\n", "pandas' header"),
        ("9,20\n1,2\n2,3\n", "if it counts the vertices and edges, the file is truncated"),
        ("# Nodes: 3 Edges: 5\n1,2\n", "says 5 edges"),
        ("Clashes\na,b,c,d\nb,a,c\nc,a,b,d\nd,a,c\n", "put # before a title"),
        ('{"s": ["a", "b"], "t": ["a"]}', "^x.csv: no key is among the neighbours"),
        ("a,b\nb,nan\n", "'nan' counts as a vertex"),
        ("source,target\nZoë,b\n".encode("cp1252"), "line 2: .*Windows-1252.*--encoding"),
        ("p edge 30 1\ne 1 2", "no newline follows"),
        ("p edge 30 4\ne 1 2\ne 1 3\n", "says 4 edges, but 2"),
        (binary(gnp(9, 1)).replace(b"9 36", b"9 40"), "says 40 edges, but 36 are listed"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 0\n", "1 stored zero"),
    ],
)
def test_a_doubt_that_is_no_obstacle_is_a_warning(content, message):
    with pytest.warns(gcp.InputWarning, match=message):
        read(content)


def test_a_matrix_with_a_bad_cell_is_no_edge_list():
    with pytest.raises(gcp.InputError):
        read("0,1,0,1\n1,0,n/a,0\n0,1,0,1\n1,0,1,0\n")


def test_a_column_that_counts_conflicts_does_not_list_them():
    assert edges(read("left,right,conflicts\n1,2,3\n2,3,1\n3,4,2\n")) == {(1, 2), (2, 3), (3, 4)}


@pytest.mark.parametrize("columns", [(1, 2), (1, 3)])
def test_a_dash_may_be_counted_as_a_column_or_not(columns):
    assert same(read("a - b\nb - c\n", "x.txt", columns=columns), PATH)


def test_columns_beyond_a_header_without_rows_are_empty():
    assert read("a b\n", "x.txt", columns=(2, 3), header=True).num_vertices == 0


def test_edges_below_their_count_say_which_column_is_left_out():
    assert read("4 4 2\n1 2 0.5\n2 3 0.5\n", "x.txt").read_as == "an edge list with a count line, without column 3"


def test_a_quoted_na_is_a_name():
    assert edges(read('"from","to"\n"1","NA"\n')) == {("1", "NA")}


@pytest.mark.parametrize(
    "content, distance, demand",
    [
        ("2 1\n1 2 3\n", 3, None),
        ("a b {'gap': 3}\n", "gap", None),
        (",a,b\na,0,3\nb,3,0\n", "value", None),
        ("2 1 11\n2 2 3\n1 1 3\n", "value", "value"),
        ("% sym posweighted\n1 2 3\n", 3, None),
        ("*Vertices 2\n*Edges\n1 2 3.0\n", "weight", None),
        ("graph { a [calls=2]; edge [gap=3]; a -- b }", "gap", "calls"),
        ("graph [ node [ id 0 calls 2 ] node [ id 1 ] edge [ source 0 target 1 gap 3 ] ]", "gap", "calls"),
        ('{"nodes": [{"id": 0, "calls": 2}, 1], "edges": [{"from": 0, "to": 1, "gap": 3}]}', "gap", "calls"),
        ("gexf", "gap", "calls"),
    ],
)
def test_distances_and_demands(content, distance, demand):
    if content == "gexf":
        source = nx.Graph([(0, 1, {"gap": 3})])
        source.nodes[0]["calls"] = 2
        content = "\n".join(nx.generate_gexf(source))
    graph = read(content, "x", distance=distance, demand=demand)
    assert graph.distances.tolist() == [3, 3]
    assert graph.demands is None if demand is None else graph.demands.tolist() == [2, 1]


@pytest.mark.parametrize(
    "name, content, kind",
    [
        ("x", "LEDA.GRAPH\nstring\nint\n", "LEDA"),
        ("x", "dl n=3\nformat = edgelist1\ndata:\n1 2\n", "UCINET"),
        ("x", "1 First\n2 Second\n#\n1 2\n", "Trivial Graph Format"),
        ("x", "nodedef>name VARCHAR\na\n", "GDF"),
        ("x", "NAME : x\nTYPE : HCP\nDIMENSION : 3\n", "TSPLIB"),
        ("x", "\n".join(nx.generate_multiline_adjlist(PATH)), "multiline"),
        ("x", "<?xml version='1.0'?><gxl/>", "<gxl>"),
        ("x", pickle.dumps(PATH), "pickle"),
        ("x", b"\xd0\xcf\x11\xe0", "Excel"),
        ("x.lgl", "# a\nb\n", "LGL"),
        ("x.d6", "&DI?AO?", "digraph6"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_other_formats_are_refused_by_name(name, content, kind):
    with pytest.raises(gcp.InputError, match=kind):
        read(content, name)


@pytest.mark.parametrize("format", FORMATS)
def test_the_wrong_format_is_one_line_at_worst(format):
    for path in (ROOT / "tests" / "awkward").iterdir():
        attempt(path.read_bytes(), path.name, f"--format {format}")


def workbook(**sheets):
    book = pytest.importorskip("openpyxl").Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


def test_workbooks(monkeypatch):
    rows = [["Clashes"], [], ["from", "to", "gap"], [1, 2.0, 3], [2, "007", 4]]
    assert edges(read(workbook(one=rows), "x.xlsx")) == {("1", "2"), ("2", "007")}
    both = workbook(one=rows, two=[["a", "b", "c"], ["c", "d"]])
    assert same(read(both, "x.xlsx", sheet="two", format="groups"), TRIANGLE_AND_TAIL)
    with pytest.warns(gcp.InputWarning, match="line 3: a formula"):
        read(workbook(one=[["from", "to"], [1, 2], ["=1+1", "=1+2"]]), "x.xlsx")
    for content, sheet, message in [(both, None, "--sheet 'one' or --sheet 'two'"), (both, "x", "no sheet is named")]:
        with pytest.raises(gcp.InputError, match=message):
            read(content, "x.xlsx", sheet=sheet)
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(gcp.InputError, match=r"\[xlsx\]"):
        read(both, "x.xlsx")


def test_the_command_says_how_it_read_a_file_and_verify_reads_it_so_too(tmp_path, capsys):
    graph, solution = tmp_path / "g.csv", tmp_path / "s.json"
    graph.write_text("a,b,c\nc,d\n")
    assert main(["solve", str(graph), "--format", "groups", "--method", "dsatur", "-o", str(solution)]) == 0
    assert capsys.readouterr().out.startswith("g.csv: 4 vertices, 4 edges, problem gcp, read as groups\n3 colours")
    assert json.loads(solution.read_text())["reading"] == {"format": "groups"}
    assert main(["verify", str(graph), str(solution)]) == 0


def test_the_columns_of_a_jacobian_include_its_stored_zeros():
    content = "%%MatrixMarket matrix coordinate real general\n2 3 4\n1 1 5\n1 2 0\n2 2 1\n2 3 1\n"
    assert edges(read(content, "x", format="columns")) == {(1, 2), (2, 3)}
    with pytest.raises(gcp.InputError, match="--format columns"):
        read(content, "x")


def test_isolated_vertices_take_no_objects():
    tracemalloc.start()
    graph = read("p edge 1000000 0\n", "x")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert graph.labels == range(1, 10**6 + 1) and peak < 30 * 10**6


def expected_edges(path):
    """Each family's files, read in the plainest way."""
    rows = [line.split() for line in path.read_text().splitlines()]
    if path.suffix == ".stu":
        pairs = {pair for row in rows for pair in itertools.combinations(map(int, row), 2)}
        return {v for row in rows for v in row}, list(pairs)
    if path.suffix == ".mtx":
        matrix = scipy.io.mmread(io.StringIO("%%" + path.read_text().lstrip("%")))
        return range(1, matrix.shape[0] + 1), (np.column_stack(matrix.nonzero()) + 1).tolist()
    if path.suffix == ".graph":
        return range(1, int(rows[0][0]) + 1), [(u, int(v)) for u, row in enumerate(rows[1:], 1) for v in row]
    if sizes := [int(row[2]) for row in rows if row[:1] == ["p"]]:
        return range(1, sizes[0] + 1), [(int(row[1]), int(row[2])) for row in rows if row[:1] == ["e"]]
    pairs = [(int(row[0]), int(row[1])) for row in rows[path.stem == "Wiki-Vote" :] if row[0] != "#"]
    return {v for pair in pairs for v in pair}, pairs


def distinct(pairs):
    low, high = np.sort(pairs, axis=1).T
    keys = np.sort((low * 10**6 + high)[low < high])
    return keys[np.diff(keys, prepend=-1) > 0]


@pytest.mark.slow
@needs_mirror
def test_the_public_files_of_the_applications():
    table = Path(os.environ["GCP_MIRROR"], "applications.csv")
    if not table.exists():
        pytest.skip("the mirror has no applications.csv")
    for row in csv.DictReader(table.read_text().splitlines()):
        if row["family"] not in ("lists", "jacobians"):
            graph, (vertices, pairs) = gcp.read(table.parent / row["path"]), expected_edges(table.parent / row["path"])
            assert set(graph.labels) == set(vertices), row["name"]
            found = np.array(list(map(int, graph.labels)))[graph.edges()]
            assert np.array_equal(distinct(found), distinct(np.array(pairs))), row["name"]


def test_no_pattern_repeats_a_group_possessively():
    """Before Python 3.11.5, such a repeat keeps part of a failed attempt. An atomic group does the same job."""
    sources = Path(gcp.__file__).parent.rglob("*.py")
    assert [path.name for path in sources if re.search(r"\)([*+?]|\{[\d,]+\})\+", path.read_text("utf-8"))] == []


def test_an_untidy_line_after_a_run_of_tidy_ones_is_read_whole(tmp_path):
    path = tmp_path / "star.col"
    path.write_text("p edge 102 101\n" + "".join(f"e 1 {v}\n" for v in range(2, 102)) + "e 1  102\n")
    assert gcp.read(path).degrees.tolist() == [101] + [1] * 101
