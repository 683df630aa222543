"""Shape functions of a two-node element."""
