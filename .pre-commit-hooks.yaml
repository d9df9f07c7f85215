- id: more-owl-check
  name: Check ontologies
  description: Each changed ontology must be consistent, with no unsatisfiable class or property.
  entry: more-owl check
  language: python
  files: \.(obo|ofn|omn|owl|owx|ttl)$
  # One run, since more-owl shares the files among the cores itself.
  require_serial: true
