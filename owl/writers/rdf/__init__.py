"""Writers of RDF: from axioms to triples, one group at a time, and from those to Turtle or RDF/XML."""
