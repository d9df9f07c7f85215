"""A modular OWL 2 classifier."""
