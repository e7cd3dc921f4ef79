"""Colourings that are built in one pass: first-fit and its orders, DSATUR, RLF and LST."""

from gcp.kernels.greedy.first_fit import UNCOLORED, color_in_order, first_fit, recolored

__all__ = ["UNCOLORED", "color_in_order", "first_fit", "recolored"]
