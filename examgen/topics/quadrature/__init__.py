"""Gauss quadrature."""
