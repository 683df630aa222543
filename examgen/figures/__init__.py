"""Textbook figures as strokes and labels, laid out so that nothing collides."""
