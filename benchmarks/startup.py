"""Seconds for ``gcp solve`` on two small graphs, the first time ever and afterwards. Run it on an idle machine."""

import os
import subprocess
import sys
import tempfile
import time

from harness import header, row


def wall_seconds(name: str, cache: str) -> float:
    began, command = time.perf_counter(), [sys.executable, "-m", "gcp", "solve", name]
    subprocess.run(command, env=os.environ | {"GCP_CACHE": cache}, check=True, capture_output=True)
    return time.perf_counter() - began


if __name__ == "__main__":
    header("Graph", "First call, s", "Slowest of the next three, s")
    for name in ("myciel3", "queen8_8"):  # no clique settles them, so searches run
        with tempfile.TemporaryDirectory() as folder:
            first, *later = (wall_seconds(name, folder) for _ in range(4))
        row([name, f"{first:.1f}", f"{max(later):.2f}"])
