"""Individual exams in finite element analysis."""
