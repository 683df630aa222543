"""Changing exam files and question files through forms."""
