"""A damaged or unwritable cache, other threads, Ctrl-C at the worst moment, and damaged files."""

import json
import os
import shutil
import signal
import stat
import subprocess
import sys
import threading
import tracemalloc
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from numba.core import event
from numba.core.compiler_lock import global_compiler_lock

import gcp
from gcp.cli import main
from gcp.formats.solution import format_solution, format_solution_csv
from gcp.graph import Graph
from gcp.graph.expansion import expand
from gcp.run import Budget
from gcp.runtime import sources
from gcp.runtime.jit import kernel
from gcp.runtime.storage import write_atomically
from gcp.runtime.supervise import compiler_off_the_clock, execute
from gcp.study.records import read_records
from gcp.study.runner import run_study

from helpers.machine import ROOT, command
from helpers.studies import stored, write_params

posix = pytest.mark.skipif(os.name != "posix", reason="it needs POSIX signals, limits or permissions")
ONE_KERNEL = """from gcp.kernels.search.starts import random_coloring
from gcp.kernels.base.rng import seeded
print(random_coloring(8, 100, seeded(0)).tolist(), sum(random_coloring.stats.cache_hits.values()))"""


def one_kernel(cache, before="", **options):
    """A kernel's output, and whether it was loaded from the cache."""
    done = command(before + ONE_KERNEL, module=False, env={"GCP_CACHE": str(cache)}, **options)
    assert done.returncode == 0, done.stderr
    output, _, hits = done.stdout.strip().rpartition(" ")
    return output, hits == "1", done.stderr


@pytest.fixture(scope="module")
def warm(tmp_path_factory):
    cache = tmp_path_factory.mktemp("cache")
    return cache, one_kernel(cache)[0]


@pytest.mark.slow
@pytest.mark.parametrize(
    "suffix, damage",
    [
        ("nbi", lambda data: b""),
        ("nbc", lambda data: data[: len(data) // 2]),
        ("nbc", lambda data: data[:500] + bytes(2000) + data[2500:]),
    ],
)
def test_a_damaged_cache_is_compiled_again_and_mended(warm, tmp_path, suffix, damage):
    cache = shutil.copytree(warm[0], tmp_path / "cache")
    for path in cache.rglob(f"*.{suffix}"):
        path.write_bytes(damage(path.read_bytes()))
    assert [one_kernel(cache), one_kernel(cache)] == [(warm[1], False, ""), (warm[1], True, "")]


@pytest.mark.slow
@posix
def test_a_full_disk_costs_one_line(warm, tmp_path):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))\n"
    output, _, message = one_kernel(tmp_path, "import gcp; " + limit)
    assert output == warm[1] and message.count("\n") == 1 and "cannot keep compiled code" in message


@pytest.mark.slow
@pytest.mark.parametrize("usable", [True, False])
def test_an_edit_to_a_callee_is_never_missed(warm, tmp_path, usable):
    shutil.copytree(ROOT / "gcp", tmp_path / "gcp", ignore=shutil.ignore_patterns("__pycache__"))
    (tmp_path / "file").touch()
    cache, rng = warm[0] if usable else tmp_path / "file" / "cache", tmp_path / "gcp" / "kernels" / "base" / "rng.py"
    assert one_kernel(cache, cwd=tmp_path)[:2] == (warm[1], usable)
    rng.write_text(rng.read_text() + "\n\n@inline\ndef below(rng, bound):\n    return 7\n")
    assert one_kernel(cache, cwd=tmp_path)[0] == str([7] * 8)
    assert not list(tmp_path.rglob("*.nbi"))


def test_compiled_code_takes_nothing_from_the_modules_that_its_cache_ignores():
    for name in gcp.methods.names():
        gcp.methods.find(name)
    checked = 0
    for module in [
        module for name, module in sys.modules.items() if name.startswith("gcp.") and hasattr(module, "__file__")
    ]:
        imports = sources._IMPORT.findall(sources._text(sources._file(module.__name__)))
        imports = [(origin, names) for origin, names in imports if origin != "gcp.runtime.jit"]  # which it heeds
        ignored = " ".join(names for origin, names in imports if ".".join(origin.split(".")[:2]) in sources.INTERPRETED)
        ignored = set(ignored.replace(",", " ").split()) - {"UNCOLORED"}
        for function in (value.py_func for value in vars(module).values() if hasattr(value, "py_func")):
            if function.__module__ == module.__name__:
                assert not set(function.__code__.co_names) & ignored, function
                checked += 1
    assert checked > 100


def test_another_thread_s_compiling_leaves_the_clock_alone():
    budget, holding, release = Budget(), threading.Event(), threading.Event()

    def compile_elsewhere():
        with global_compiler_lock:
            holding.set()
            release.wait()

    began, thread = budget.began, threading.Thread(target=compile_elsewhere)
    with compiler_off_the_clock(budget):
        thread.start()
        holding.wait()
        paused = budget.paused_at
        release.set()
        thread.join()
    assert (paused, budget.began) == (None, began)


def test_a_call_that_begins_while_another_compiles_stops_its_clock_to_wait():
    budget, paused = Budget(), []

    def load_code(_):
        with global_compiler_lock:
            paused.append(budget.paused_at is not None)

    def second_call():
        with compiler_off_the_clock(budget):
            execute(load_code, [0, 1], budget)

    with global_compiler_lock:
        (thread := threading.Thread(target=second_call)).start()
        while budget.paused_at is None:
            assert thread.is_alive()
    thread.join()
    assert paused == [True, True] and budget.paused_at is None


@posix
@pytest.mark.parametrize("where", ["bare", "caller", "worker"])
def test_ctrl_c_in_the_midst_of_llvm_waits_for_a_safe_moment(where, tmp_path, monkeypatch):
    monkeypatch.setenv("GCP_CACHE", str(tmp_path))
    budget, double, sent = Budget(), kernel(lambda x: 2 * x), []

    class Interrupter(event.Listener):
        def on_start(self, _):
            if not sent:
                sent.append("begun")
                signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
                while where != "bare" and not budget.interrupted:
                    pass
                sent.append("not broken into")

        def on_end(self, _):
            pass

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with event.install_listener("numba:llvm_lock", Interrupter()):
        if where == "bare":
            with pytest.raises(KeyboardInterrupt):
                double(1)
        else:
            with compiler_off_the_clock(budget):
                execute(lambda role: role == where and double(1), ["caller", "worker"], budget)
    assert signal.signal(signal.SIGINT, previous) is signal.default_int_handler
    assert (sent, double.signatures, budget.paused_at) == (["begun", "not broken into"], [], None)
    assert double(2) == 4


@pytest.mark.slow
def test_numba_s_switch_for_debugging_leaves_gcp_working_and_other_code_interpreted(tmp_path):
    code = """import gcp, numba
result = gcp.solve(gcp.instance("queen5_5"), "dsatur")
print(result.num_colors, type(numba.njit(lambda: 0)).__name__)"""
    done = command(code, module=False, env={"NUMBA_DISABLE_JIT": "1", "GCP_CACHE": str(tmp_path)})
    assert done.stdout == "5 function\n", done.stderr


def test_an_unexpected_error_does_not_exit_as_if_there_were_no_colouring(monkeypatch, capsys):
    monkeypatch.setattr(gcp, "solve", lambda *_, **__: 1 / 0)
    assert main(["solve", "queen5_5"]) == 3
    assert "a bug in gcp: ZeroDivisionError" in capsys.readouterr().err.splitlines()[-1]


def peak_bytes(work):
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_isolated_vertices_and_a_large_demand_are_cheap(tmp_path, capsys):
    for scale in (1, 100):  # the first pass loads the code
        (tmp_path / "empty.col").write_text(f"p edge {2000 * scale} 0\n")
        (tmp_path / "greedy.col").write_text(f"p edge 1 0\nn 1 {15 * scale}\n")
        peaks = [
            peak_bytes(lambda name=name: main(["solve", str(tmp_path / name)])) for name in ("empty.col", "greedy.col")
        ]
    assert peaks[0] < 170 * 200_000 and peaks[1] < 12 * 1500**2
    assert "1,500 colours, optimal" in capsys.readouterr().out


@pytest.mark.parametrize("seed", range(5))
def test_demands_expand_as_a_plain_loop_says(seed):
    rng, source = np.random.default_rng(seed), nx.gnp_random_graph(9, 0.3, seed)
    gaps = {pair: int(rng.integers(1, 9)) for pair in [*source.edges, *((v, v) for v in source)]}
    demands = rng.integers(1, 4, 9)
    owner = np.repeat(np.arange(9), demands).tolist()
    pairs = {
        (a, b): gaps[owner[a], owner[b]] for a, b in combinations(range(len(owner)), 2) if (owner[a], owner[b]) in gaps
    }
    found = expand(Graph.from_edges(9, list(gaps), list(gaps.values()), demands))
    expected = Graph.from_edges(len(owner), list(pairs), list(pairs.values()))
    assert all((getattr(found, name) == getattr(expected, name)).all() for name in ("indptr", "indices", "distances"))


@pytest.mark.slow
@pytest.mark.parametrize(
    "damage", ['{"format": 1, "colo', "", '{"coloring": {}}', '{"coloring": {}, "num_colors": "7"}']
)
def test_a_damaged_colouring_is_set_aside_and_the_study_goes_on(tmp_path, damage, capsys):
    path = tmp_path / "data" / "colorings" / "queen6_6.gcp.json"
    write_atomically(path, damage)
    profile = write_params(tmp_path, instances=["queen6_6"], variants={"plain": {"method": "first-fit"}})
    assert run_study(profile, "demo", 1) == 2
    assert path.with_name(f"{path.name}.damaged-1").read_text() == damage
    assert main(["verify", "queen6_6", str(path)]) == 0 and "damaged-1" in capsys.readouterr().err


@pytest.mark.slow
def test_a_record_that_lacks_any_field_is_refused_by_name_or_does_not_need_it(tmp_path, capsys):
    profile = write_params(tmp_path, instances=["queen6_6"], variants={"plain": {"method": "first-fit"}}, seeds=1)
    run_study(profile, "demo", 1)
    [record], path, optional = stored(tmp_path), profile.records_file("demo", "main"), set()
    for name in record:
        path.write_text(json.dumps({key: value for key, value in record.items() if key != name}))
        try:
            read_records(path)
            optional.add(name)
        except gcp.InputError:
            assert main(["run", "demo", "--params", str(profile.file)]) == 2
            assert f"'{name}'" in capsys.readouterr().err
    assert optional == {"time_limit", "workers", "version", "code", "commit", "behavior"}


@posix
@pytest.mark.parametrize("mode", [0o600, 0o640, 0o666])
def test_an_output_file_keeps_its_permissions(tmp_path, mode):
    (path := tmp_path / "plan.csv").touch()
    path.chmod(mode)
    assert main(["solve", "myciel3", "--method", "first-fit", "-o", str(path)]) == 0
    assert stat.S_IMODE(path.stat().st_mode) == mode and path.stat().st_size


@pytest.mark.parametrize("problem", ["gcp", "mcp"])
def test_control_characters_in_names_leave_the_svg_whole(problem):
    from gcp.plotting.picture import picture

    graph = Graph.from_edges(["a\x01", "b\x1b[0m", "c\ufffe", "d\udc80"], [(0, 1), (1, 2)], name="g\x08")
    svg = picture(graph, gcp.solve(graph, "first-fit", problem=problem), "svg")
    assert ElementTree.fromstring(svg).tag.endswith("svg") and rb"a\x01" in svg


@posix
@pytest.mark.skipif(not shutil.which("make"), reason="make is not installed")
@pytest.mark.parametrize("pins_install", [True, False])
def test_make_falls_back_to_the_unpinned_requirements_and_says_so(tmp_path, pins_install):
    for name in ("Makefile", "requirements.lock", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    pip = tmp_path / ".venv" / "bin" / "pip"
    refusal = "" if pins_install else 'case "$*" in *.lock*) seq 300 >&2; exit 1;; esac'
    write_atomically(pip, f'#!/bin/sh\n{refusal}\necho "$*" > installed\n')
    pip.chmod(0o755)
    done = subprocess.run(
        ["make", "-s", "install", f"PYTHON={sys.executable}"], cwd=tmp_path, capture_output=True, text=True
    )
    assert (done.returncode, done.stderr, done.stdout.count("\n")) == (0, "", 2 - pins_install)
    assert ("requirements.lock" if pins_install else ".[dev]") in (tmp_path / "installed").read_text()


def test_the_lock_has_platform_markers():
    pins = {line.partition("==")[0]: line for line in (ROOT / "requirements.lock").read_text().splitlines()}
    assert "sys_platform == 'darwin'" in pins["appnope"] and "win32" in pins["pywin32"] and ";" in pins["pexpect"]


def test_numbered_vertices_are_written_as_any_others_are():
    coloring = {v - 3: v % 7 for v in range(25_000)}
    assert (
        format_solution({"seed": 1, "coloring": coloring})
        == json.dumps({"format": 1, "seed": 1, "coloring": coloring}) + "\n"
    )
    assert format_solution_csv(coloring) == format_solution_csv({v: [color] for v, color in coloring.items()})


@pytest.mark.slow
def test_a_dense_binary_file_is_read_and_solved_in_40_bytes_an_edge(tmp_path):
    n = 3000
    rng = np.random.default_rng(0)
    rows = [np.append(rng.random(i) < 0.5, False) for i in range(n)]
    edges = sum(row.sum() for row in rows)
    preamble = b"p edge %d %d\n" % (n, edges)
    (tmp_path / "g.col.b").write_bytes(b"%d\n" % len(preamble) + preamble + b"".join(map(np.packbits, rows)))
    peaks = [peak_bytes(lambda: gcp.solve(tmp_path / "g.col.b", "tabucol", max_iterations=1000)) for _ in range(2)]
    assert peaks[1] < 40 * edges  # the first pass loads the code
