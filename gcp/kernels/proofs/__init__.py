"""Lower bounds and exact answers: cliques, the fractional bound, exhaustive search, SAT and the reductions."""
