"""GEXF, Gephi's format. NetworkX reads only some versions' namespaces, so the few tags that matter are read here."""

from xml.etree.ElementTree import Element

from gcp.errors import InputError
from gcp.formats.attributed import build
from gcp.formats.graphml import parse_xml
from gcp.formats.options import Options
from gcp.graph import Graph

SIGNATURE = r"(?>(\s*+<[?!][^>]*+>)*)\s*+<gexf\b"


def parse_gexf(text: str, name: str, options: Options) -> Graph:
    """Read GEXF. A vertex is named by its id."""
    root = parse_xml(text, name)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2].lower()
    if (graphs := len(root.findall("graph"))) != 1:
        raise InputError(f"{name}: holds {graphs} GEXF graphs, not one")

    def records(kind: str) -> list[tuple[Element, dict]]:
        declared = root.findall(f"graph/attributes[@class='{kind}']/attribute")
        titles = {one.get("id"): one.get("title") for one in declared}
        defaults = {one.get("title"): default for one in declared if (default := one.findtext("default"))}
        found = []
        for element in root.iter(kind):
            values = element.iterfind("attvalues/attvalue")
            given = {titles.get(value.get("for", value.get("id"))): value.get("value") for value in values}
            found.append((element, defaults | element.attrib | given))
        return found

    nodes = [(node.get("id"), data) for node, data in records("node")]
    edges = [(edge.get("source"), edge.get("target"), data) for edge, data in records("edge")]
    return build(nodes, edges, name, options, "GEXF")
