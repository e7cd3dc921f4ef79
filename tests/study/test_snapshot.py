"""Snapshots of a small repository, and the citation metadata."""

import gzip
import hashlib
import json
import subprocess
import sys
import tarfile
import tomllib

import pytest
import yaml

import gcp
from gcp.cli import main

from helpers.machine import ROOT

STAGE = {"cmd": "echo 1 > result.txt", "deps": ["input.txt"], "outs": [{"result.txt": {"cache": False}}]}


def git(*arguments):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    return subprocess.check_output(["git", *identity, *arguments], text=True).strip()


def commit():
    git("add", "-A")
    git("commit", "-qm", "change")


@pytest.mark.slow
def test_a_snapshot_is_the_same_each_time_checks_and_refuses(tmp_path, monkeypatch, capsys):
    clone = tmp_path / "clone"
    (clone / ".dvc").mkdir(parents=True)
    monkeypatch.chdir(clone)
    for name in (".gitignore", ".dvc/config", ".dvc/.gitignore", "pyproject.toml"):
        (clone / name).write_bytes((ROOT / name).read_bytes())
    (clone / "reports").mkdir()
    for name in ("README.md", "tour.ipynb", "article.pdf"):
        (clone / "reports" / name).write_bytes((ROOT / "reports" / name).read_bytes())
    (clone / "input.txt").write_text("original")
    (clone / "dvc.yaml").write_text(yaml.dump({"stages": {"make": STAGE}}))
    git("init", "-q")
    subprocess.run([sys.executable, "-m", "dvc", "repro", "-q"], check=True)
    commit()

    assert main(["snapshot"]) == 0
    digest, path = capsys.readouterr().out.split()
    (clone / "input.txt").touch()
    assert main(["snapshot", "-o", "../again.tgz"]) == 0
    assert hashlib.sha256((tmp_path / "again.tgz").read_bytes()).hexdigest() == digest
    with tarfile.open(path) as archive:
        files = {entry.name.partition("/")[2]: archive.extractfile(entry).read() for entry in archive}
    pages = {"reports/index.html", "reports/tour.html"}  # the clone has neither
    assert set(files) == {*git("ls-files").split(), *pages, "SHA256SUMS", "CITATION.bib"}
    assert b'href="tour.html"' in files["reports/index.html"] and b'href="index.html"' in files["reports/tour.html"]
    assert all(page.encode() in files["SHA256SUMS"] for page in pages)
    assert git("rev-parse", "HEAD").encode() in files["CITATION.bib"]
    assert f"{hashlib.sha256(b'original').hexdigest()}  input.txt\n".encode() in files["SHA256SUMS"]

    whole = (clone / path).read_bytes()
    (tmp_path / "altered.tgz").write_bytes(gzip.compress(gzip.decompress(whole).replace(b"original", b"imitated")))
    (tmp_path / "cut.tgz").write_bytes(whole[:-5])
    assert [main(["snapshot", "--check", name]) for name in (path, "../altered.tgz", "../cut.tgz")] == [0, 1, 2]
    assert "input.txt: wrong checksum" in capsys.readouterr().out

    (clone / "input.txt").write_text("changed")
    assert main(["snapshot"]) == 2
    assert "dirty: commit or remove input.txt" in capsys.readouterr().err
    commit()
    assert main(["snapshot"]) == 2
    assert "stale" in capsys.readouterr().err


@pytest.mark.parametrize("file, load", [("CITATION.cff", yaml.safe_load), (".zenodo.json", json.loads)])
def test_citation_metadata_names_this_version_and_five_papers(file, load):
    metadata, project = load((ROOT / file).read_text("utf-8")), tomllib.loads((ROOT / "pyproject.toml").read_text())
    assert metadata["version"] == project["project"]["version"] == gcp.__version__
    assert len(metadata["references"]) == 5
