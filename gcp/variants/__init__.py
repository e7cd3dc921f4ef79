"""Colourings of things other than vertices, or by other rules. Each has its own checker."""
