"""The three-node bar."""
