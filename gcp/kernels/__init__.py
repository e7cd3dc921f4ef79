"""Compiled building blocks that methods share."""
