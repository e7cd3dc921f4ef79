"""An executed notebook as a web page, with a table of contents, its code folded away, and links to the others."""

import re
from collections.abc import Sequence
from pathlib import Path

from nbconvert import TemplateExporter
from nbconvert.filters import markdown2html
from nbformat import NotebookNode, v4
from pygments.formatters import HtmlFormatter
from traitlets.config import Config

from gcp.runtime.storage import write_atomically

_CONFIG = Config(
    NbConvertBase={"display_data_priority": ["image/png", "text/html", "text/markdown", "text/plain"]},
    TagRemovePreprocessor={"remove_input_tags": {"parameters", "injected-parameters", "findings"}},
)
_SECTION = re.compile(r'<h2 id="([^"]*)">(.*?)<a class="anchor-link"')


def page_of(path: Path, text: str) -> tuple[Path, str]:
    """The path and the content of the web page for a report, which is an executed notebook or Markdown."""
    if path.suffix == ".md":
        notebook = v4.new_notebook(cells=[v4.new_markdown_cell(text)], metadata={"others": ["index", "verdicts"]})
    else:
        notebook = v4.reads(text)
    title = notebook.cells[0].source.partition("\n")[0].lstrip("# ")
    page = web_page(title, notebook, notebook.metadata.get("others", []))
    return path.with_name(path.stem.replace("README", "index") + ".html"), page


def publish(path: Path, text: str) -> Path:
    """Write a report and its web page. Returns the page's path."""
    target, page = page_of(path, text)
    write_atomically(path, text)
    write_atomically(target, page)
    return target


def web_page(title: str, notebook: NotebookNode, others: Sequence[str]) -> str:
    """Its side bar lists the sections, and these other reports. Code is folded, unless tagged ``shown``."""
    template = Path(__file__).with_name("page.html.j2").read_text()
    filters = {"prose": _prose, "sections": _SECTION.findall}
    exporter = TemplateExporter(_CONFIG, raw_template=template, filters=filters)
    links = {name: "all reports" if name == "index" else name for name in others}
    resources = {"title": title, "links": links, "code_style": HtmlFormatter().get_style_defs(".highlight")}
    return exporter.from_notebook_node(notebook, resources)[0]


def _prose(markdown: str) -> str:
    """A link to another report leads to its web page."""
    markdown = re.sub(r"\]\((?:\.\./reports/)?(\w+)\.(?:ipynb|md)\b", r"](\1.html", markdown)
    return markdown2html(markdown.replace("](README.html", "](index.html"))
