#import "../layout.typ": *
#import "../records.typ": *

#let n = numbers("plscol")
#let table-2 = rows("plscol", "table_2_PLSCOL")
#let rls = rows("plscol", "table_2_RLS")
#let successes(table, whose) = whole(column(table, whose + ": successes").sum())
#let readings = rows("plscol", "readings")
#let long = rows("plscol", "readings_long")
#let patient(graph, what) = cell(long, graph, "gives up 10 times later: " + what)
#let closed = n.worse.filter(graph => patient(graph, "successes") >= cell(long, graph, "paper: successes"))
#require(closed == ("DSJR500.5",), "a longer search closes one significant gap")

#expect("plscol", "Does learning save colours in short runs?", "yes", kind: "questions")
#expect("plscol", "Learning helps: PLSCOL beats PLSCOL0 (Table 6).", "reproduced")
#expect("plscol", "PLSCOL succeeds as often as Table 2 says.", "not reproduced")
#require(n.worse.len() == 3, "PLSCOL falls short on three graphs")
#let duel = n.duels.PLSCOL0
#let gain(rival, graph) = n.duels.at(rival).PLSCOL.at(graph) - n.duels.at(rival).at(rival).at(graph)
#let harmed = duel.PLSCOL.keys().filter(graph => gain("PLSCOL0", graph) < 0)
#require(harmed == ("le450_15c", "le450_15d"), "learning does harm on two graphs")
#answer("plscol")

Tabu search fixes the number of colours and tries to remove the conflicts. Each _move_ recolours one vertex in the best
way that does not undo a recent move, and the _tenure_ says for how long a move counts as recent. Zhou, Duval and Hao
@plscol keep a probability for each vertex and colour. They start a search from the likeliest colours, rename the
result's colours to match the start as well as possible, and reward the colours that stayed. A colour that a vertex left
is penalised by a share $beta$. Their paper runs each of #table-2.len() difficult graphs ten times for five hours, and
prints the fewest colours reached, with the successes and their mean moves and times. From those we estimate how many
moves five hours allowed on each graph. Our runs have that many, and aim straight at the paper's number of colours. The
penalty $beta$ was tuned for each graph but not published, so we tuned it again.

#plot("plscol/gaps")[
  How often PLSCOL reaches the paper's number of colours, $k$, and how many moves a success takes. A star marks a graph
  on which our version succeeds significantly less often. Where it never succeeds, it has no mean.
] <plscol-gaps>

#let against(graph, table: table-2, ours: "ours") = {
  let count(whose) = row(table, graph).at(whose + ": successes")
  graph + " (" + count(ours) + " against " + count("paper") + ")"
}
#let slowest = n.effort.pairs().filter(((_, ratio)) => ratio > 10)
#let never = table-2.filter(row => row.at("ours: successes") == "0" and row.instance not in n.worse)
#let lead(row) = int(row.at("ours: successes")) - int(row.at("paper: successes"))
#let wide(sign) = table-2.filter(row => sign * lead(row) >= 5 and row.instance not in n.worse).map(row => row.instance)
#require(
  table-2.all(row => row.instance in n.worse or float(row.at("ours: p")) >= 0.05 / table-2.len()),
  "no gain is significant",
)
#require(slowest.map(array.first) == ("DSJC500.1", "flat300_28_0"), "two graphs take ten times the moves")
In all, #successes(table-2, "ours") of our runs succeed, and #successes(table-2, "paper") of the paper's (@plscol-gaps).
With ten runs on each side, only a large difference on a graph can be significant. There are #word(n.worse.len()), all
in the paper's favour: #listed(n.worse.map(against)). So we do not reproduce the table as a whole. Other differences are
large but could be chance. We are behind on #listed(wide(-1).map(against)) and ahead on #listed(wide(1).map(against)),
and we never succeed on #word(never.len()) more graphs where the paper rarely does. On the median graph with a success,
one takes #fixed(median(n.effort.values()), 1) times as many moves as in the paper, but the factor is
#listed(slowest.map(((graph, ratio)) => whole(ratio) + " on " + graph)).

#expect("plscol", "RLS succeeds as often as Table 2 says.", "reproduced")
#expect("plscol", "Every run solves every easy graph (Table 5).", "reproduced")
#expect("plscol", "It colours le450_25c and le450_25d with 25 colours within an hour (Table 4).", "reproduced")
#expect(
  "plscol",
  "On most graphs, PLSCOL is as good as the best of three other local searches (Table 3).",
  "reproduced",
)
#require(not n.has_printed_count, "PLSCOL would fail the paper's own count in Table 3")
Much else does hold. Our PLSCOL solves each of the paper's easier graphs in every run, and finds the optimal colourings
of le450_25c and le450_25d that the paper singles out. Its best result equals or beats that of three quoted local
searches on #n.as_good.first() of #n.as_good.last() graphs, where the paper's does on #n.printed_as_good. The paper's
claim has no count, and we read it as “on most graphs”. Held to the paper's own count, ours would fall short. Our
version of the authors' earlier method, RLS @rls, has #successes(rls, "ours") successes where theirs has
#successes(rls, "paper"), mostly with less than five hours' moves. It never succeeds on
#word(column(rls, "ours: successes").filter(count => count == 0).len()) graphs, where the paper's succeeds too rarely
for our test to tell a difference, so this agreement is a weak one.

#expect("plscol", "PLSCOL0 succeeds as often as Table 6 says.", "reproduced")
#expect("plscol", "PLSCOL1 succeeds as often as Table 7 says.", "reproduced")
#let restarts = rows("plscol", "table_6_PLSCOL0")
#let unmatched = rows("plscol", "table_7_PLSCOL1")
The paper also has two simpler versions. PLSCOL0 runs the tabu search from random starts, with no learning, and PLSCOL1
learns but does not match the colours. Like RLS, each has its own target, which on most graphs is easier than PLSCOL's,
so their totals cannot be compared with PLSCOL's. Given the moves of five hours, our PLSCOL0 has
#successes(restarts, "ours") successes where theirs has #successes(restarts, "paper"), and our PLSCOL1 has
#successes(unmatched, "ours") against #successes(unmatched, "paper"). Neither is significantly behind on any graph, so
these runs give no clear sign that our tabu search is the weaker one.

#require("tenure by vertices" in n.closing.at("DSJC500.1"), "the other tenure closes the gap on DSJC500.1")
#require(n.worse.all(graph => n.closing.at(graph) == ()), "no reading closes a significant gap in short runs")
#let tuning = rows("plscol", "beta_choice")
#let untuned = n.worse.filter(graph => cell(tuning, graph, "PLSCOL: successes") == 0)
#require(calc.abs(n.search_length - 1) < 0.1, "our searches last as long as the paper's")
The text, which we have as a preprint, can be read in more than one way. Its formula makes the tenure grow with the
number of conflicting edges, and its prose with the number of conflicting vertices. It also does not say which of
several equally good colourings a search hands back, and it may measure a search's progress against the best of the
whole run. We follow the formula, and measure each search against its own best. Our searches then last about as long as
the paper's counts of restarts imply, with a median ratio of #fixed(n.search_length, 2) for PLSCOL0. Afterwards we tried
#word(n.other_readings) variants of these choices and of a search's length, in much shorter runs, of
#whole(n.reading_moves / 1e6) million moves. On DSJC500.1 the paper's mean implies at least
#word(cell(readings, "The paper had at least", "DSJC500.1")) successes within that budget. Our reading has
#word(cell(readings, "Our reading", "DSJC500.1")), the tenure of the prose has
#word(cell(readings, "Tenure counts conflicting vertices", "DSJC500.1")), and #word(n.closing.at("DSJC500.1").len() - 1)
other variants also have enough. In those runs, none helps enough on the #word(n.worse.len()) graphs with a significant
shortfall.

#let total-of(row) = row.values().slice(1).map(int).sum()
#require(
  readings.slice(0, -1).sorted(key: total-of).last().values().first() == "Tabu search gives up 10 times later",
  "the longer search is the best variant",
)
#let with-patience = against.with(table: long, ours: "gives up 10 times later")
The best variant lets a search go ten times as long without progress as the paper prints. We ran it again on fresh
seeds, with the moves of five hours. It has the paper's successes on #listed(closed.map(with-patience)), and on
DSJC500.1 it takes #word(calc.round(patient("DSJC500.1", "moves") / cell(long, "DSJC500.1", "paper: moves"))) times the
paper's moves, not #whole(n.effort.at("DSJC500.1")). It stays behind on
#listed(n.worse.filter(graph => graph not in closed).map(with-patience)). It is not the printed setting, so the verdict
stands, and we have found no cause that explains all #word(n.worse.len()) gaps. Our $beta$ is one suspect, since on
#word(untuned.len()) of those graphs the value that we chose had no success in tuning. The authors offer their code on
request, and a comparison with it would be the natural next step.

#let wins(rival, method) = n.duels.at(rival).at(method).values().sum()
#let points = n.extra_failures.PLSCOL0.map(share => whole(100 * share))
#let score(graph) = graph + " (" + str(duel.PLSCOL.at(graph)) + " against " + str(duel.PLSCOL0.at(graph)) + ")"
#require(
  harmed.all(graph => cell(restarts, graph, "paper: successes") > cell(table-2, graph, "paper: successes")),
  "learning does harm there in the paper too",
)
The paper's main claim is that the learning helps, and we reproduce it. With PLSCOL's target for both, and equal moves,
PLSCOL succeeds in #wins("PLSCOL0", "PLSCOL") runs and PLSCOL0 in #wins("PLSCOL0", "PLSCOL0"). That is a gain of
#points.join(" to ") percentage points, with $beta$ tuned for each graph and nothing to tune in PLSCOL0. PLSCOL is
ahead on #duel.PLSCOL.keys().filter(graph => gain("PLSCOL0", graph) > 0).len() graphs, and behind only on
#listed(harmed.map(score)), where the paper also finds random restarts better. Learning helps in runs of
#whole(n.short_moves / 1e6) million moves too, which lower the number of colours one step at a time. There it saves
#colours(n.savings.learning).

#expect("plscol", "Does matching save colours in short runs?", "yes, but below the margin", kind: "questions")
#expect("plscol", "Matching helps: PLSCOL beats PLSCOL1 (Table 7).", "undecided")
#let matching = n.duels.PLSCOL1
#let extra = gain.with("PLSCOL1")
#let decisive = matching.PLSCOL.keys().sorted(key: extra).last()
#let (least, most) = n.extra_failures.PLSCOL1.map(share => 100 * share)
#let harder = unmatched.filter(row => int(row.at("paper: k")) > cell(table-2, row.instance, "paper: k"))
#require(matching.PLSCOL.keys().map(extra).sum() <= extra(decisive), "one graph accounts for the gain of matching")
#require(matching.PLSCOL1.at(decisive) == 0, "PLSCOL1 never succeeds there")
Whether the matching helps is undecided. Within the smaller of their two budgets on each graph, PLSCOL succeeds in
#wins("PLSCOL1", "PLSCOL") runs and PLSCOL1 in #wins("PLSCOL1", "PLSCOL1"), so the effect lies between a loss
of #whole(-least) points and a gain of #whole(most). The whole difference comes from #decisive, where PLSCOL has
#matching.PLSCOL.at(decisive) successes and PLSCOL1 has none. Our PLSCOL1 seems stronger than the paper's, as it reaches
PLSCOL's target on #word(harder.filter(row => matching.PLSCOL1.at(row.instance) > 0).len()) of the #harder.len() graphs
where theirs needs more colours. In the short runs, matching saves #colours(n.savings.matching), which is probably less
than our margin. Each version has its own tuned $beta$, so these comparisons reflect that choice as well.

#expect("plscol", "PLSCOL beats RLS (Table 2).", "reproduced")
#let behind = duel.PLSCOL.keys().filter(graph => gain("RLS", graph) < 0)
#require(wins("RLS", "PLSCOL") == wins("sideways RLS", "PLSCOL"), "both readings of RLS have one budget")
PLSCOL also beats RLS, which has a plain descent in place of tabu search. RLS's moves cost more, so its $beta$ was tuned
with fewer of them, and on most graphs we compare the two within fewer moves than five hours allowed. PLSCOL then
succeeds in #wins("RLS", "PLSCOL") runs and RLS in #wins("RLS", "RLS"), although RLS is ahead on #listed(behind). The
paper's Figure 2 suggests that its descent also makes moves that leave the number of conflicts unchanged. Under that
reading, with $beta$ tuned again, RLS succeeds in #wins("sideways RLS", "sideways RLS") runs.

#expect("plscol", "Its time to a colouring is sensitive to its penalty β (Table 8).", "undecided")
The paper also claims that $beta$ matters. Our long runs for that claim are not complete, so it is undecided.
