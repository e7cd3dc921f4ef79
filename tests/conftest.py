import os
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import settings

from gcp.graph.convert import as_graph

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent
needs_mirror = pytest.mark.skipif(not os.environ.get("GCP_MIRROR"), reason="GCP_MIRROR is not set")


def gnp(n, p, seed=0):
    return as_graph(nx.gnp_random_graph(n, p, seed))


def neighbors(graph):
    return [graph.indices[a:b].tolist() for a, b in zip(graph.indptr, graph.indptr[1:])]


def count_conflicts(graph, colors):
    return sum(colors[u] == colors[v] for u, v in graph.edges().tolist())


def command(*args, env=None, module=True, **options):
    return subprocess.run(
        [sys.executable, *(["-m", "gcp"] if module else ["-c"]), *map(str, args)],
        capture_output=True,
        text=True,
        env=os.environ | (env or {}),
        **options,
    )
