"""The finite element engine. It knows nothing of exams, LaTeX or files."""
