"""Measures every graph of the catalogue into ``data/census.csv``, so that notebooks need no graph file."""

from pathlib import Path
from typing import Any

from gcp.graph import Graph
from gcp.instances import catalog, instance
from gcp.runtime.storage import write_atomically
from gcp.study.records import INSTANCES


def measure(graph: Graph) -> dict[str, object]:
    weighted: Any = graph.as_problem("bmcp")
    n = graph.num_vertices
    return {
        "instance": graph.name,
        "vertices": n,
        "edges": graph.num_edges,
        "density": round(2 * graph.num_edges / (n * (n - 1)), 4),
        "max degree": graph.degrees.max(),
        "loops": (weighted.separations > 1).sum(),
        "max distance": weighted.distances.max(),
        "total demand": weighted.demands.sum(),
    }


if __name__ == "__main__":
    import pandas as pd

    census = pd.DataFrame(measure(instance(name, INSTANCES)) for name in catalog())
    write_atomically(Path("data", "census.csv"), census.to_csv(index=False, lineterminator="\n"))
