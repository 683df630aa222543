"""Rosters and answers, as people really save and type them."""
