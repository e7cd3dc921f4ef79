"""GEXF, Gephi's format. NetworkX reads only some versions' namespaces, so the few tags that matter are read here."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from gcp.formats.graphml import build_from_xml, parse_xml
from gcp.formats.options import Options
from gcp.formats.parsing import file_parser
from gcp.graph import Graph

SIGNATURE = r"(?>(\s*+<[?!][^>]*+>)*)\s*+<gexf\b"


@file_parser
def parse_gexf(text: str, options: Options) -> Graph:
    """Read GEXF. A vertex is named by its id."""
    root = parse_xml(text, "GEXF")

    def records(kind: str) -> Iterator[tuple[Element, dict]]:
        declared = root.findall(f"graph/attributes[@class='{kind}']/attribute")
        titles = {one.get("id"): one.get("title") for one in declared}
        defaults = {one.get("title"): default for one in declared if (default := one.findtext("default"))}
        for element in root.iter(kind):
            values = element.iterfind("attvalues/attvalue")
            given = {titles.get(value.get("for", value.get("id"))): value.get("value") for value in values}
            yield element, defaults | element.attrib | given

    return build_from_xml(records, options, "GEXF")
