"""A result's classes, its look in a notebook, its picture, and progress at a terminal."""

import os
import platform
import re
import subprocess
import sys
from dataclasses import replace
from xml.etree import ElementTree

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib.collections import LineCollection, PathCollection
from scipy.spatial.distance import cdist, pdist

import gcp
from gcp.cli import main
from gcp.plotting import plots

from helpers.machine import command


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def test_classes_list_the_vertices_of_each_colour():
    assert gcp.solve([("a", "b"), ("b", "c")], "first-fit").classes == [["a", "c"], ["b"]]
    spaced = gcp.Graph.from_edges("ab", [(0, 1)], distances=[2], demands=[2, 1])
    assert sorted(gcp.solve(spaced).classes) == [[], ["a"], ["a"], ["b"]]


@pytest.mark.slow
def test_a_result_shows_its_answer_and_stays_short():
    def text(result):
        return " ".join(ElementTree.fromstring(f"<div>{result._repr_html_()}</div>").itertext())

    assert "2 colours, optimal" in text(shown := gcp.solve([("<b>", "&")], "dsatur")) and "<b>" in text(shown)
    assert "Impossible: vertices 0, 1 and 2 all clash, so they need 3 colours" in text(
        gcp.solve(nx.complete_graph(3), k=2)
    )
    large = text(gcp.solve(nx.complete_multipartite_graph(*[30] * 20), "dsatur"))
    assert "8 more colours" in large and len(large) < 1200


def test_draw_tints_each_class_alike_marks_conflicts_and_keeps_positions():
    graph = nx.cycle_graph(4)
    nx.set_node_attributes(graph, {v: (v, v * v) for v in graph}, "pos")
    _, given = plt.subplots()
    assert gcp.draw(graph, {0: 0, 1: 1, 2: 0, 3: 0}, given) is given and "2 conflicts" in given.get_title()
    [dots] = [shape for shape in given.collections if isinstance(shape, PathCollection)]
    tints = [tuple(tint) for tint in dots.get_facecolors()]
    assert tints[0] == tints[2] == tints[3] != tints[1] and dots.get_offsets().tolist()[3] == [3, 9]
    lines = [shape for shape in given.collections if isinstance(shape, LineCollection)]
    assert [len(shape.get_segments()) for shape in lines if tuple(shape.get_colors()[0]) == (1, 0, 0, 1)] == [2]


@pytest.mark.parametrize("color", [gcp.edge_coloring, gcp.total_coloring, gcp.incidence_coloring])
def test_draw_writes_the_colours_of_edges(color):
    result = color(nx.path_graph("abc"), "dsatur")
    written = sorted(
        text.get_text() for text in gcp.draw(nx.path_graph("abc"), result).texts if text.get_text().isdigit()
    )
    assert written == sorted(str(own) for key, own in result.coloring.items() if isinstance(key, tuple))


@pytest.mark.slow
@pytest.mark.skipif(platform.machine() != "x86_64", reason="it names x86 kernels of OpenBLAS")
def test_a_picture_has_the_same_bytes_on_an_older_processor(tmp_path):
    for name, env in {"own": {}, "older": {"OPENBLAS_CORETYPE": "Prescott"}}.items():
        command("solve", "myciel3", "--method", "dsatur", "--plot", tmp_path / f"{name}.svg", env=env, check=True)
    assert (tmp_path / "own.svg").read_bytes() == (tmp_path / "older.svg").read_bytes()


def test_draw_refuses_another_graph_s_colouring():
    for coloring in (gcp.solve([(1, 2)], "dsatur"), {1: 0, 2: 1}):
        with pytest.raises(gcp.InputError, match="vertex 3 has no colour"):
            gcp.draw([(1, 2), (2, 3)], coloring)


def test_progress_is_silent_off_a_terminal(monkeypatch, capsys):
    monkeypatch.setattr("gcp.progress._INTERVAL", 0.001)
    main(["solve", "gnp-90-0.5-0", "--method", "tabucol", "--max-iterations", "200000"])
    assert "lower bound" not in capsys.readouterr().err


@pytest.mark.slow
def test_a_first_call_says_how_far_compiling_has_got(tmp_path):
    script = "import gcp, gcp.runtime.compiler as c; c._REPORTING = 0; gcp.solve([(0, 1), (1, 2)], 'dsatur')"
    first, second = (command(script, module=False, env={"GCP_CACHE": str(tmp_path)}).stderr for _ in range(2))
    counts = list(map(int, re.findall(r"gcp: compiling \w+, (\d+) kernels? done", first)))
    assert (
        first.startswith("gcp: compiling for this machine") and counts == [*range(1, max(counts) + 1)] and second == ""
    )


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="it needs a pseudo-terminal")
def test_the_command_shows_progress_at_a_terminal_and_wipes_it():
    screen, terminal = os.openpty()
    words = ["solve", "gnp-150-0.5-1", "--method", "tabucol", "--time-limit", "1"]
    done = subprocess.run([sys.executable, "-m", "gcp", *words], stdout=subprocess.PIPE, stderr=terminal, text=True)
    os.set_blocking(screen, False)
    shown = os.read(screen, 1 << 16).decode()
    for descriptor in (screen, terminal):
        os.close(descriptor)
    assert re.search(r"best \d+ colours, lower bound \d+, [01] s left", shown) and shown.endswith(" \r")
    assert "best" not in done.stdout and "colours, lower bound" in done.stdout


EXAMS = gcp.Graph.from_groups(
    exams.split()
    for exams in [
        *["Maths Physics Chemistry", "Maths Economics History", "Biology Chemistry French", "History French Art"],
        *["Physics Music Art", "Biology Music", "Biology Physics", "Economics French", "Maths Art"],
    ]
)


def circles(graph):
    """The centres of a drawing's circles and their diameter, in points on the page."""
    ax = gcp.draw(graph, gcp.solve(graph, "dsatur"))
    ax.figure.draw_without_rendering()
    [dots] = [shape for shape in ax.collections if isinstance(shape, PathCollection)]
    return ax.transData.transform(dots.get_offsets()) * 72 / ax.figure.dpi, dots.get_sizes()[0] ** 0.5


@pytest.mark.slow
@pytest.mark.parametrize(
    "graph",
    [
        EXAMS,
        nx.karate_club_graph(),
        nx.florentine_families_graph(),
        nx.davis_southern_women_graph(),
        nx.barbell_graph(10, 20),
        nx.path_graph(60),
        nx.star_graph(59),
    ],
)
def test_no_two_circles_touch(graph):
    centres, diameter = circles(graph)
    assert pdist(centres).min() > diameter


def test_no_circle_hides_an_edge_of_a_small_sparse_graph():
    centres, diameter = circles(EXAMS)
    for u, v in EXAMS.edges():
        others = np.delete(centres, [u, v], axis=0)
        assert cdist(np.linspace(centres[u], centres[v], 200), others).min() > diameter / 2


def test_one_colour_and_one_conflict_are_singular():
    assert gcp.draw([(1, 2)], {1: 0, 2: 0}).get_title() == "1 colour, 1 conflict"
    assert "1 edge clashes" in gcp.solve(nx.cycle_graph(3), k=2, relax="edges")._repr_html_()
    assert "1 vertex is left out" in gcp.solve(nx.cycle_graph(3), k=2, relax="vertices")._repr_html_()


def test_runs_without_a_target_have_no_time_to_reach_it():
    runs = pd.DataFrame({"variant": "a", "k": [None], "feasible": True, "seconds": 1.0})
    with pytest.raises(gcp.InputError, match="no target"):
        plots.plot_times_to_target(plt.subplots()[1], runs, limit=2, first=0.1)


def test_a_result_shows_what_clashes_and_that_it_was_interrupted():
    relaxed = gcp.solve([("<a>", "b")], k=1, relax="edges")
    assert "These clash: &lt;a&gt; and b." in relaxed._repr_html_() and "interrupted" not in relaxed._repr_html_()
    assert "interrupted" in replace(relaxed, stop_reason="interrupted")._repr_html_()


def test_long_names_do_not_overlap_and_fit_their_circles():
    subjects = ["Quantum", "Organic", "Medieval", "Statistical"]
    names = [f"{first} {second}" for first in subjects for second in ("Mechanics", "Chemistry", "Thermodynamics")]
    graph = nx.relabel_nodes(nx.gnp_random_graph(12, 0.4, seed=1), dict(enumerate(names)))
    ax = gcp.draw(graph, gcp.solve(graph, "dsatur"))
    ax.figure.canvas.draw()
    boxes = [text.get_window_extent() for text in ax.texts]
    assert len(boxes) == 12 and all(box.count_overlaps(boxes) == 1 for box in boxes)
    diameter = ax.collections[-1].get_sizes()[0] ** 0.5 * ax.figure.dpi / 72
    assert max(box.width for box in boxes) <= 1.1 * diameter and min(text.get_fontsize() for text in ax.texts) >= 7
