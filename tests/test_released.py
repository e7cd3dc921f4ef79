"""Programs that were written against an earlier release."""

import re
import shutil

import pytest

import gcp

from helpers.machine import ROOT, command

RELEASED = [line.split() for line in (ROOT / "tests" / "released_names.txt").read_text().splitlines() if line[0] != "#"]
EXAMPLE = '''from gcp.kernels.greedy import first_fit
from gcp.kernels.starts import random_order
from gcp.methods import method
from gcp.run import Run


@method(iteration="a colouring")
def best_of_random(run: Run) -> None:
    """First-fit in one random order after another."""
    while not run.done:
        run.iterations += 1
        run.offer(first_fit(run.graph, random_order(run.graph.num_vertices, run.rng)))
'''


@pytest.mark.parametrize(
    "module, names", [(module, names) for module, *names in RELEASED], ids=[r[0] for r in RELEASED]
)
def test_every_released_name_imports_from_its_released_path(module, names):
    imported = __import__(module, fromlist=names or ["__name__"])
    assert [name for name in names if not hasattr(imported, name)] == []


def test_an_old_path_gives_the_same_object_as_the_new():
    from gcp.kernels.memetic import Duet

    from gcp.kernels.search.head import Head

    assert Duet is Head


@pytest.mark.slow
@pytest.mark.parametrize("released", [True, False])
def test_the_manual_s_example_of_a_method_runs(released, tmp_path):
    today = (ROOT / "docs" / "extending.md").read_text("utf-8").split("```python\n")[-1].split("```")[0]
    shutil.copytree(ROOT / "gcp", tmp_path / "gcp")
    (tmp_path / "gcp" / "methods" / "best_of_random.py").write_text(EXAMPLE if released else today)
    done = command("solve", "queen6_6", "--method", "best-of-random", "--max-iterations", 500, cwd=tmp_path)
    assert "8 colours" in done.stdout and "500 iterations" in done.stdout


def test_the_manual_lists_the_public_names():
    section = (ROOT / "docs" / "api.md").read_text("utf-8").split("## Public names")[1]
    assert set(re.findall(r"`(\w+)`", section.split("\n\n")[2])) - {"gcp"} == set(gcp.__all__)


@pytest.mark.parametrize("name", ["colors", "size", "capacity", "together", "progress"])
def test_a_methods_own_parameter_is_not_taken_for_a_newer_option(name):
    scope = {}
    exec(f"def mine(run, {name}=1):\n    run.details['got'] = {name}\n    run.offer([0, 1])", scope)
    assert gcp.solve([(0, 1)], scope["mine"], **{name: 7}).details["got"] == 7


def test_the_size_of_a_population_can_be_set_on_the_command_line(capsys):
    from gcp.cli import main

    assert main(["solve", "myciel3", "--method", "ga", "--set", "size=12", "--max-iterations", "3"]) == 0
    assert main(["solve", "myciel3", "--method", "ga", "--set", "size=0"]) == 2


def test_the_options_of_a_file_are_allowed_by_its_name_and_kind():
    from gcp.formats.options import Options

    Options(distance="gap").allow("x.txt", "an edge list", "distance")
    with pytest.raises(ValueError, match=r"^x\.col: the option 'distance' does not apply to a DIMACS file$"):
        Options(distance="gap").allow("x.col", "a DIMACS file")


def test_options_check_takes_the_files_name():
    from gcp.formats.options import Options

    Options(format="gml").check("x.gml")
    with pytest.raises(ValueError, match=r"^x\.csv: the option 'header' cannot be 3$"):
        Options(header=3).check("x.csv")
