"""Heat conduction in a plane."""
