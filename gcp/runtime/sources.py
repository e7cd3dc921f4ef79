"""Which source files a module rests on. Keys the compiled-code cache, and versions run records."""

import hashlib
import re
from functools import cache
from pathlib import Path

from gcp.moved import MODULES

ROOT = Path(__file__).parents[2]
_IMPORT = re.compile(r"^ *from (gcp[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


def _file(module: str) -> Path | None:
    base = ROOT.joinpath(*MODULES.get(module, module).split("."))
    return next((path for path in (base.with_suffix(".py"), base / "__init__.py") if path.is_file()), None)


@cache
def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def sources(*modules: str) -> list[Path]:
    """The files of these modules, and of every module that they reach by ``from gcp... import``."""
    found: set[Path] = set()
    pending = [_file(module) for module in modules]
    while pending:
        path = pending.pop()
        if path and path not in found:
            found.add(path)
            for package, names in _IMPORT.findall(_text(path)):
                pending += [_file(f"{package}.{name}") or _file(package) for name in re.findall(r"\w+", names)]
    return sorted(found, key=Path.as_posix)


@cache
def fingerprint(*modules: str) -> str:
    """A short hash that changes when any of these modules' sources does."""
    return hashlib.sha256("\0".join(map(_text, sources(*modules))).encode()).hexdigest()[:12]
