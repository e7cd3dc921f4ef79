"""The operators of the genetic algorithm. An individual is a row: colours, or an order of the vertices."""

import numpy as np

from gcp.arrays import Array, Colors, Floats, Ints, Offsets, Rng, Vertices
from gcp.kernels.base.rng import below, uniform, weighted
from gcp.kernels.base.rows import copy
from gcp.kernels.greedy import color_in_order
from gcp.runtime.jit import inline, kernel

_PADDING = 32  # individuals: a row of whole vectors leaves no remainder for a scalar loop


@kernel
def count_conflicts(edges: Vertices, population: Ints) -> Ints:
    """Each individual's conflicting edges. With the population turned on its side, the inner loop is vectorised."""
    size, n = population.shape
    width = -(-size // _PADDING) * _PADDING
    by_vertex = np.zeros((n, width), np.uint32)
    conflicts = np.zeros(width, np.uint32)
    for v in range(n):
        copy(by_vertex[v], population[:, v])
    for e in range(len(edges)):
        u = edges[e, 0]
        v = edges[e, 1]
        for i in range(width):
            conflicts[i] += by_vertex[u, i] == by_vertex[v, i]
    return conflicts[:size]


@kernel
def decode(indptr: Offsets, indices: Vertices, population: Ints) -> tuple[Array, Array]:
    """Each order's first-fit colouring, and its fitness: 1 / (colours, less a fraction for uneven classes)."""
    n = population.shape[1]
    colorings = np.empty_like(population)
    fitness = np.empty(len(population))
    taken = np.empty(n + 1, np.int64)
    for i, order in enumerate(population):
        used = color_in_order(indptr, indices, order, colorings[i], taken)
        squares = (np.bincount(colorings[i]) ** 2).sum()
        fitness[i] = 1 / (used - squares / (n * n + 1))
    return colorings, fitness


def selection_weights(fitness: Floats, ranking: bool) -> Floats:
    """Roulette draws in proportion to fitness, and ranking in proportion to 1, 2, ... from the least fit."""
    if not ranking:
        return fitness if fitness.any() else fitness + 1
    ordered = np.sort(fitness)
    return (np.searchsorted(ordered, fitness) + np.searchsorted(ordered, fitness, "right") + 1) / 2


@kernel
def breed(population: Ints, weights: Floats, k: int, crossover: float, mutation: float, rng: Rng) -> Ints:
    """The next generation, of colourings with k colours or, if k is 0, of orders. The fittest survives."""
    children = np.empty_like(population)
    cumulative = np.cumsum(weights)
    n = population.shape[1]
    children[0] = population[np.argmax(weights)]
    taken = np.empty(n, np.bool_)
    for child in children[1:]:
        mother = population[weighted(rng, cumulative, len(weights))]
        father = population[weighted(rng, cumulative, len(weights))] if uniform(rng) < crossover else mother
        if k:
            for v in range(n):  # uniform crossover
                child[v] = mother[v] if below(rng, 2) else father[v]
        else:
            order_crossover(mother, father, below(rng, n + 1), below(rng, n + 1), child, taken)
        if uniform(rng) < mutation:
            i = below(rng, n)
            j = below(rng, k or n)
            if k:
                child[i] = j
            else:
                child[i], child[j] = child[j], child[i]
    return children


@inline
def order_crossover(mother: Colors, father: Colors, cut: int, other_cut: int, child: Colors, taken: Ints) -> None:
    """Keep the mother's vertices between the cuts in place, and fill in the rest in the father's order."""
    low = min(cut, other_cut)
    high = max(cut, other_cut)
    place = 0
    for i in range(len(child)):
        child[i] = mother[i]
        taken[mother[i]] = low <= i < high
    for v in father:
        if not taken[v]:
            place = high if place == low else place
            child[place] = v
            place += 1
