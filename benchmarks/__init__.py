"""Measurements and comparisons with other reasoners. None of it is installed."""
