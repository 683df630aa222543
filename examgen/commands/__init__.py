"""One module for each of the instructor's steps."""
