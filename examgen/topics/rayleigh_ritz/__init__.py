"""Bars and beams, by the Rayleigh-Ritz method."""
