"""`more.Reasoner`: an ontology that stays open, takes edits and answers questions."""
