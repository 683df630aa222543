"""What `grade` is made of, and the decisions that change its marks."""
