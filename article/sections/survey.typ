#import "../layout.typ": *
#import "../records.typ": *

#let n = numbers("survey")
#let summary = rows("survey", "summary")
#let above(method) = whole(cell(summary, method, "% above the best known"))
#let special = rows("survey", "smallest_last")
#let failing(family) = row(special, family).counterexamples + " of " + row(special, family).graphs

#require(n.leaders == ("tabu search: all moves", "tabu search: PLSCOL"), "two forms of tabu search lead")
#expect("survey", "No method dominates the others.", "reproduced")
#expect("survey", "Smallest last is optimal on Mycielski graphs.", "counterexample", kind: "theorems")
#answer("survey")

Bilski @survey describes greedy methods, tabu search, annealing, genetic algorithms, ant colonies and neural networks,
and concludes that there is no way to compare them all. Our comparison is therefore not a replication, and it is only
one of many that could be made. With the methods of the other four papers it has #summary.len() entries. Each ran
#word(n.seeds) times on #n.graphs graphs, with settings that we did not tune, and the median search took
#fixed(n.seconds, 1) seconds. Some searches borrow a greedy colouring to start from. If one fails to improve on that
start, we count it as having no result on that graph.

#plot("survey/ranking")[
  The methods in the order of their mean ranks. Searches are blue, and greedy methods orange. A note gives the number of
  graphs on which a method has a result, if it lacks some. Two ranks differ by Nemenyi's test if their grey bars do not
  meet.
] <ranking>

#require(
  summary.slice(0, calc.quo(summary.len(), 2)).all(row => "genetic" not in row.method),
  "genetic methods rank low",
)
#require(summary.slice(0, n.alike + 1).any(row => row.iterations == ""), "a greedy method is among those alike")
#require(n.natural_order_is_optimal, "smallest last is optimal in the natural order")
#require(n.greedy == "dsatur + interchange", "DSATUR with interchange is the best greedy method")
Plain tabu search has the best mean rank, and ends #above("tabu search: all moves")% above the best known colours on the
average graph (@ranking). By Wilcoxon's test over the graphs, with no correction, it beats every other method but
PLSCOL, so we report a tie. The rest of the order is less certain. Nemenyi's test @ranks, which allows for all the
pairs, cannot separate #n.alike of the methods from the first, and those include some greedy ones. ABGC, with two of its
program's rules added, ends #above("other: ABGC")% above the best known, and MMGC #above("ants: MMGC")%. The best-ranked
greedy method, DSATUR with a swap of two colours whenever that saves a new one, ends #above(n.greedy)% above it. The
genetic algorithms are in the lower half, but the survey leaves their operators to other sources, and ours are the
plainest. Those that are combined with tabu search are among the best methods known @head.

#require(rows("survey", "claims").all(row => row.verdict == "reproduced"), "all the survey's comparisons hold")
#let refuted = rows("survey", "theorems").filter(row => row.finding != "no counterexample")
#require(refuted.len() == 2, "no other statement has a counterexample")
#expect("survey", "Smallest last is optimal on Johnson graphs, read as subsets.", "counterexample", kind: "theorems")
The survey's #word(rows("survey", "claims").len()) comparative claims all hold, and every method is beaten on at least
#word(n.fewest_defeats) graphs. It also states several theorems, which an experiment can refute but not prove. One is
that the order _smallest last_, which colours last a vertex of least degree, is optimal on several families of graphs.
On Mycielski graphs, which need many colours although they have no triangle, this depends on how ties are broken. It is
optimal when the vertices are numbered as they are built, but it fails in #failing("Mycielski graphs") random
numberings, and the smallest counterexample that we met is stored with the report. For “Johnson graphs” we found no
counterexample if the name means D. S. Johnson's hard cases for greedy methods @worst, as we believe it does, and many
if it means the graphs of overlapping subsets. No other statement that we tested failed.
