"""Units, numbers and formulas, as papers print them and people write them."""
