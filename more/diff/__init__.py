"""What two versions of an ontology entail differently about their named classes."""
