"""The operators of the genetic algorithm. An individual is a row: colours, or an order of the vertices."""

import numpy as np

from gcp.kernels.base.jit import inline, kernel
from gcp.kernels.base.lanes import LANES, add, equal, load, select, splat, store
from gcp.kernels.base.rng import below, uniform, weighted
from gcp.kernels.greedy import color_in_order


@kernel
def count_conflicts(edges: np.ndarray, population: np.ndarray) -> np.ndarray:
    """Each individual's conflicting edges. With the population turned on its side, an edge takes a few vectors."""
    size, n = population.shape
    conflicts, by_vertex = np.zeros(size, np.int64), np.zeros((n, LANES), np.uint32)
    for first in range(0, size, LANES):
        group = population[first : first + LANES]
        for i in range(len(group)):
            for v in range(n):
                by_vertex[v, i] = group[i, v]
        total, one = splat(by_vertex, 0), splat(by_vertex, 1)
        for e in range(len(edges)):
            same = equal(load(by_vertex, edges[e, 0]), load(by_vertex, edges[e, 1]))
            total = select(same, add(total, one), total)
        store(by_vertex, 0, total)
        for i in range(len(group)):
            conflicts[first + i] = by_vertex[0, i]
    return conflicts


@kernel
def decode(indptr: np.ndarray, indices: np.ndarray, population: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each order's first-fit colouring, and its fitness: 1 / (colours, less a fraction for uneven classes)."""
    n = population.shape[1]
    colorings, fitness, sizes = np.empty_like(population), np.empty(len(population)), np.empty(n + 1, np.int64)
    for i, order in enumerate(population):
        used, squares = color_in_order(indptr, indices, order, colorings[i], sizes), 0
        sizes[:used] = 0
        for color in colorings[i]:
            squares += 2 * sizes[color] + 1
            sizes[color] += 1
        fitness[i] = 1 / (used - squares / (n * n + 1))
    return colorings, fitness


def selection_weights(fitness: np.ndarray, ranking: bool) -> np.ndarray:
    """Roulette draws in proportion to fitness, and ranking in proportion to 1, 2, ... from the least fit."""
    if not ranking:
        return fitness if fitness.any() else fitness + 1
    ordered = np.sort(fitness)
    return (np.searchsorted(ordered, fitness) + np.searchsorted(ordered, fitness, "right") + 1) / 2


@kernel
def breed(
    population: np.ndarray, weights: np.ndarray, k: int, crossover: float, mutation: float, rng: np.ndarray
) -> np.ndarray:
    """The next generation, of colourings with k colours or, if k is 0, of orders. The fittest survives."""
    children, cumulative, n = np.empty_like(population), np.cumsum(weights), population.shape[1]
    children[0], taken = population[np.argmax(weights)], np.empty(n, np.bool_)
    for child in children[1:]:
        mother = population[weighted(rng, cumulative, len(weights))]
        father = population[weighted(rng, cumulative, len(weights))] if uniform(rng) < crossover else mother
        if k:
            for v in range(n):  # uniform crossover
                child[v] = mother[v] if below(rng, 2) else father[v]
        else:
            order_crossover(mother, father, below(rng, n + 1), below(rng, n + 1), child, taken)
        if uniform(rng) < mutation:
            i, j = below(rng, n), below(rng, k or n)
            if k:
                child[i] = j
            else:
                child[i], child[j] = child[j], child[i]
    return children


@inline
def order_crossover(
    mother: np.ndarray, father: np.ndarray, cut: int, other_cut: int, child: np.ndarray, taken: np.ndarray
) -> None:
    """Keep the mother's vertices between the cuts in place, and fill in the rest in the father's order."""
    low, high, place = min(cut, other_cut), max(cut, other_cut), 0
    for i in range(len(child)):
        child[i], taken[mother[i]] = mother[i], low <= i < high
    for v in father:
        if not taken[v]:
            place = high if place == low else place
            child[place], place = v, place + 1
