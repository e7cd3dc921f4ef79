"""Checks every stored colouring against its graph, and every stored proof of optimality against its witness."""

import contextlib
import io
import json
import sys
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from gcp.cli import main

DATA = Path(__file__).resolve().parent
SECONDS = 1800  # for one witness
VALID = "valid"
PROVED = "valid, and proved optimal"
FAILED = "FAILED"


def stored() -> list[Path]:
    """The best colourings, and those from which runs start."""
    return [*sorted(DATA.glob("colorings/*.json")), *sorted(DATA.glob("starts/*.json"))]


def outcome(path: Path) -> str:
    """What ``gcp verify`` finds. A witness that it cannot confirm is a failure."""
    solution = json.loads(path.read_text("utf-8"))
    with contextlib.redirect_stdout(io.StringIO()) as said:
        status = main(["verify", solution["instance"], str(path), "--time-limit", str(SECONDS)])
    is_proved = "so the colouring is optimal" in said.getvalue()
    if status or is_proved != ("witness" in solution):
        print(said.getvalue(), end="")
        return FAILED
    return PROVED if is_proved else VALID


def verify(paths: Iterable[Path]) -> int:
    """Print a line for each file, and the totals. Returns 1 if any failed."""
    tally: Counter[str] = Counter()
    for path in paths:
        found = outcome(path)
        tally[found] += 1
        print(f"{path.parent.name}/{path.name}: {found}", flush=True)
    print(f"{tally[VALID] + tally[PROVED]} valid, {tally[PROVED]} of them proved optimal, and {tally[FAILED]} failed")
    return int(FAILED in tally)


if __name__ == "__main__":
    sys.exit(verify(stored()))
