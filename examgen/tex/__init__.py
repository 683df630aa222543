"""Running TeX on many documents at once."""
