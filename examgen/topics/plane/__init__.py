"""Triangles and quadrilaterals."""
