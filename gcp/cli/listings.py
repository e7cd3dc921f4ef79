"""``gcp methods`` and ``gcp instances``."""

import argparse
import sys
import textwrap

import gcp
from gcp import methods
from gcp.graph import PROBLEMS
from gcp.instances import best_known, catalog, entry
from gcp.instances.generators import PATTERNS


def methods_command(args: argparse.Namespace) -> int:
    """List the methods and their parameters."""
    for method in map(methods.find, args.names or methods.names()):
        defaults = " ".join(f"{name}={value}" for name, value in method.resolve({}).items())
        text = method.description if args.names else textwrap.fill(method.summary, 110)
        ending = [method.facts, *(textwrap.wrap(f"Defaults: {defaults}", 110) if defaults else [])]
        print(method.name)
        print(textwrap.indent("\n".join([text.replace("``", "") + "\n" * bool(args.names), *ending]), "    "))
    return 0


def instances_command(args: argparse.Namespace) -> int:
    """List the catalogue of benchmark graphs, or download it."""
    print(f"{'name':30} {'vertices':>8} {'edges':>7}  best known")
    for row in map(entry, args.names or catalog()):
        known = [f"{p} {best_known()[row.name, p]}" for p in PROBLEMS if (row.name, p) in best_known()]
        if args.download:
            gcp.instance(row.name, args.download)
        print(f"{row.name:30} {row.vertices:8} {row.edges:7}  {', '.join(known)}")
    if not args.names:
        print(f"Built in, and never downloaded: {PATTERNS}", file=sys.stderr)
    return 0
