"""Running a study's notebook headlessly, into an executed notebook and a web page."""

import os
import tempfile
from pathlib import Path
from typing import Any

import nbformat
import papermill
from nbconvert.preprocessors import CoalesceStreamsPreprocessor
from traitlets.config import Config

from gcp.errors import InputError
from gcp.study.page import publish
from gcp.study.plan import PUBLISHING, Profile

TEMPLATE = Path(__file__).with_name("comparison.ipynb")  # the report of a study that has no notebook of its own


def build_report(profile: Profile, study: str) -> Path:
    """Write ``reports/STUDY.ipynb`` and ``.html``; the notebook itself writes the figures and tables."""
    source = profile.home / "notebooks" / f"{study}.ipynb"
    folder = source.parent if source.exists() else profile.home
    parameters = {"profile": profile.name, "params": Path(os.path.relpath(profile.file, folder)).as_posix()}
    if study == "tour":
        parameters = {}
    elif not source.exists():
        profile.jobs(study)  # refuses an unknown study, as a notebook of its own would
        source = TEMPLATE
        parameters["name"] = study
    if unknown := parameters.keys() - papermill.inspect_notebook(source):  # papermill would only warn
        raise InputError(f"{source}: its parameters cell lacks {', '.join(sorted(unknown))}")
    os.environ[PUBLISHING] = "1"
    try:
        with tempfile.TemporaryDirectory() as private:  # the kernel listens on a socket file there, and on no port
            kernel = {"transport": "ipc", "ip": f"{private}/kernel"} if os.name == "posix" else {}
            config = Config(KernelManager=kernel)
            notebook = papermill.execute_notebook(
                source, None, parameters, cwd=folder, config=config, progress_bar=False, shutdown_kernel="immediate"
            )
    except papermill.PapermillExecutionError as error:
        raise InputError(f"{source}, cell {error.exec_count}: {error.ename}: {error.evalue}") from None
    finally:
        del os.environ[PUBLISHING]
    _strip_run_metadata(notebook)
    notebook.metadata["others"] = [] if source == TEMPLATE else ["index", "tour", *profile.studies]
    return publish(profile.root / "reports" / f"{study}.ipynb", nbformat.writes(notebook) + "\n")


def _strip_run_metadata(notebook: Any) -> None:
    """Remove times, paths and progress messages, so that the same records give the same bytes."""
    notebook.metadata = {"kernelspec": notebook.metadata.kernelspec, "language_info": {"name": "python"}}
    defaults = "".join(cell.source for cell in notebook.cells if "parameters" in cell.metadata.tags)
    notebook.cells = [cell for cell in notebook.cells if not _repeats(cell, defaults)]
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
        cell.metadata = {"tags": cell.metadata.tags}
        if cell.cell_type == "code":
            cell.metadata["jupyter"] = {"source_hidden": "shown" not in cell.metadata.tags}
            cell.outputs = [
                out for out in cell.outputs if out.get("name") != "stderr" and out.get("data") != {"text/plain": ""}
            ]
    CoalesceStreamsPreprocessor().preprocess(notebook, {})  # a busy kernel sends printed text in more pieces


def _repeats(cell: Any, defaults: str) -> bool:
    """Whether it is papermill's cell, and changes nothing."""
    injected = "injected-parameters" in cell.metadata.tags
    return injected and all(line in defaults for line in cell.source.splitlines()[1:])
