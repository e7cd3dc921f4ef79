"""No file becomes another graph: it is read right, or a message names the options that read it right."""

import csv
import itertools
import random
import re
import shlex
import warnings

import networkx as nx
import pytest
import writers
from conftest import ROOT

import gcp
from gcp.cli.parser import new_parser
from gcp.formats import parse
from gcp.formats.options import FORMATS, Options

AWKWARD = ROOT / "tests" / "awkward"
PARSER = new_parser()


def attempt(data, name, flags=""):
    """The graph or None, and what was said."""
    args = vars(PARSER.parse_args(["solve", name, *shlex.split(flags)])) if flags else {}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            graph = parse(data, name, Options(*map(args.get, Options._fields)))
        except gcp.InputError as error:
            assert str(error).startswith(name) and "\n" not in str(error)
            return None, str(error)
    return graph, " ".join(str(warning.message) for warning in caught)


def followed(data, name, message):
    """The graphs that a message's hints give, read as the command reads them."""
    layouts = re.findall(r"--format [\w-]+(?: --columns \d+,\d+)?|--columns \d+,\d+", message)
    headers = re.findall(r"--(?:no-)?header", message)
    hints = (" ".join(flags) for flags in itertools.product(["", *layouts], ["", *headers]))
    return [graph for hint in hints if (graph := attempt(data, name, hint)[0])]


def same(graph, meant):
    names = list(map(str, graph.labels))
    edges = {frozenset((names[u], names[v])) for u, v in graph.edges().tolist()}
    return sorted(names) == sorted(map(str, meant)) and edges == {frozenset(map(str, edge)) for edge in meant.edges}


def saved(text, rng):
    text = text.replace("\n", rng.choice(["\n", "\r\n"]))
    return text.encode("utf-8" if text.startswith("<") else rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))


def round_trip(writer, seed):
    rng = random.Random(f"{writer.__name__} {seed}")
    name, text, meant = writer(writers.random_graph(rng), rng)
    data = saved(text, rng)
    graph, message = attempt(data, name)
    if graph and same(graph, meant):
        return "read"
    assert message, f"{name} is silently another graph:\n{text}"
    assert any(same(other, meant) for other in followed(data, name, message)), f"no hint helps: {message}\n{text}"
    return "warned" if graph else "asked"


@pytest.mark.parametrize("writer", writers.WRITERS, ids=lambda writer: writer.__name__)
def test_a_random_graph_comes_back_or_a_hint_brings_it_back(writer):
    outcomes = [round_trip(writer, seed) for seed in range(100)]
    assert outcomes.count("read") >= 90 or not writer.__name__.endswith("_list")  # asking is no way out for these
    assert "warned" not in outcomes or writer in (writers.long_enrolments, writers.groups, writers.wide_enrolments)


def cuts(writer, seed):
    rng = random.Random(f"{writer.__name__} {seed}")
    name, text, meant = writer(nx.gnm_random_graph(13, rng.choice([9, 14, 15]), seed), rng)
    if not re.search(r"^(\*vertices|#|>>sparse)", text):  # Pajek, NetworkX's lists and sparse6 do not count their edges
        start = 16 if name == "g.txt" and text[0] in "ps" else 0  # any two words are an edge
        for end in range(start, len(text), 1 + len(text) // 150):
            graph, message = attempt(text[:end].encode(), name)
            assert message or same(graph, meant), f"{name} is silently cut to:\n{text[:end]}"


SIZED = ["counted", "metis", "dimacs", "matrix_market", "konect", "dot", "as_json", "by_networkx"]


@pytest.mark.parametrize("writer", SIZED)
def test_a_cut_anywhere_is_noticed(writer):
    for seed in range(6):
        cuts(getattr(writers, writer), seed)


def damage(writer, seed):
    rng = random.Random(f"{writer.__name__} {seed}")
    name, text, _ = writer(nx.gnm_random_graph(5, 5, seed), rng)
    for _ in range(rng.randint(1, 3)):
        at, noise = rng.randrange(len(text) + 1), rng.choices('0123456789-.,;:"\n\n\t #%*[]{}<>x', k=rng.randint(0, 2))
        text = text[:at] + "".join(noise) + text[at + rng.choice([0, 1, 2, 5, 999]) :]
    flags = [f"--format {rng.choice(FORMATS[:8])}", "--header", "--columns 2,1", "--distance 3", "--distance value"]
    attempt(text.encode(), name, " ".join(rng.sample(flags, rng.choice([0, 0, 1, 2]))))


@pytest.mark.parametrize("writer", writers.WRITERS, ids=lambda writer: writer.__name__)
def test_a_damaged_file_is_read_or_refused_in_one_line(writer):
    for seed in range(40):
        damage(writer, seed)


def chromatic_number(graph):
    edges, n = graph.edges().tolist(), graph.num_vertices
    colorings = ((k, colors) for k in itertools.count(1) for colors in itertools.product(range(k), repeat=n))
    return next(k for k, colors in colorings if all(colors[u] != colors[v] for u, v in edges))


@pytest.mark.parametrize(
    "case", list(csv.DictReader((AWKWARD / "expected.csv").read_text().splitlines())), ids=lambda case: case["file"]
)
def test_awkward_files(case):
    name, data = case["file"], (AWKWARD / case["file"]).read_bytes()
    graph, message = attempt(data, name)

    def right(graph):
        return graph and (graph.num_vertices, chromatic_number(graph)) == (int(case["vertices"]), int(case["colours"]))

    if case["must"] == "refuse":
        assert graph is None
    elif not right(graph):
        assert case["must"] in (["read or warn"] if graph else ["read or warn", "read or ask"])
        assert any(map(right, followed(data, name, message)))
