"""The exam file, and the rules that it sets."""
