"""Milliseconds for a cycle of ABGC, beside the author's C++ (Classic, built with -DV). Run it on an idle machine.

On these graphs that program's agents colour 25 vertices each, where the thesis's Appendix C has n / 4 + 1.
So gcp is timed twice: doing the same work, and with its defaults. Both sides' times are whole runs.
"""

import argparse
import re
import subprocess
import tempfile
from pathlib import Path
from statistics import median

from harness import header, row, timed

import gcp
from gcp.instances import entry
from gcp.study.records import processor


def run_gcp(graph: gcp.Graph, seed: int, moves: int | None) -> float:
    seconds, result = timed(lambda: gcp.solve(graph, "abgc", seed=seed, max_iterations=4000, moves=moves))
    return 1000 * seconds / result.iterations


def run_author(binary: Path, name: str, seed: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        n = gcp.instance(name, Path(folder)).num_vertices
        command = [str(binary.resolve()), Path(entry(name).path).name, str(seed)]
        seconds, output = timed(lambda: subprocess.check_output(command, cwd=folder, text=True))
    if "Cycle [" not in output:
        raise SystemExit("this binary does not print its cycles; it needs -DV")
    stopped = re.search(r"Break at cycle (\d+)", output)
    return 1000 * seconds / (int(stopped[1]) + 1 if stopped else min(6 * n, 4000))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("author", type=Path, help="the path of the author's binary")
    parser.add_argument("--seeds", type=int, default=3)
    args = parser.parse_args()
    run_gcp(gcp.instance("myciel4"), 0, None)  # compile
    print(f"{processor()}; median of {args.seeds} seeds\n")
    header("Graph", "C++, ms a cycle", "gcp, same work", "Ratio", "gcp, defaults", "Ratio")
    for name in ("DSJC250.5", "le450_15c"):
        graph, seeds = gcp.instance(name), range(1, args.seeds + 1)
        runs = [(run_author(args.author, name, s), run_gcp(graph, s, 24), run_gcp(graph, s, None)) for s in seeds]
        theirs, same, default = map(median, zip(*runs))
        row([name, f"{theirs:.2f}", f"{same:.2f}", f"{theirs / same:.1f}", f"{default:.2f}", f"{theirs / default:.1f}"])


if __name__ == "__main__":
    main()
