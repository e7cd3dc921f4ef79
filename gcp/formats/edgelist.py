"""Edge lists as text."""

from gcp.formats.layout import parse_table
from gcp.formats.options import Options
from gcp.formats.splitting import split_table
from gcp.graph import Graph


def parse_edgelist(text: str, name: str, options: Options | None = None, is_csv: bool = False) -> Graph:
    """Read text as an edge list."""
    options = (options or Options())._replace(format="edges")
    return parse_table(split_table(text, name, options, ".csv" * is_csv), name, options)
