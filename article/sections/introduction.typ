= The problem

To colour a graph is to give each vertex a colour so that no edge joins two vertices of the same one. An edge that does
is a _conflict_, and the vertices of one colour form a _class_. The aim is to use as few colours as possible. If the
vertices are exams, and an edge means that some student sits both, a colouring is a timetable @timetabling. If they are
transmitters that could interfere, it is a plan of frequencies @frequencies. The problem is NP-hard @hardness, and the
fewest colours are still unknown for some random graphs of a few hundred vertices.

So most work on it is heuristic. Greedy methods such as DSATUR @dsatur and RLF @rlf colour each vertex once, and are
fast but wasteful. Local searches such as tabu search @tabucol and simulated annealing @annealing recolour vertices
again and again. The strongest methods, called _memetic_, breed colourings and improve each by tabu search @hybrid
@head. A new heuristic is nearly always supported in the same way, by a table of the colours that it reached on a
standard set of graphs, such as DSJC500.1, a random graph of 500 vertices in which a tenth of the pairs are joined.
Later papers then quote that table as a rival's result, often without running the rival. It therefore matters whether a
reader who follows a paper's text arrives at its table.

We tried to do that for five publications, which appeared between 2006 and 2019. Four propose a method: a tabu search
that learns where to restart (PLSCOL @plscol), an ant colony (MMGC @mmgc), a network of learning automata (LAVCA
@lavca), and a group of agents that repair conflicts (ABGC @abgc). The fifth surveys the main families of methods
@survey. They cover a wide range of ideas, but they are not a random sample of the literature. Our study is a
replication in the sense of the ReScience initiative @rescience: we wrote new code from the descriptions, and asked
whether it supports the same conclusions. A claim that we do not reproduce is not thereby shown to be false. It is a
claim that we could not reach from the text, which may be our fault or a matter of details that had no room there.

We first explain how a claim is judged, and then take the papers in turn. After that we ask what they have in common,
describe the solver that grew out of the work, and list the reasons to doubt our results.
