"""The marking rules, as pure functions on values."""
