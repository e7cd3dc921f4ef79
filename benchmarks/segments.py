"""The default method on the graphs of CG:SHOP 2022, beside each of gcp's local searches and the contest's winner.

The default has two workers. The others use one core each, so they run two at a time, for the same seconds. The winner
is the conflict optimiser of the team Shadoks, with its default settings. It starts from its own DSATUR colouring,
whose time is not counted.
"""

import argparse
import json
import subprocess
import tempfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from crossings import crossing_graph, instance_file, published
from harness import save
from large import SEARCHES

import gcp


def by_shadoks(binary: Path, text: bytes, graph: gcp.Graph, seconds: int) -> int:
    with tempfile.TemporaryDirectory() as folder:

        def latest(algorithm: str, **settings: object) -> Path:
            Path(folder, "settings.json").write_text(
                json.dumps({"instance": "graph.json", "algorithm": algorithm, **settings})
            )
            command = [str(binary.resolve()), "--parameters", "settings.json", "--repetitions", "1"]
            subprocess.run(command, cwd=folder, check=True, capture_output=True)
            return max(Path(folder).glob("*.sol.json"), key=lambda path: path.stat().st_mtime_ns)

        Path(folder, "graph.json").write_bytes(text)
        answer = latest("conflict", solution=latest("dsatur").name, max_run_time=seconds)
        colors = json.loads(answer.read_text())["colors"]
    if not (verdict := gcp.verify(graph, dict(enumerate(colors)))):
        raise SystemExit(f"Shadoks's colouring is invalid: {verdict.reason}")
    return len(set(colors))


def by_search(method: str, graph: gcp.Graph, seconds: int) -> int:
    return gcp.solve(graph, method, time_limit=seconds).num_colors


def rows(shadoks: Path, seconds: int) -> Iterator[dict[str, object]]:
    for method in ["auto", *SEARCHES]:
        gcp.solve(gcp.instance("gnp-125-0.5-1"), method, time_limit=1)  # compile
    for name in published():
        text = instance_file(name)
        graph = crossing_graph(text)
        ours = gcp.solve(graph, time_limit=seconds, workers=2)
        with ProcessPoolExecutor(2) as pool:
            winner = pool.submit(by_shadoks, shadoks, text, graph, seconds)
            alone = {method: pool.submit(by_search, method, graph, seconds) for method in SEARCHES}
        yield {
            "instance": name,
            "limit": seconds,
            "seconds": round(ours.seconds, 2),
            "auto": ours.num_colors,
            "lower_bound": ours.lower_bound,
            **{method: run.result() for method, run in alone.items()},
            "Shadoks": winner.result(),
        }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shadoks", type=Path, help="the path of the winner's binary")
    parser.add_argument("--seconds", type=int, default=60)
    args = parser.parse_args()
    save("segments", rows(args.shadoks, args.seconds))
