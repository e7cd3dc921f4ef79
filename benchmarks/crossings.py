"""The graphs of the CG:SHOP 2022 challenge, whose vertices are segments in the plane."""

import csv
import json
from pathlib import Path

import numpy as np

from gcp import Graph
from gcp.instances.download import fetch

TABLE = Path(__file__).parent.parent / "data" / "published" / "segments.csv"


def published() -> dict[str, dict[str, str]]:
    return {row["name"]: row for row in csv.DictReader(TABLE.read_text("utf-8").splitlines())}


def instance_file(name: str) -> bytes:
    row = published()[name]
    return fetch(row["path"], row["sha256"])


def crossing_graph(text: bytes) -> Graph:
    """The graph of a challenge's file. That also holds a colouring and a clique, which are not read."""
    instance = json.loads(text)
    points = np.array([instance["x"], instance["y"]], np.int64).T
    return _crossings(points[instance["edge_i"]], points[instance["edge_j"]])


def random_segments(n: int, rng: np.random.Generator) -> Graph:
    """Segments between random pairs of n / 2 random points in a square."""
    points = rng.integers(1 << 20, size=(n // 2, 2))
    tails = rng.integers(len(points), size=n)
    return _crossings(points[tails], points[(tails + rng.integers(1, len(points), n)) % len(points)])


def _crossings(first: np.ndarray, second: np.ndarray) -> Graph:
    """Two segments clash if they have a point in common other than a shared end."""
    later = [
        s + 1 + np.flatnonzero(_clash(first[s], second[s], first[s + 1 :], second[s + 1 :])) for s in range(len(first))
    ]
    tails = np.repeat(np.arange(len(later), dtype=np.uint32), [len(heads) for heads in later])
    return Graph.from_edges(len(later), np.column_stack([tails, np.concatenate(later).astype(np.uint32)]))


def _side(a: np.ndarray, b: np.ndarray, c: np.ndarray) -> np.ndarray:
    """1 if c is to the left of the line from a to b, -1 if it is to the right, and 0 if it is on it."""
    along = b - a
    off = c - a
    return np.sign(along[..., 0] * off[..., 1] - along[..., 1] * off[..., 0])


def _clash(a: np.ndarray, b: np.ndarray, c: np.ndarray, d: np.ndarray) -> np.ndarray:
    """Whether the segment ab clashes with each of the segments cd."""
    side_c = _side(a, b, c)
    side_d = _side(a, b, d)
    ends_of_ab = _side(c, d, a) * _side(c, d, b)
    ends_of_cd = side_c * side_d
    crossing = (ends_of_ab <= 0) & (ends_of_cd <= 0) & (ends_of_ab + ends_of_cd < 0)  # with both 0, ends meet
    along_c = (c - a) @ (b - a)
    along_d = (d - a) @ (b - a)
    overlapping = (np.maximum(along_c, along_d) > 0) & (np.minimum(along_c, along_d) < (b - a) @ (b - a))
    return crossing | ((side_c == 0) & (side_d == 0) & overlapping)
