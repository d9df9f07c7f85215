"""`sync_reasoner` for owlready2, with no Java. It needs the extra `more-owl[owlready]`."""

try:
    from more.owlready.syncing import sync_reasoner
except ModuleNotFoundError as error:
    if error.name == "owlready2":
        error.add_note("more.owlready needs owlready2. Install more-owl with its extra: more-owl[owlready]")
    raise

__all__ = ["sync_reasoner"]
