"""Syntactic locality, module extraction, and the split into EL signature and residual."""

from more.modules.el_signature import Split, split
from more.modules.extraction import Extractor

__all__ = ["Extractor", "Split", "split"]
