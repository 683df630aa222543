"""What all topics share: a problem, its content blocks and the steps of the method."""
