"""What a question is made of, and where templates are found."""
