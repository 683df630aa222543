"""From an exam file and a roster to one fair set of numbers per student."""
