"""One folder a topic: how its problems are stated, drawn, explained and read from a file."""
