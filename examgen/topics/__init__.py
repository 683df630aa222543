"""How each kind of model is stated, drawn and explained."""
