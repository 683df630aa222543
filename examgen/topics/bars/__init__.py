"""Stepped, composite and tapered bars."""
