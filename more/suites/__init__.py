"""`check`: suites of ontologies, each member judged in a process of its own."""
