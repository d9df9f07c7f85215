"""Syntactic locality, module extraction, and the split into EL signature and residual."""
