"""Answer pages for a hall: where their boxes are, and reading what was written in them."""
