"""The command that checks every stored colouring and proof."""

import json
import os
import runpy

import pytest

from gcp.instances.generators import is_built_in

from helpers.machine import ROOT, needs_mirror

script = runpy.run_path(ROOT / "data" / "verify.py")
TAKES_MINUTES = "flat1000_50_0.gcp.json"  # its witness is left to `make verify`


@pytest.mark.slow
def test_every_stored_colouring_is_valid_and_every_witness_is_confirmed(capsys):
    solutions = {path: json.loads(path.read_text()) for path in script["stored"]() if path.name != TAKES_MINUTES}
    paths = [path for path, own in solutions.items() if is_built_in(own["instance"]) or os.environ.get("GCP_MIRROR")]
    assert script["verify"](paths) == 0
    proved = sum("witness" in solutions[path] for path in paths)
    assert capsys.readouterr().out.endswith(f"{len(paths)} valid, {proved} of them proved optimal, and 0 failed\n")


@needs_mirror
def test_the_colouring_whose_witness_takes_minutes_is_valid(tmp_path):
    solution = json.loads((ROOT / "data" / "colorings" / TAKES_MINUTES).read_text())
    del solution["witness"]
    (tmp_path / TAKES_MINUTES).write_text(json.dumps(solution))
    assert script["outcome"](tmp_path / TAKES_MINUTES) == script["VALID"]


@pytest.mark.parametrize("part", ["coloring", "witness"])
def test_a_damaged_colouring_or_witness_fails(tmp_path, capsys, part):
    solution = json.loads((ROOT / "data" / "colorings" / "queen5_5.gcp.json").read_text())
    if part == "coloring":
        solution["coloring"]["1"] = solution["coloring"]["2"]
    else:
        solution["witness"]["vertices"].pop()
    (tmp_path / "damaged.json").write_text(json.dumps(solution))
    assert script["verify"]([tmp_path / "damaged.json"]) == 1
    assert "damaged.json: FAILED" in capsys.readouterr().out
