"""GraphML, through NetworkX. A vertex is named by its id."""

import re
import warnings
from xml.etree import ElementTree

from gcp.errors import InputError
from gcp.formats.attributed import build
from gcp.formats.options import Options
from gcp.formats.text import require_decoded
from gcp.graph import Graph

_SPACE = "{http://graphml.graphdrawing.org/xmlns}"


def is_graphml(text: str, suffix: str) -> bool:
    """Tell whether a file is GraphML, or at least XML."""
    return suffix == ".graphml" or bool(re.match(r"\s*<(\?xml|!--|!doctype|graphml)", text, re.IGNORECASE))


def parse_graphml(text: str, name: str, options: Options) -> Graph:
    """Read GraphML."""
    import networkx as nx

    options.allow(name, "a GraphML file", "distance", "demand")
    root = _document(text, name)
    distance = None if options.distance is None else str(options.distance)
    try:
        defaults = _keep_keys(root, {"edge": distance, "node": options.demand})
        with warnings.catch_warnings(action="ignore"):  # of ports and untyped keys, which do not matter here
            source = nx.parse_graphml(ElementTree.tostring(root, "unicode"), force_multigraph=True)
    except (nx.NetworkXError, ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(f"{name}: not GraphML that NetworkX reads: {error}") from None
    declared = {node.get("id") for node in root.iter(f"{_SPACE}node")}
    if stray := sorted(map(str, declared ^ set(source))):
        raise InputError(f"{name}: node {stray[0]!r} is in a nested graph, or has an edge and no <node>")
    for kind, items in (("node", source.nodes(data=True)), ("edge", source.edges(data=True))):
        for *_, attributes in items if kind in defaults else ():
            attributes.update(defaults[kind] | attributes)
    return build(source.nodes(data=True), source.edges(data=True), name, options, "GraphML")


def parse_xml(text: str, name: str) -> ElementTree.Element:
    """Parse XML that has no entities, and give its root."""
    require_decoded(text, name)
    if "<!ENTITY" in text:
        raise InputError(f"{name}: XML entities are not supported, as they can expand without limit")
    try:
        return ElementTree.fromstring(re.sub(r"<\?xml\s[^>]*>", "", text, count=1))
    except ElementTree.ParseError as error:
        cause = str(error).partition(":")[0]
        raise InputError(f"{name}, line {error.position[0]}: the XML is truncated or malformed: {cause}") from None


def _document(text: str, name: str) -> ElementTree.Element:
    """The tree, with every GraphML tag in lower case and in GraphML's namespace."""
    root = parse_xml(text, name)
    if (kind := root.tag.rpartition("}")[2]).lower() != "graphml":
        raise InputError(f"{name}: is XML of the kind <{kind}>, and neither GraphML nor GEXF")
    for element in root.iter():
        space, _, tag = element.tag.rpartition("}")
        if not space or "graphml.graphdrawing.org" in space:
            element.tag = _SPACE + tag.lower()
    graphs = len(root.findall(f"{_SPACE}graph"))
    if graphs != 1:
        raise InputError(f"{name}: holds {graphs} GraphML graphs, not one")
    for edge in root.iter(f"{_SPACE}edge"):  # direction is ignored, and NetworkX refuses a mix
        edge.attrib.pop("directed", None)
        edge.attrib.pop("id", None)
    return root


def _keep_keys(root: ElementTree.Element, wanted: dict[str, str | None]) -> dict[str, dict[str, float]]:
    """Drop all data but the wanted attributes, which become numbers. Returns their defaults, for nodes and edges."""
    kept: set[str | None] = set()
    defaults: dict[str, dict[str, float]] = {}
    for key in root.findall(f"{_SPACE}key"):
        attribute, default = key.get("attr.name", key.get("id", "")), key.findtext(f"{_SPACE}default")
        kinds = [kind for kind in wanted if wanted[kind] == attribute and key.get("for", "all") in (kind, "all")]
        if kinds:
            key.attrib |= {"attr.name": attribute, "attr.type": "double"}
            kept.add(key.get("id"))
            defaults |= {kind: {attribute: float(default)} for kind in kinds if default}
        else:
            root.remove(key)
    for element in list(root.iter()):
        element[:] = [child for child in element if child.tag != f"{_SPACE}data" or child.get("key") in kept]
    return defaults
