# Written by 'python -m gcp.study.pipeline'.
stages:
  run-census:
    cmd: python -m gcp.study.census
    deps:
    - gcp/instances/catalog.csv
    - gcp/errors.py
    - gcp/formats/__init__.py
    - gcp/formats/binary.py
    - gcp/formats/compression.py
    - gcp/formats/dimacs.py
    - gcp/formats/edgelist.py
    - gcp/formats/graph6.py
    - gcp/formats/graphml.py
    - gcp/formats/header.py
    - gcp/formats/layout.py
    - gcp/formats/matrixmarket.py
    - gcp/formats/options.py
    - gcp/formats/rows.py
    - gcp/formats/text.py
    - gcp/graph/__init__.py
    - gcp/graph/convert.py
    - gcp/graph/expansion.py
    - gcp/instances/__init__.py
    - gcp/instances/download.py
    - gcp/instances/generators.py
    - gcp/kernels/base/colorings.py
    - gcp/kernels/base/jit.py
    - gcp/kernels/base/lanes.py
    - gcp/kernels/base/rng.py
    - gcp/kernels/greedy/dsatur.py
    - gcp/kernels/greedy/first_fit.py
    - gcp/kernels/greedy/orders.py
    - gcp/kernels/proofs/greedy_clique.py
    - gcp/kernels/search/__init__.py
    - gcp/kernels/search/starts.py
    - gcp/methods/__init__.py
    - gcp/moved.py
    - gcp/parameters.py
    - gcp/run.py
    - gcp/runtime/sources.py
    - gcp/runtime/storage.py
    - gcp/runtime/supervise.py
    - gcp/solve.py
    - gcp/study/census.py
    - gcp/study/plan.py
    - gcp/study/records.py
    - gcp/verify.py
    outs:
    - data/census.csv:
        cache: false
        persist: true
  run-plscol:
    cmd: python -m gcp run plscol
    deps:
    - gcp/instances/catalog.csv
    - gcp/errors.py
    - gcp/formats/__init__.py
    - gcp/formats/binary.py
    - gcp/formats/compression.py
    - gcp/formats/dimacs.py
    - gcp/formats/edgelist.py
    - gcp/formats/graph6.py
    - gcp/formats/graphml.py
    - gcp/formats/header.py
    - gcp/formats/layout.py
    - gcp/formats/matrixmarket.py
    - gcp/formats/options.py
    - gcp/formats/rows.py
    - gcp/formats/text.py
    - gcp/graph/__init__.py
    - gcp/graph/convert.py
    - gcp/graph/expansion.py
    - gcp/instances/__init__.py
    - gcp/instances/download.py
    - gcp/instances/generators.py
    - gcp/kernels/base/bitsets.py
    - gcp/kernels/base/colorings.py
    - gcp/kernels/base/jit.py
    - gcp/kernels/base/journal.py
    - gcp/kernels/base/lanes.py
    - gcp/kernels/base/rng.py
    - gcp/kernels/greedy/dsatur.py
    - gcp/kernels/greedy/first_fit.py
    - gcp/kernels/greedy/orders.py
    - gcp/kernels/proofs/greedy_clique.py
    - gcp/kernels/search/__init__.py
    - gcp/kernels/search/conflict_table.py
    - gcp/kernels/search/starts.py
    - gcp/kernels/search/tabu.py
    - gcp/methods/__init__.py
    - gcp/methods/plscol/__init__.py
    - gcp/methods/plscol/learning.py
    - gcp/methods/rls.py
    - gcp/moved.py
    - gcp/parameters.py
    - gcp/run.py
    - gcp/runtime/sources.py
    - gcp/runtime/storage.py
    - gcp/runtime/supervise.py
    - gcp/solve.py
    - gcp/study/plan.py
    - gcp/study/records.py
    - gcp/verify.py
    params:
    - standard.plscol
    outs:
    - data/runs/plscol:
        cache: false
        persist: true
  report-plscol:
    cmd: python -m gcp report plscol
    deps:
    - notebooks/plscol.ipynb
    - data/runs/plscol
    - data/benchmarks
    - data/census.csv
    - data/colorings
    - data/published
    - gcp
    params:
    - standard.plscol
    outs:
    - reports/plscol.html
    - reports/plscol.ipynb:
        cache: false
    - reports/tables/plscol:
        cache: false
    - figures/plscol:
        cache: false
  run-mmgc:
    cmd: python -m gcp run mmgc
    deps:
    - gcp/instances/catalog.csv
    - gcp/errors.py
    - gcp/formats/__init__.py
    - gcp/formats/binary.py
    - gcp/formats/compression.py
    - gcp/formats/dimacs.py
    - gcp/formats/edgelist.py
    - gcp/formats/graph6.py
    - gcp/formats/graphml.py
    - gcp/formats/header.py
    - gcp/formats/layout.py
    - gcp/formats/matrixmarket.py
    - gcp/formats/options.py
    - gcp/formats/rows.py
    - gcp/formats/text.py
    - gcp/graph/__init__.py
    - gcp/graph/convert.py
    - gcp/graph/expansion.py
    - gcp/instances/__init__.py
    - gcp/instances/download.py
    - gcp/instances/generators.py
    - gcp/kernels/base/bitsets.py
    - gcp/kernels/base/colorings.py
    - gcp/kernels/base/jit.py
    - gcp/kernels/base/lanes.py
    - gcp/kernels/base/rng.py
    - gcp/kernels/greedy/dsatur.py
    - gcp/kernels/greedy/first_fit.py
    - gcp/kernels/greedy/orders.py
    - gcp/kernels/proofs/greedy_clique.py
    - gcp/kernels/search/__init__.py
    - gcp/kernels/search/kempe.py
    - gcp/kernels/search/starts.py
    - gcp/methods/__init__.py
    - gcp/methods/antcol/__init__.py
    - gcp/methods/antcol/construction.py
    - gcp/methods/antcol/trails.py
    - gcp/methods/mmgc.py
    - gcp/moved.py
    - gcp/parameters.py
    - gcp/run.py
    - gcp/runtime/sources.py
    - gcp/runtime/storage.py
    - gcp/runtime/supervise.py
    - gcp/solve.py
    - gcp/study/plan.py
    - gcp/study/records.py
    - gcp/verify.py
    params:
    - standard.mmgc
    outs:
    - data/runs/mmgc:
        cache: false
        persist: true
  report-mmgc:
    cmd: python -m gcp report mmgc
    deps:
    - notebooks/mmgc.ipynb
    - data/runs/mmgc
    - data/benchmarks
    - data/census.csv
    - data/colorings
    - data/published
    - gcp
    params:
    - standard.mmgc
    outs:
    - reports/mmgc.html
    - reports/mmgc.ipynb:
        cache: false
    - reports/tables/mmgc:
        cache: false
    - figures/mmgc:
        cache: false
  run-lavca:
    cmd: python -m gcp run lavca
    deps:
    - gcp/instances/catalog.csv
    - gcp/errors.py
    - gcp/formats/__init__.py
    - gcp/formats/binary.py
    - gcp/formats/compression.py
    - gcp/formats/dimacs.py
    - gcp/formats/edgelist.py
    - gcp/formats/graph6.py
    - gcp/formats/graphml.py
    - gcp/formats/header.py
    - gcp/formats/layout.py
    - gcp/formats/matrixmarket.py
    - gcp/formats/options.py
    - gcp/formats/rows.py
    - gcp/formats/text.py
    - gcp/graph/__init__.py
    - gcp/graph/convert.py
    - gcp/graph/expansion.py
    - gcp/instances/__init__.py
    - gcp/instances/download.py
    - gcp/instances/generators.py
    - gcp/kernels/base/bitsets.py
    - gcp/kernels/base/colorings.py
    - gcp/kernels/base/jit.py
    - gcp/kernels/base/lanes.py
    - gcp/kernels/base/rng.py
    - gcp/kernels/greedy/dsatur.py
    - gcp/kernels/greedy/first_fit.py
    - gcp/kernels/greedy/interchange.py
    - gcp/kernels/greedy/orders.py
    - gcp/kernels/proofs/greedy_clique.py
    - gcp/kernels/search/__init__.py
    - gcp/kernels/search/starts.py
    - gcp/methods/__init__.py
    - gcp/methods/dsatur.py
    - gcp/methods/lavca/__init__.py
    - gcp/methods/lavca/automata.py
    - gcp/moved.py
    - gcp/parameters.py
    - gcp/run.py
    - gcp/runtime/sources.py
    - gcp/runtime/storage.py
    - gcp/runtime/supervise.py
    - gcp/solve.py
    - gcp/study/plan.py
    - gcp/study/records.py
    - gcp/verify.py
    params:
    - standard.lavca
    outs:
    - data/runs/lavca:
        cache: false
        persist: true
  report-lavca:
    cmd: python -m gcp report lavca
    deps:
    - notebooks/lavca.ipynb
    - data/runs/lavca
    - data/benchmarks
    - data/census.csv
    - data/colorings
    - data/published
    - gcp
    params:
    - standard.lavca
    outs:
    - reports/lavca.html
    - reports/lavca.ipynb:
        cache: false
    - reports/tables/lavca:
        cache: false
    - figures/lavca:
        cache: false
  run-abgc:
    cmd: python -m gcp run abgc
    deps:
    - gcp/instances/catalog.csv
    - gcp/errors.py
    - gcp/formats/__init__.py
    - gcp/formats/binary.py
    - gcp/formats/compression.py
    - gcp/formats/dimacs.py
    - gcp/formats/edgelist.py
    - gcp/formats/graph6.py
    - gcp/formats/graphml.py
    - gcp/formats/header.py
    - gcp/formats/layout.py
    - gcp/formats/matrixmarket.py
    - gcp/formats/options.py
    - gcp/formats/rows.py
    - gcp/formats/text.py
    - gcp/graph/__init__.py
    - gcp/graph/convert.py
    - gcp/graph/expansion.py
    - gcp/instances/__init__.py
    - gcp/instances/download.py
    - gcp/instances/generators.py
    - gcp/kernels/base/bitsets.py
    - gcp/kernels/base/colorings.py
    - gcp/kernels/base/jit.py
    - gcp/kernels/base/lanes.py
    - gcp/kernels/base/rng.py
    - gcp/kernels/greedy/dsatur.py
    - gcp/kernels/greedy/first_fit.py
    - gcp/kernels/greedy/orders.py
    - gcp/kernels/greedy/rlf.py
    - gcp/kernels/proofs/greedy_clique.py
    - gcp/kernels/search/__init__.py
    - gcp/kernels/search/board.py
    - gcp/kernels/search/starts.py
    - gcp/methods/__init__.py
    - gcp/methods/abgc/__init__.py
    - gcp/methods/abgc/agents.py
    - gcp/methods/abgc/intervals.py
    - gcp/moved.py
    - gcp/parameters.py
    - gcp/run.py
    - gcp/runtime/sources.py
    - gcp/runtime/storage.py
    - gcp/runtime/supervise.py
    - gcp/solve.py
    - gcp/study/plan.py
    - gcp/study/records.py
    - gcp/verify.py
    params:
    - standard.abgc
    outs:
    - data/runs/abgc:
        cache: false
        persist: true
  report-abgc:
    cmd: python -m gcp report abgc
    deps:
    - notebooks/abgc.ipynb
    - data/runs/abgc
    - data/benchmarks
    - data/census.csv
    - data/colorings
    - data/published
    - gcp
    params:
    - standard.abgc
    outs:
    - reports/abgc.html
    - reports/abgc.ipynb:
        cache: false
    - reports/tables/abgc:
        cache: false
    - figures/abgc:
        cache: false
  run-survey:
    cmd: python -m gcp run survey
    deps:
    - gcp/instances/catalog.csv
    - gcp/errors.py
    - gcp/formats/__init__.py
    - gcp/formats/binary.py
    - gcp/formats/compression.py
    - gcp/formats/dimacs.py
    - gcp/formats/edgelist.py
    - gcp/formats/graph6.py
    - gcp/formats/graphml.py
    - gcp/formats/header.py
    - gcp/formats/layout.py
    - gcp/formats/matrixmarket.py
    - gcp/formats/options.py
    - gcp/formats/rows.py
    - gcp/formats/text.py
    - gcp/graph/__init__.py
    - gcp/graph/convert.py
    - gcp/graph/expansion.py
    - gcp/instances/__init__.py
    - gcp/instances/download.py
    - gcp/instances/generators.py
    - gcp/kernels/base/bitsets.py
    - gcp/kernels/base/colorings.py
    - gcp/kernels/base/jit.py
    - gcp/kernels/base/journal.py
    - gcp/kernels/base/lanes.py
    - gcp/kernels/base/rng.py
    - gcp/kernels/greedy/__init__.py
    - gcp/kernels/greedy/dsatur.py
    - gcp/kernels/greedy/first_fit.py
    - gcp/kernels/greedy/interchange.py
    - gcp/kernels/greedy/lst.py
    - gcp/kernels/greedy/orders.py
    - gcp/kernels/greedy/rlf.py
    - gcp/kernels/proofs/greedy_clique.py
    - gcp/kernels/search/__init__.py
    - gcp/kernels/search/annealing.py
    - gcp/kernels/search/board.py
    - gcp/kernels/search/conflict_table.py
    - gcp/kernels/search/kempe.py
    - gcp/kernels/search/starts.py
    - gcp/kernels/search/tabu.py
    - gcp/methods/__init__.py
    - gcp/methods/abgc/__init__.py
    - gcp/methods/abgc/agents.py
    - gcp/methods/abgc/intervals.py
    - gcp/methods/antcol/__init__.py
    - gcp/methods/antcol/construction.py
    - gcp/methods/antcol/trails.py
    - gcp/methods/dsatur.py
    - gcp/methods/first_fit.py
    - gcp/methods/ga/__init__.py
    - gcp/methods/ga/operators.py
    - gcp/methods/gis.py
    - gcp/methods/hopfield.py
    - gcp/methods/largest_first.py
    - gcp/methods/lavca/__init__.py
    - gcp/methods/lavca/automata.py
    - gcp/methods/lst.py
    - gcp/methods/mmgc.py
    - gcp/methods/plscol/__init__.py
    - gcp/methods/plscol/learning.py
    - gcp/methods/random_sequential.py
    - gcp/methods/rlf.py
    - gcp/methods/rls.py
    - gcp/methods/sa_fixed_k.py
    - gcp/methods/sa_kempe.py
    - gcp/methods/sa_penalty.py
    - gcp/methods/smallest_last.py
    - gcp/methods/tabucol/__init__.py
    - gcp/methods/tabucol/sampling.py
    - gcp/moved.py
    - gcp/parameters.py
    - gcp/run.py
    - gcp/runtime/sources.py
    - gcp/runtime/storage.py
    - gcp/runtime/supervise.py
    - gcp/solve.py
    - gcp/study/plan.py
    - gcp/study/records.py
    - gcp/verify.py
    params:
    - standard.survey
    outs:
    - data/runs/survey:
        cache: false
        persist: true
  report-survey:
    cmd: python -m gcp report survey
    deps:
    - notebooks/survey.ipynb
    - data/runs/survey
    - data/benchmarks
    - data/census.csv
    - data/colorings
    - data/published
    - gcp
    params:
    - standard.survey
    outs:
    - reports/survey.html
    - reports/survey.ipynb:
        cache: false
    - reports/tables/survey:
        cache: false
    - figures/survey:
        cache: false
  run-records:
    cmd: python -m gcp run records
    deps:
    - gcp/instances/catalog.csv
    - gcp/errors.py
    - gcp/formats/__init__.py
    - gcp/formats/binary.py
    - gcp/formats/compression.py
    - gcp/formats/dimacs.py
    - gcp/formats/edgelist.py
    - gcp/formats/graph6.py
    - gcp/formats/graphml.py
    - gcp/formats/header.py
    - gcp/formats/layout.py
    - gcp/formats/matrixmarket.py
    - gcp/formats/options.py
    - gcp/formats/rows.py
    - gcp/formats/text.py
    - gcp/graph/__init__.py
    - gcp/graph/convert.py
    - gcp/graph/expansion.py
    - gcp/instances/__init__.py
    - gcp/instances/download.py
    - gcp/instances/generators.py
    - gcp/kernels/base/bitsets.py
    - gcp/kernels/base/colorings.py
    - gcp/kernels/base/jit.py
    - gcp/kernels/base/journal.py
    - gcp/kernels/base/lanes.py
    - gcp/kernels/base/minima.py
    - gcp/kernels/base/rng.py
    - gcp/kernels/greedy/__init__.py
    - gcp/kernels/greedy/dsatur.py
    - gcp/kernels/greedy/first_fit.py
    - gcp/kernels/greedy/orders.py
    - gcp/kernels/proofs/backtrack.py
    - gcp/kernels/proofs/encoding.py
    - gcp/kernels/proofs/fractional.py
    - gcp/kernels/proofs/greedy_clique.py
    - gcp/kernels/proofs/max_clique.py
    - gcp/kernels/proofs/reduction.py
    - gcp/kernels/proofs/sat.py
    - gcp/kernels/search/__init__.py
    - gcp/kernels/search/board.py
    - gcp/kernels/search/conflict_table.py
    - gcp/kernels/search/edge_weighting.py
    - gcp/kernels/search/eviction.py
    - gcp/kernels/search/head.py
    - gcp/kernels/search/iterated.py
    - gcp/kernels/search/partial.py
    - gcp/kernels/search/partialcol.py
    - gcp/kernels/search/starts.py
    - gcp/kernels/search/tabu.py
    - gcp/methods/__init__.py
    - gcp/methods/auto.py
    - gcp/methods/edge_weighting.py
    - gcp/methods/eviction.py
    - gcp/methods/head.py
    - gcp/methods/partialcol.py
    - gcp/methods/plscol/__init__.py
    - gcp/methods/plscol/learning.py
    - gcp/methods/tabucol/__init__.py
    - gcp/methods/tabucol/sampling.py
    - gcp/moved.py
    - gcp/parameters.py
    - gcp/portfolio/arms.py
    - gcp/portfolio/core.py
    - gcp/portfolio/lineup.py
    - gcp/portfolio/rounds.py
    - gcp/run.py
    - gcp/runtime/sources.py
    - gcp/runtime/storage.py
    - gcp/runtime/supervise.py
    - gcp/solve.py
    - gcp/study/plan.py
    - gcp/study/records.py
    - gcp/verify.py
    params:
    - standard.records
    outs:
    - data/runs/records:
        cache: false
        persist: true
  report-records:
    cmd: python -m gcp report records
    deps:
    - notebooks/records.ipynb
    - data/runs/records
    - data/benchmarks
    - data/census.csv
    - data/colorings
    - data/published
    - gcp
    params:
    - standard.records
    outs:
    - reports/records.html
    - reports/records.ipynb:
        cache: false
    - reports/tables/records:
        cache: false
    - figures/records:
        cache: false
  report-tour:
    cmd: python -m gcp report tour
    deps:
    - notebooks/tour.ipynb
    - gcp
    outs:
    - reports/tour.html
    - reports/tour.ipynb:
        cache: false
  front-page:
    cmd: python -m gcp.study.front
    deps:
    - gcp/study/front.py
    - notebooks/plscol.ipynb
    - notebooks/mmgc.ipynb
    - notebooks/lavca.ipynb
    - notebooks/abgc.ipynb
    - notebooks/survey.ipynb
    - notebooks/records.ipynb
    - reports/tables/plscol/claims.csv
    - reports/tables/mmgc/claims.csv
    - reports/tables/lavca/claims.csv
    - reports/tables/abgc/claims.csv
    - reports/tables/survey/claims.csv
    - reports/tables/records/claims.csv
    outs:
    - reports/index.html
    - reports/README.md:
        cache: false
