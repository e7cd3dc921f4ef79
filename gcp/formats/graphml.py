"""GraphML, with its nested graphs, which NetworkX passes over. A vertex is named by its id."""

import re
from collections.abc import Callable, Iterator
from xml.etree.ElementTree import Element, ParseError, fromstring

from gcp.errors import InputError
from gcp.formats.options import Options
from gcp.formats.parsing import build, file_parser
from gcp.graph import Graph

Records = Callable[[str], Iterator[tuple[Element, dict]]]  # the elements with a tag, each with its attributes


def is_graphml(text: str, suffix: str) -> bool:
    """Tell whether a file is GraphML, or at least XML."""
    return suffix == ".graphml" or bool(re.match(r"\s*<(\?xml|!--|!doctype|graphml)", text, re.IGNORECASE))


@file_parser
def parse_graphml(text: str, options: Options) -> Graph:
    """Read GraphML."""
    root = parse_xml(text, "GraphML")
    if root.find(".//hyperedge") is not None:
        raise InputError("has hyperedges, which gcp does not read; list their members with --format groups")

    def records(kind: str) -> Iterator[tuple[Element, dict]]:
        keys = [key for key in root.iterfind("key") if key.get("for", "all") in (kind, "all")]
        titles = {key.get("id"): key.get("attr.name", key.get("id")) for key in keys}
        defaults = {titles[key.get("id")]: default for key in keys if (default := key.findtext("default"))}
        for element in root.iter(kind):
            yield (
                element,
                defaults | {titles.get(data.get("key")): data.text or "" for data in element.iterfind("data")},
            )

    return build_from_xml(records, options, "GraphML")


def parse_xml(text: str, kind: str) -> Element:
    """Parse XML that has no entities and one graph. Its own tags lose their namespace, and are in lower case."""
    if "<!ENTITY" in text:
        raise InputError("XML entities are not supported, as they can expand without limit")
    try:
        root = fromstring(re.sub(r"<\?xml\s[^>]*>", "", text, count=1))
    except ParseError as error:
        cause = str(error).partition(":")[0]
        raise InputError(f"line {error.position[0]}: the XML is truncated or malformed: {cause}") from None
    space = root.tag[: root.tag.find("}") + 1]
    for element in root.iter():
        element.tag = element.tag.removeprefix(space).lower()
    if root.tag != kind.lower():
        raise InputError(f"is XML of the kind <{root.tag}>, and neither GraphML nor GEXF")
    if (graphs := len(root.findall("graph"))) != 1:
        raise InputError(f"holds {graphs} {kind} graphs, not one")
    return root


def build_from_xml(records: Records, options: Options, kind: str) -> Graph:
    """Build the graph of the elements ``node`` and ``edge``."""
    nodes = {node.get("id"): data for node, data in records("node")}
    edges = [(edge.get("source"), edge.get("target"), data) for edge, data in records("edge")]
    return build(nodes.items(), edges, options, kind)
