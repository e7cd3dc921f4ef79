"""Milliseconds for one ant's colouring of DSJC500.5, beside GCol's RLF. Run it on an idle machine.

An ant's time is a whole ANTCOL run divided by its ants, so it includes its share of the trail updates.
"""

import gcol
from harness import fastest, header, row, to_networkx

import gcp
from gcp.study.records import processor

if __name__ == "__main__":
    graph = gcp.instance("DSJC500.5")
    converted = to_networkx(graph)
    ant = fastest(lambda: gcp.solve(graph, "antcol", ants=100, max_iterations=10), 4) / 1000
    rlf = fastest(lambda: gcol.node_coloring(converted, "rlf"), 4)
    print(f"{processor()}; fastest of 4\n")
    header("Graph", "One ant, ms", "GCol's RLF, ms", "Ratio")
    row([graph.name, f"{1000 * ant:.2f}", f"{1000 * rlf:.0f}", f"{rlf / ant:.0f}"])
