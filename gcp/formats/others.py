"""Formats that gcp knows and does not read. Naming them keeps them from being taken for a table."""

import re

from gcp.errors import InputError

_EXPORT = "save the graph as an edge list or as GraphML"
_BINARY = {  # the advice for each kind of file, which starts so
    "load it in Python, and pass the result to gcp.solve": {
        "a NumPy file": rb"\x93NUMPY",
        "a pickle": rb"\x80[\x02-\x05][\x95c(\]}]",
        "a Parquet file": rb"PAR1\x15",
        "a Feather file": rb"ARROW1\0",
        "an HDF5 file": rb"\x89HDF",
        "a MATLAB file": rb"MATLAB \d\.\d MAT",
    },
    _EXPORT: {
        "an SQLite database": rb"SQLite format 3\0",
        "an R data file": rb"(RDX\d\n)?X\n\0\0",
        "a graph-tool file": rb"\xe2\x9b\xbe gt",
        "a PDF or a picture": rb"%PDF-|\x89PNG|\xff\xd8\xff|GIF8[79]a",
    },
    "unpack it first": {
        "a Zstandard file": rb"\x28\xb5\x2f\xfd",
        "a 7-Zip archive": rb"7z\xbc\xaf",
        "a RAR archive": rb"Rar!\x1a",
        "a .Z file": rb"\x1f\x9d",
        "a tar archive": rb"(?s)(?=.{0,256}\0).{257}ustar[\0 ]",
    },
    "save the sheet as xlsx or CSV": {"an old or locked Excel spreadsheet": rb"\xd0\xcf\x11\xe0"},
    "have plantri write graph6": {"plantri's planar code": rb">>planar_code"},
}
# Each has its extensions, and what its text starts with.
_TEXT = {
    "a LEDA graph": ("", r"(?>(#.*\n\s*)*)LEDA\.GRAPH"),
    "a UCINET DL file": ("", r"dl[\s,]+(n[rc]?\s*=|format\b)"),
    "a Tulip file": (".tlp", r"\(tlp\b"),
    "a Netdraw VNA file": (".vna", r"\*(node|tie) (data|properties)"),
    "a GUESS GDF file": (".gdf", r"nodedef>"),
    "a Trivial Graph Format file": ("", r"(?>(\d+( +[^\W\d].*)?\n)+)#\n\d+ \d"),
    "a Cytoscape SIF file": (".sif", None),
    "a CG:SHOP instance of segments": ("", r'\{\s*"type": *"Instance_CGSHOP'),
    "an LGL file": (".lgl", None),
    "a NetworkX multiline adjacency list": ("", r"(?>(#.*\n)*)(?>(\S+ 0\n)*)\S+ \d+\n\S+ \{.*\}\n"),
    "a TSPLIB file": ("", r"(?>((name|comment|type)\s*:.*\n)+)(dimension|edge_\w+)\s*:"),
    "a SteinLib file": ("", r"33D32945\b|section +(comment|graph)\n(name|nodes) "),
    "a Harwell-Boeing matrix": (".rb .hb .rua .rsa .psa .pua", r".*\n[\d ]+\n[rcpi][suhzr][ae]( +\d+){3}"),
    "an MPS model": (".mps", r"(?>(\*.*\n)*)NAME\b.*\nROWS\n"),
    "a MiniZinc or AMPL data file": (".dzn", r"(?>([%#].*\n\s*)*)((param|set) +\w+ *:=|\w+ *= *\d+ *; *\n)"),
    "an ITC 2007 exam file": (".exam", r"\[exams:\d"),
    "a Mermaid chart": (".mmd", r"(graph|flowchart) +(TD|TB|BT|LR|RL);?\n.*--"),
    "a YAML file": (".yaml .yml", None),
    "an HTML page": (".html .htm", r"<(!doctype html|html|table)\b"),
    "a GXL or XGMML file": (".gxl .xgmml", None),
}


def refuse_binary(data: bytes) -> None:
    """Refuse a binary format by its name."""
    for advice, kinds in _BINARY.items():
        for kind, magic in kinds.items():
            if re.match(magic, data):
                raise InputError(f"is {kind}; {advice}")


def refuse_text(text: str, name: str, suffix: str) -> None:
    """Refuse a text format by its name."""
    if suffix == ".crs":
        raise InputError(f"{name}: a Toronto .crs file holds the exams' sizes, and no graph; read the .stu file")
    start = text[:1_000_000].lstrip()
    for kind, (suffixes, signature) in _TEXT.items():
        if suffix in suffixes.split() or (signature and re.match(signature, start, re.IGNORECASE)):
            raise InputError(f"{name}: is {kind}, which gcp does not read; {_EXPORT}")
