"""Work on all cores, and programs that never outlive it."""
