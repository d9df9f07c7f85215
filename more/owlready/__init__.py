"""`sync_reasoner` for owlready2, with no Java. It needs the extra `more-owl[owlready]`."""

from more.owlready.syncing import sync_reasoner

__all__ = ["sync_reasoner"]
