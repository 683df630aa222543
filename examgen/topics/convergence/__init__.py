"""Refining a mesh."""
