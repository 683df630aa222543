"""The instructor's steps. Each returns data and prints nothing."""
