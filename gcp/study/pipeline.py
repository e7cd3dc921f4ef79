"""Writes ``dvc.yaml``. Run ``python -m gcp.study.pipeline`` after adding a study.

Only the stages ``behavior-STUDY`` and the reports depend on the source. A run stage depends on what the source does.
"""

from pathlib import Path
from string import Template

import yaml

from gcp.study.plan import Profile

_KEPT = "{cache: false, persist: true}"  # git holds it, so DVC must not delete it before a stage that may fail
_HEAD = """
behavior-census:
  cmd: python -m gcp.study.behavior census
  deps: [gcp]
  outs: [data/behavior/census.txt: $kept]
run-census:
  cmd: python -m gcp.study.census
  deps: [gcp/instances/catalog.csv, data/behavior/census.txt]
  outs: [data/census.csv: $kept]
"""
_STUDY = """
behavior-$study:
  cmd: python -m gcp.study.behavior $study
  deps: [gcp]
  params: [$profile.$study]
  outs: [data/behavior/$study.txt: $kept]
run-$study:
  cmd: python -m gcp run $study
  deps: [gcp/instances/catalog.csv, data/behavior/$study.txt, $starts]
  params: [$profile.$study]
  outs: [data/runs/$study: $kept]
report-$study:
  cmd: python -m gcp report $study
  deps: [notebooks/$study.ipynb, data/runs/$study, data/benchmarks, data/census.csv, data/colorings,
    data/published, gcp]
  params: [$profile.$study]
  outs:
  - reports/$study.html  # not in git, so a fresh clone rebuilds the whole stage
  - reports/$study.ipynb: $kept
  - reports/tables/$study: $kept
  - figures/$study: $kept
"""
_TAIL = """
report-tour:
  cmd: python -m gcp report tour
  deps: [notebooks/tour.ipynb, gcp]
  outs: [reports/tour.html, reports/tour.ipynb: $kept]
front-page:
  cmd: python -m gcp.study.front
  deps: [gcp/study, $reports]
  outs:
  - reports/index.html
  - reports/verdicts.html
  - reports/README.md: $kept
  - reports/verdicts.md: $kept
  - reports/all.tex: $kept
article:
  cmd: python article/build.py
  deps: [article, CITATION.cff, figures, $reports]
  outs: [reports/article.pdf: $kept]
"""


def pipeline(profile: Profile) -> str:
    """The text of ``dvc.yaml``. DVC's ``foreach`` would rename the stages, whose names users' commands hold."""
    text = _HEAD
    for study, experiments in profile.studies.items():
        starts = {experiment.get("initial") for experiment in experiments.values()}
        text += Template(_STUDY).safe_substitute(study=study, starts=", ".join(sorted(filter(None, starts))))
    reports = ", ".join(f"notebooks/{study}.ipynb, reports/tables/{study}" for study in profile.studies)
    stages = yaml.safe_load(Template(text + _TAIL).substitute(profile=profile.name, reports=reports, kept=_KEPT))
    return "# Written by 'python -m gcp.study.pipeline'.\n" + yaml.dump({"stages": stages}, sort_keys=False)


if __name__ == "__main__":
    Path("dvc.yaml").write_text(pipeline(Profile.load()), newline="\n")
