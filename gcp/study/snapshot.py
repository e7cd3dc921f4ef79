"""A citable archive of a commit, the same each time: its files, their web pages, checksums and a BibTeX entry."""

import gzip
import hashlib
import io
import json
import os
import re
import subprocess
import sys
import tarfile
import tomllib
import zlib
from importlib import import_module
from pathlib import Path

from gcp.errors import InputError
from gcp.runtime.storage import write_atomically
from gcp.wording import abridged, listed

MANIFEST = "SHA256SUMS"
BIBTEX = "CITATION.bib"


def write_snapshot(folder: Path, output: Path | None = None) -> tuple[Path, str]:
    """Archive the repository that holds this folder. Returns the archive's path and its SHA-256."""
    from gcp.study.page import page_of  # checking a snapshot needs no extra package

    root = Path(git(folder, "rev-parse", "--show-toplevel").decode().strip())
    _require_clean(root, output)
    _require_fresh(root)
    commit, seconds, date = git(root, "log", "-1", "--no-show-signature", "--format=%H %ct %cs").decode().split()
    files = _committed_files(root)
    for name, (data, mode) in list(files.items()):
        if re.fullmatch(r"reports/[^/]+\.(ipynb|md)", name):
            path, page = page_of(Path(name), data.decode())
            files[path.as_posix()] = page.encode(), mode
    version = tomllib.loads(files["pyproject.toml"][0].decode())["project"]["version"]
    files[BIBTEX] = _bibtex(version, commit, date).encode(), 0o644
    sums = "".join(f"{hashlib.sha256(data).hexdigest()}  {name}\n" for name, (data, _) in sorted(files.items()))
    files[MANIFEST] = sums.encode(), 0o644

    stem = f"gcp-{version}-{commit[:12]}"
    archive = io.BytesIO()
    with gzip.GzipFile("", "wb", fileobj=archive, mtime=0) as packed, tarfile.open(fileobj=packed, mode="w") as tar:
        for name, (data, mode) in sorted(files.items()):
            entry = tarfile.TarInfo(f"{stem}/{name}")
            entry.size = len(data)
            entry.mode = mode
            entry.mtime = int(seconds)
            tar.addfile(entry, io.BytesIO(data))
    output = output or Path(os.path.relpath(root / f"dist/{stem}.tar.gz"))
    write_atomically(output, archive.getvalue())
    return output, hashlib.sha256(archive.getvalue()).hexdigest()


def check_snapshot(path: Path) -> tuple[int, list[str]]:
    """The number of files in the manifest, and what is wrong. Nothing is unpacked."""
    found = {}
    faults = []
    manifest = None
    tops = set()
    try:
        with gzip.open(path) as packed, tarfile.open(fileobj=packed, mode="r|") as tar:
            for entry in (entry for entry in tar if not entry.isdir()):
                top, _, name = entry.name.partition("/")
                tops.add(top)
                file = tar.extractfile(entry) if entry.isfile() else None
                if file is None or name in found or len(tops) > 1:
                    faults.append(f"{entry.name}: repeated, out of place, or not a plain file")
                elif name == MANIFEST:
                    manifest = file.read(1 << 26).decode(errors="replace")
                    found[name] = ""
                else:
                    found[name] = hashlib.file_digest(file, "sha256").hexdigest()  # type: ignore[call-overload]
            while packed.read(1 << 20):  # to gzip's own checksum
                pass
    except (OSError, EOFError, zlib.error, tarfile.TarError) as error:
        cause = getattr(error, "strerror", None) or f"not a whole snapshot; it is truncated or damaged ({error})"
        raise InputError(f"{path}: {cause}") from None
    if manifest is None:
        raise InputError(f"{path}: not a snapshot: it has no {MANIFEST}")
    sums = {line[66:]: line[:64] for line in manifest.splitlines()}
    for name in sorted((sums.keys() | found.keys()) - {MANIFEST}):
        if found.get(name) != sums.get(name):
            cause = "missing" if name not in found else "wrong checksum" if name in sums else "not in the manifest"
            faults.append(f"{name}: {cause}")
    return len(sums), faults


def git(folder: Path, *arguments: str) -> bytes:
    try:
        return subprocess.run(["git", *arguments], cwd=folder, capture_output=True, check=True).stdout
    except FileNotFoundError:
        raise InputError("a snapshot needs git") from None
    except subprocess.CalledProcessError as error:
        raise InputError(f"a snapshot is made in a git clone: {error.stderr.decode().strip()}") from None


def _require_clean(root: Path, output: Path | None) -> None:
    status = git(root, "status", "--porcelain", "-z", "--no-renames", "--untracked-files=all").decode()
    target = output.resolve() if output else None
    changed = [name for state, name in re.findall(r"(..) ([^\0]+)\0", status) if (state, root / name) != ("??", target)]
    if changed:
        raise InputError(f"the tree is dirty: commit or remove {listed(abridged(changed, 1))}")
    if target and target.is_relative_to(root) and git(root, "ls-files", "--", str(target)):
        raise InputError(f"{output}: the archive would overwrite a file of the repository")


def _require_fresh(root: Path) -> None:
    """Web pages are not in git, so a stage that lacks only its page is up to date."""
    import_module("dvc")
    command = [sys.executable, "-m", "dvc", "status", "--json", "dvc.yaml"]
    done = subprocess.run(command, cwd=root, capture_output=True, text=True)
    if done.returncode:
        raise InputError(f"dvc cannot tell whether the results are current: {done.stderr.strip()}")
    stale = [
        stage
        for stage, changes in json.loads(done.stdout).items()
        if not all(
            isinstance(change, dict) and all(path.endswith(".html") for paths in change.values() for path in paths)
            for change in changes
        )
    ]
    if stale:
        raise InputError(f"the results are stale: run 'dvc repro' and commit, for stage {listed(abridged(stale, 1))}")


def _committed_files(root: Path) -> dict[str, tuple[bytes, int]]:
    """Each file's content and mode, from the commit itself, so that no setting of the checkout alters them."""
    files = {}
    for mode, blob, name in re.findall(r"(\d+) \w+ (\w+)\t([^\0]+)", git(root, "ls-tree", "-rz", "HEAD").decode()):
        if not mode.startswith("100"):
            raise InputError(f"{name}: a snapshot holds only plain files, and this is a link or a submodule")
        files[name] = git(root, "cat-file", "blob", blob), int(mode[3:], 8)
    if "pyproject.toml" not in files:
        raise InputError(f"{root}: not a clone of gcp: it has no pyproject.toml")
    return files


def _bibtex(version: str, commit: str, date: str) -> str:
    return f"""@misc{{gcp_{commit[:12]},
  author       = {{{{The gcp developers}}}},
  title        = {{gcp: fast, checked and reproducible graph colouring}},
  year         = {{{date[:4]}}},
  howpublished = {{Software, version {version}}},
  note         = {{Commit {commit} of {date}}},
}}
"""
