# Written by 'python -m gcp.study.pipeline'.
stages:
  behavior-census:
    cmd: python -m gcp.study.behavior census
    deps:
    - gcp
    outs:
    - data/behavior/census.txt:
        cache: false
        persist: true
  run-census:
    cmd: python -m gcp.study.census
    deps:
    - gcp/instances/catalog.csv
    - data/behavior/census.txt
    outs:
    - data/census.csv:
        cache: false
        persist: true
  behavior-plscol:
    cmd: python -m gcp.study.behavior plscol
    deps:
    - gcp
    params:
    - standard.plscol
    outs:
    - data/behavior/plscol.txt:
        cache: false
        persist: true
  run-plscol:
    cmd: python -m gcp run plscol
    deps:
    - gcp/instances/catalog.csv
    - data/behavior/plscol.txt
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
        persist: true
    - reports/tables/plscol:
        cache: false
        persist: true
    - figures/plscol:
        cache: false
        persist: true
  behavior-mmgc:
    cmd: python -m gcp.study.behavior mmgc
    deps:
    - gcp
    params:
    - standard.mmgc
    outs:
    - data/behavior/mmgc.txt:
        cache: false
        persist: true
  run-mmgc:
    cmd: python -m gcp run mmgc
    deps:
    - gcp/instances/catalog.csv
    - data/behavior/mmgc.txt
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
        persist: true
    - reports/tables/mmgc:
        cache: false
        persist: true
    - figures/mmgc:
        cache: false
        persist: true
  behavior-lavca:
    cmd: python -m gcp.study.behavior lavca
    deps:
    - gcp
    params:
    - standard.lavca
    outs:
    - data/behavior/lavca.txt:
        cache: false
        persist: true
  run-lavca:
    cmd: python -m gcp run lavca
    deps:
    - gcp/instances/catalog.csv
    - data/behavior/lavca.txt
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
        persist: true
    - reports/tables/lavca:
        cache: false
        persist: true
    - figures/lavca:
        cache: false
        persist: true
  behavior-abgc:
    cmd: python -m gcp.study.behavior abgc
    deps:
    - gcp
    params:
    - standard.abgc
    outs:
    - data/behavior/abgc.txt:
        cache: false
        persist: true
  run-abgc:
    cmd: python -m gcp run abgc
    deps:
    - gcp/instances/catalog.csv
    - data/behavior/abgc.txt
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
        persist: true
    - reports/tables/abgc:
        cache: false
        persist: true
    - figures/abgc:
        cache: false
        persist: true
  behavior-survey:
    cmd: python -m gcp.study.behavior survey
    deps:
    - gcp
    params:
    - standard.survey
    outs:
    - data/behavior/survey.txt:
        cache: false
        persist: true
  run-survey:
    cmd: python -m gcp run survey
    deps:
    - gcp/instances/catalog.csv
    - data/behavior/survey.txt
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
        persist: true
    - reports/tables/survey:
        cache: false
        persist: true
    - figures/survey:
        cache: false
        persist: true
  behavior-records:
    cmd: python -m gcp.study.behavior records
    deps:
    - gcp
    params:
    - standard.records
    outs:
    - data/behavior/records.txt:
        cache: false
        persist: true
  run-records:
    cmd: python -m gcp run records
    deps:
    - gcp/instances/catalog.csv
    - data/behavior/records.txt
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
        persist: true
    - reports/tables/records:
        cache: false
        persist: true
    - figures/records:
        cache: false
        persist: true
  behavior-applications:
    cmd: python -m gcp.study.behavior applications
    deps:
    - gcp
    params:
    - standard.applications
    outs:
    - data/behavior/applications.txt:
        cache: false
        persist: true
  run-applications:
    cmd: python -m gcp run applications
    deps:
    - gcp/instances/catalog.csv
    - data/behavior/applications.txt
    params:
    - standard.applications
    outs:
    - data/runs/applications:
        cache: false
        persist: true
  report-applications:
    cmd: python -m gcp report applications
    deps:
    - notebooks/applications.ipynb
    - data/runs/applications
    - data/benchmarks
    - data/census.csv
    - data/colorings
    - data/published
    - gcp
    params:
    - standard.applications
    outs:
    - reports/applications.html
    - reports/applications.ipynb:
        cache: false
        persist: true
    - reports/tables/applications:
        cache: false
        persist: true
    - figures/applications:
        cache: false
        persist: true
  behavior-equitable:
    cmd: python -m gcp.study.behavior equitable
    deps:
    - gcp
    params:
    - standard.equitable
    outs:
    - data/behavior/equitable.txt:
        cache: false
        persist: true
  run-equitable:
    cmd: python -m gcp run equitable
    deps:
    - gcp/instances/catalog.csv
    - data/behavior/equitable.txt
    - data/starts
    params:
    - standard.equitable
    outs:
    - data/runs/equitable:
        cache: false
        persist: true
  report-equitable:
    cmd: python -m gcp report equitable
    deps:
    - notebooks/equitable.ipynb
    - data/runs/equitable
    - data/benchmarks
    - data/census.csv
    - data/colorings
    - data/published
    - gcp
    params:
    - standard.equitable
    outs:
    - reports/equitable.html
    - reports/equitable.ipynb:
        cache: false
        persist: true
    - reports/tables/equitable:
        cache: false
        persist: true
    - figures/equitable:
        cache: false
        persist: true
  report-tour:
    cmd: python -m gcp report tour
    deps:
    - notebooks/tour.ipynb
    - gcp
    outs:
    - reports/tour.html
    - reports/tour.ipynb:
        cache: false
        persist: true
  front-page:
    cmd: python -m gcp.study.front
    deps:
    - gcp/study
    - notebooks/plscol.ipynb
    - reports/tables/plscol
    - notebooks/mmgc.ipynb
    - reports/tables/mmgc
    - notebooks/lavca.ipynb
    - reports/tables/lavca
    - notebooks/abgc.ipynb
    - reports/tables/abgc
    - notebooks/survey.ipynb
    - reports/tables/survey
    - notebooks/records.ipynb
    - reports/tables/records
    - notebooks/applications.ipynb
    - reports/tables/applications
    - notebooks/equitable.ipynb
    - reports/tables/equitable
    outs:
    - reports/index.html
    - reports/verdicts.html
    - reports/README.md:
        cache: false
        persist: true
    - reports/verdicts.md:
        cache: false
        persist: true
    - reports/all.tex:
        cache: false
        persist: true
  article:
    cmd: python article/build.py
    deps:
    - article
    - CITATION.cff
    - figures
    - notebooks/plscol.ipynb
    - reports/tables/plscol
    - notebooks/mmgc.ipynb
    - reports/tables/mmgc
    - notebooks/lavca.ipynb
    - reports/tables/lavca
    - notebooks/abgc.ipynb
    - reports/tables/abgc
    - notebooks/survey.ipynb
    - reports/tables/survey
    - notebooks/records.ipynb
    - reports/tables/records
    - notebooks/applications.ipynb
    - reports/tables/applications
    - notebooks/equitable.ipynb
    - reports/tables/equitable
    outs:
    - reports/article.pdf:
        cache: false
        persist: true
