"""The operations that stand in for those of ROBOT: an ontology goes in, and a document comes out."""
