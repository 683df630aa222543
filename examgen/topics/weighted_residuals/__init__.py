"""Boundary-value problems, by the methods of weighted residuals."""
