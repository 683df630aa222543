"""What was issued and what came of it, as data and as stored."""
