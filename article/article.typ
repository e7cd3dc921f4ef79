#import "layout.typ": *
#import "records.typ": *

#let citation = yaml("/CITATION.cff")
#let plain = row(rows("records", "default_summary"), "GCP")
#let improved = rows("equitable", "improved")

#show: article.with(
  title: "Five papers on graph colouring, run again",
  subtitle: "A replication, and a solver whose answers can be checked",
  author: citation.authors.first().name,
  abstract: [
    Heuristics for graph colouring are mostly known by the tables in their papers. We rewrote the methods of four such
    papers and of one survey, ran them again, and judged each claim by a stated rule. The results are mixed. The ant
    colony MMGC reaches its published table, and beats its predecessor as claimed. The learning tabu search PLSCOL
    cannot be told from its table on most graphs, but succeeds clearly less often on
    #word(numbers("plscol").worse.len()). The agent algorithm ABGC comes close to its tables only with rules that are in
    its author's program and not in the thesis that describes it. The learning automata of LAVCA, as printed, do no
    better than the same construction without learning. Among the survey's methods, tabu search is best in short runs.
    The one large gap that we could trace came mostly from a single unstated rule. The same code base holds a general
    solver. In a minute on two cores, it reaches the best known colouring of
    #whole(int(plain.graphs) - int(plain.at("above it"))) of #plain.graphs benchmarks, on which it was tuned, and proves
    #plain.at("proved optimal") optimal. It also finds equitable colourings of #improved.len() graphs with fewer colours
    than the tables that we know of. Every run can be replayed exactly, and one command rebuilds this article from the
    records of the runs.
  ],
)

#include "sections/introduction.typ"
#include "sections/rules.typ"
#include "sections/plscol.typ"
#include "sections/mmgc.typ"
#include "sections/lavca.typ"
#include "sections/abgc.typ"
#include "sections/survey.typ"
#include "sections/lessons.typ"
#include "sections/solver.typ"
#include "sections/threats.typ"

= Code and data

This article is part of version #citation.version of the software `gcp`, which has the MIT licence. The command
`make reproduce` rebuilds every figure and table, and this text, from the stored records. `make verify` checks every stored
colouring and the witness of every stored proof, and `gcp replay` makes recorded runs again from their seeds. Each paper
has a report with all of its tables beside ours, our departures from it, and a notebook that can be rerun on other
graphs. The benchmark graphs are the work of the contributors to the DIMACS and COLOR challenges, and are downloaded
when first needed. The manual credits each collection, and names the versions of the other solvers that we ran.

#bibliography("references.bib", title: "References", style: "ieee")
