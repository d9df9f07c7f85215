"""A hypertableau for SROIQ(D) (Motik, Shearer, Horrocks: Hypertableau Reasoning for Description Logics, 2009)."""
