"""Compiled building blocks that several methods share: `base`, `greedy`, `search` and `proofs`."""

from functools import partial

from gcp.moved import old_submodule

__getattr__ = partial(old_submodule, __name__)
