"""The OWL 2 structural model, and the readers that fill it."""
