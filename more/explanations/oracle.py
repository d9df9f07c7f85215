"""Whether some of an ontology's axioms entail a conclusion."""

from array import array
from collections.abc import Sequence

from more.explanations.excerpt import Excerpt, nearest_first
from more.explanations.part import Part
from more.modules import Extractor
from more.owl.containers import Vector
from more.owl.kinds import Kind, is_entity
from more.owl.terms import Terms
from more.reasoners.normal.weakening import Weakening
from more.services.entailment import claims_of
from more.services.goals import Judge, parts
from more.services.inquiry import Inquiry

# Each test has the whole budget of the effort. After this many have used it up, the tableau is not tried again.
MOST_OVERRUNS = 3


def signature(terms: Terms, term: int) -> list[int]:
    return sorted(part for part in parts(terms, term) if is_entity(terms.kind(part)))


class Oracle:
    def __init__(self, inquiry: Inquiry, conclusion: int) -> None:
        self.conclusion = conclusion
        self.signature = Vector(signature(inquiry.terms, conclusion))
        self.control = inquiry.control
        self.weakenings: set[Weakening] = set()  # those that stood in the way of a "no"
        self._inquiry = inquiry
        self._verdicts: dict[bytes, tuple[bool | None, bool]] = {}  # and whether the tableau had its turn
        self._overruns = 0

    def module(self, axioms: Sequence[int]) -> list[int]:
        """The ⊥⊤*-module, which holds every justification among the axioms. Their order is kept."""
        excerpt = Excerpt(self._inquiry.terms, self.control)
        copies, seeds = excerpt.copies(Vector(axioms)), excerpt.copies(self.signature)
        return list(excerpt.originals(Extractor(excerpt.terms, copies, self.control).star(seeds)))

    def by_distance(self, module: Vector) -> list[int]:
        """Those nearest to the conclusion first."""
        excerpt = Excerpt(self._inquiry.terms, self.control)
        copies, seeds = excerpt.copies(module), excerpt.copies(self.signature)
        return list(excerpt.originals(nearest_first(excerpt.terms, copies, seeds, self.control)))

    def follows(self, axioms: Sequence[int], *, tableau: bool) -> bool | None:
        """Yes and no are certain. None says that the effort did not suffice, or that an axiom was used only in part."""
        self.control.poll()
        tableau = tableau and self._inquiry.settings.effort != "fast" and self._overruns < MOST_OVERRUNS
        key = array("i", sorted(axioms)).tobytes()
        known = self._verdicts.get(key)
        if known is None or (tableau and known == (None, False)):
            self._verdicts[key] = known = self._decide(axioms, tableau), tableau
        return known[0]

    def _decide(self, axioms: Sequence[int], tableau: bool) -> bool | None:
        if self.conclusion in axioms:
            return True
        part = Part(self._inquiry, axioms, tableau=tableau)
        part.individuals.extend(part.terms.of_kind(Kind.NAMED_INDIVIDUAL, part.excerpt.copies(self.signature)))
        judge, (claim,) = Judge(part), claims_of(part, [part.excerpt.copy(self.conclusion)])
        judge.decide([claim])
        if verdict := judge.verdict(claim):
            return True
        self.control.poll()  # the judge gives up in silence when the time runs out
        self._overruns += tableau and not judge.is_exhausted(claim)
        self.weakenings.update(weakenings := part.weakenings())
        return None if weakenings else verdict
