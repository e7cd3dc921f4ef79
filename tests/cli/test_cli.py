import json

import pytest

from gcp.cli import main

from helpers.machine import command

C5 = "p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "c5.col").write_text(C5)


def test_solve_then_verify(tmp_path, capsys):
    assert main(["solve", "c5.col", "--json", "-o", "out.json"]) == 0
    solution = json.loads(capsys.readouterr().out)
    assert solution == json.loads((tmp_path / "out.json").read_text())
    assert (solution["num_colors"], solution["optimal"], list(solution["coloring"])) == (3, True, list("12345"))
    assert main(["verify", "c5.col", "out.json"]) == 0
    solution["coloring"]["1"] = solution["coloring"]["2"]
    (tmp_path / "out.json").write_text(json.dumps(solution))
    assert main(["verify", "c5.col", "out.json"]) == 1
    assert "vertices 1 and 2 share a colour" in capsys.readouterr().out


@pytest.mark.slow
def test_no_colouring_within_k_exits_1(capsys):
    assert main(["solve", "c5.col", "-k", "2"]) == 1
    assert "Impossible: " in capsys.readouterr().out
    assert main(["solve", "c5.col", "-k", "2", "--method", "tabucol", "--max-iterations", "1e2"]) == 1
    assert "the nearest has 2 colours and 1 conflict\n" in capsys.readouterr().out


def test_set_reads_numbers_flags_and_words():
    settings = ["--set", "beta=0.2", "--set", "matching=False", "--set", "keep=first", "--set", "patience=1e3"]
    assert main(["solve", "queen5_5", "--method", "plscol", *settings]) == 0


@pytest.mark.parametrize(
    "arguments, message",
    [
        ("solve missing.col", "no file or instance is named 'missing.col'"),
        ("solve c5.col --method nope", "unknown method"),
        ("solve c5.col --set seed=3", "no parameter 'seed'"),
        ("solve c5.col --set oops", "NAME=VALUE"),
        ("solve c5.col -k x", "invalid int"),
        ("solve c5.col -o c5.col", "would overwrite the graph"),
        ("solve c5.col -o c5.col/out.json", "cannot write"),
        ("solve c5.col --plot c5.bmp", "ends in .png"),
        ("solve queen5_5 --header", "does not apply"),
        ("run plscol --scheduler x --workers 2", "local cores"),
        ("solve c5.col --workers many", "a whole number or 'all'"),
        ("snapshot --check c5.col", "not a whole snapshot"),
        ("verify c5.col c5.col", "not JSON"),
        ("run plscol", "params.yaml: No such file"),
        ("replay", "no run records"),
        ("", "required"),
    ],
)
def test_bad_input_exits_2_with_one_line(arguments, message, capsys, tmp_path):
    assert main(arguments.split()) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n"), message in err) == ("", 1, True)
    assert (tmp_path / "c5.col").read_text() == C5


def test_listings(capsys):
    assert main(["methods"]) == main(["instances"]) == 0
    out = capsys.readouterr().out
    assert "tenure_factor=0.6" in out
    assert "DSJC500.5" in out


@pytest.mark.slow
def test_warnings_go_to_standard_error_and_an_unwritable_cache_is_no_obstacle(tmp_path):
    (tmp_path / "loop.txt").write_text("a b\nb b\n")
    done = command("solve", "loop.txt", "--json", "--method", "dsatur", env={"GCP_CACHE": str(tmp_path / "c5.col")})
    assert json.loads(done.stdout)["coloring"] == {"a": 0, "b": 1}
    assert "gcp: warning: loop.txt: dropped 1 self-loop" in done.stderr


@pytest.mark.slow
def test_an_equitable_k_that_cannot_be_met_is_not_blamed_on_the_bound(tmp_path, capsys):
    (tmp_path / "k33.txt").write_text("".join(f"{u} {v}\n" for u in (1, 2, 3) for v in (4, 5, 6)))
    assert main(["solve", "k33.txt", "--format", "edges", "-k", "3", "--equitable"]) == 1
    assert "Impossible: no colouring meets k and the constraints; the lower bound is 2" in capsys.readouterr().out
