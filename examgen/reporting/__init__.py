"""What the instructor reads after marking."""
