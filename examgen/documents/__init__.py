"""Papers, solutions, keys and feedback as LaTeX."""
