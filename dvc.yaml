# Written by 'python -m gcp.study.pipeline'.
stages:
  run-census:
    cmd: python -m gcp.study.census
    deps:
    - gcp/instances/catalog.csv
    - gcp/errors.py
    - gcp/formats/__init__.py
    - gcp/formats/binary.py
    - gcp/formats/dimacs.py
    - gcp/formats/edgelist.py
    - gcp/formats/text.py
    - gcp/graph.py
    - gcp/instances/__init__.py
    - gcp/instances/download.py
    - gcp/instances/generators.py
    - gcp/storage.py
    - gcp/study/census.py
    outs:
    - data/census.csv:
        cache: false
        persist: true
  run-plscol:
    cmd: python -m gcp run plscol
    deps:
    - gcp/instances/catalog.csv
    - gcp/convert.py
    - gcp/errors.py
    - gcp/expansion.py
    - gcp/formats/__init__.py
    - gcp/formats/binary.py
    - gcp/formats/dimacs.py
    - gcp/formats/edgelist.py
    - gcp/formats/text.py
    - gcp/graph.py
    - gcp/instances/__init__.py
    - gcp/instances/download.py
    - gcp/instances/generators.py
    - gcp/kernels/clique.py
    - gcp/kernels/conflicts.py
    - gcp/kernels/greedy.py
    - gcp/kernels/jit.py
    - gcp/kernels/lanes.py
    - gcp/kernels/learning.py
    - gcp/kernels/rng.py
    - gcp/kernels/saturation.py
    - gcp/kernels/tabu.py
    - gcp/methods/__init__.py
    - gcp/methods/plscol.py
    - gcp/methods/rls.py
    - gcp/parameters.py
    - gcp/run.py
    - gcp/solve.py
    - gcp/sources.py
    - gcp/storage.py
    - gcp/study/plan.py
    - gcp/study/records.py
    - gcp/supervise.py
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
    - gcp/convert.py
    - gcp/errors.py
    - gcp/expansion.py
    - gcp/formats/__init__.py
    - gcp/formats/binary.py
    - gcp/formats/dimacs.py
    - gcp/formats/edgelist.py
    - gcp/formats/text.py
    - gcp/graph.py
    - gcp/instances/__init__.py
    - gcp/instances/download.py
    - gcp/instances/generators.py
    - gcp/kernels/ants.py
    - gcp/kernels/bitsets.py
    - gcp/kernels/clique.py
    - gcp/kernels/colony.py
    - gcp/kernels/greedy.py
    - gcp/kernels/jit.py
    - gcp/kernels/kempe.py
    - gcp/kernels/lanes.py
    - gcp/kernels/rng.py
    - gcp/methods/__init__.py
    - gcp/methods/antcol.py
    - gcp/methods/mmgc.py
    - gcp/parameters.py
    - gcp/run.py
    - gcp/solve.py
    - gcp/sources.py
    - gcp/storage.py
    - gcp/study/plan.py
    - gcp/study/records.py
    - gcp/supervise.py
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
    - gcp/convert.py
    - gcp/errors.py
    - gcp/expansion.py
    - gcp/formats/__init__.py
    - gcp/formats/binary.py
    - gcp/formats/dimacs.py
    - gcp/formats/edgelist.py
    - gcp/formats/text.py
    - gcp/graph.py
    - gcp/instances/__init__.py
    - gcp/instances/download.py
    - gcp/instances/generators.py
    - gcp/kernels/automata.py
    - gcp/kernels/bitsets.py
    - gcp/kernels/clique.py
    - gcp/kernels/greedy.py
    - gcp/kernels/interchange.py
    - gcp/kernels/jit.py
    - gcp/kernels/lanes.py
    - gcp/kernels/rng.py
    - gcp/kernels/saturation.py
    - gcp/methods/__init__.py
    - gcp/methods/dsatur.py
    - gcp/methods/lavca.py
    - gcp/parameters.py
    - gcp/run.py
    - gcp/solve.py
    - gcp/sources.py
    - gcp/storage.py
    - gcp/study/plan.py
    - gcp/study/records.py
    - gcp/supervise.py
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
    - gcp/convert.py
    - gcp/errors.py
    - gcp/expansion.py
    - gcp/formats/__init__.py
    - gcp/formats/binary.py
    - gcp/formats/dimacs.py
    - gcp/formats/edgelist.py
    - gcp/formats/text.py
    - gcp/graph.py
    - gcp/instances/__init__.py
    - gcp/instances/download.py
    - gcp/instances/generators.py
    - gcp/kernels/agents.py
    - gcp/kernels/bitsets.py
    - gcp/kernels/board.py
    - gcp/kernels/clique.py
    - gcp/kernels/greedy.py
    - gcp/kernels/intervals.py
    - gcp/kernels/jit.py
    - gcp/kernels/lanes.py
    - gcp/kernels/rng.py
    - gcp/kernels/sets.py
    - gcp/kernels/starts.py
    - gcp/methods/__init__.py
    - gcp/methods/abgc.py
    - gcp/parameters.py
    - gcp/run.py
    - gcp/solve.py
    - gcp/sources.py
    - gcp/storage.py
    - gcp/study/plan.py
    - gcp/study/records.py
    - gcp/supervise.py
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
    - gcp/convert.py
    - gcp/errors.py
    - gcp/expansion.py
    - gcp/formats/__init__.py
    - gcp/formats/binary.py
    - gcp/formats/dimacs.py
    - gcp/formats/edgelist.py
    - gcp/formats/text.py
    - gcp/graph.py
    - gcp/instances/__init__.py
    - gcp/instances/download.py
    - gcp/instances/generators.py
    - gcp/kernels/agents.py
    - gcp/kernels/annealing.py
    - gcp/kernels/ants.py
    - gcp/kernels/automata.py
    - gcp/kernels/bitsets.py
    - gcp/kernels/board.py
    - gcp/kernels/clique.py
    - gcp/kernels/colony.py
    - gcp/kernels/conflicts.py
    - gcp/kernels/evolution.py
    - gcp/kernels/greedy.py
    - gcp/kernels/interchange.py
    - gcp/kernels/intervals.py
    - gcp/kernels/jit.py
    - gcp/kernels/kempe.py
    - gcp/kernels/lanes.py
    - gcp/kernels/learning.py
    - gcp/kernels/orders.py
    - gcp/kernels/residual.py
    - gcp/kernels/rng.py
    - gcp/kernels/sampling.py
    - gcp/kernels/saturation.py
    - gcp/kernels/sets.py
    - gcp/kernels/starts.py
    - gcp/kernels/tabu.py
    - gcp/methods/__init__.py
    - gcp/methods/abgc.py
    - gcp/methods/antcol.py
    - gcp/methods/dsatur.py
    - gcp/methods/first_fit.py
    - gcp/methods/ga.py
    - gcp/methods/gis.py
    - gcp/methods/hopfield.py
    - gcp/methods/largest_first.py
    - gcp/methods/lavca.py
    - gcp/methods/lst.py
    - gcp/methods/mmgc.py
    - gcp/methods/plscol.py
    - gcp/methods/random_sequential.py
    - gcp/methods/rlf.py
    - gcp/methods/rls.py
    - gcp/methods/sa_fixed_k.py
    - gcp/methods/sa_kempe.py
    - gcp/methods/sa_penalty.py
    - gcp/methods/smallest_last.py
    - gcp/methods/tabucol.py
    - gcp/parameters.py
    - gcp/run.py
    - gcp/solve.py
    - gcp/sources.py
    - gcp/storage.py
    - gcp/study/plan.py
    - gcp/study/records.py
    - gcp/supervise.py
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
