"""Heat conduction along a line."""
