"""Fast, checked and reproducible graph colouring."""

from gcp.errors import InputError, InputWarning
from gcp.formats import read
from gcp.graph import Graph
from gcp.instances import instance
from gcp.solve import Result, solve
from gcp.verify import Verdict, verify

__version__ = "0.1.0"
__all__ = ["Graph", "InputError", "InputWarning", "Result", "Verdict", "instance", "read", "solve", "verify"]
