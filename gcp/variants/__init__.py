"""Colourings of things other than vertices, and round a circle. Each has its own checker."""
