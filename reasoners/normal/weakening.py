"""How an axiom outside OWL 2 DL was read."""

from typing import NamedTuple


class Weakening(NamedTuple):
    """The reasoners draw only true conclusions from this term, but perhaps not all of them."""

    term: int  # an axiom, or an expression inside some axioms
    cause: str
