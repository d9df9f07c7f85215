"""Differential testing: generated ontologies against HermiT, JFact and Konclude. No peer is an oracle."""
