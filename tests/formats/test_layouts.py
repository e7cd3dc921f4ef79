"""No file becomes another graph: it is read right, or a message names the options that read it right."""

import csv
import itertools
import random
import re

import networkx as nx
import pytest

from gcp.formats import FORMATS

from helpers import writers
from helpers.files import attempt, followed, same
from helpers.machine import ROOT

AWKWARD = ROOT / "tests" / "awkward"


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


@pytest.mark.slow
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


@pytest.mark.slow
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


@pytest.mark.slow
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
