"""What the instructor decides by hand: the files that hold it, and its effect on marks."""
