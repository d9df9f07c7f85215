"""Whether some of an ontology's axioms entail a conclusion."""

from collections.abc import Iterable, Sequence

from more.explanations.excerpt import Excerpt, nearest_first
from more.modules import Extractor
from more.owl.containers import Vector
from more.owl.kinds import Kind, is_entity
from more.owl.ontology import Ontology
from more.owl.terms import Terms
from more.services.entailment import claims_of
from more.services.goals import Judge, parts
from more.services.inquiry import Inquiry


def signature(terms: Terms, term: int) -> list[int]:
    return sorted(part for part in parts(terms, term) if is_entity(terms.kind(part)))


def narrowed(inquiry: Inquiry, axioms: Iterable[int], *, tableau: bool) -> tuple[Inquiry, Excerpt]:
    """An inquiry into copies of some axioms."""
    excerpt = Excerpt(inquiry.terms, inquiry.control)
    ontology = Ontology(terms=excerpt.terms)
    narrow = Inquiry(
        ontology, inquiry.settings if tableau else inquiry.settings._replace(effort="fast"), inquiry.control
    )
    narrow.axioms = excerpt.copies(Vector(axioms))
    narrow.individuals = excerpt.terms.of_kind(Kind.NAMED_INDIVIDUAL, excerpt.terms.subterms(narrow.axioms))
    # A rule needs some name to apply to. One will do, since all that the axioms do not mention can be the same.
    if inquiry.individuals and not narrow.individuals and excerpt.terms.of_kind(Kind.DL_SAFE_RULE, narrow.axioms):
        narrow.individuals.append(excerpt.copy(inquiry.individuals[0]))
    return narrow, excerpt


class Oracle:
    """Both answers are certain. None says that the effort did not suffice, or that an axiom was used only in part."""

    def __init__(self, inquiry: Inquiry, conclusion: int) -> None:
        self.conclusion = conclusion
        self.signature = Vector(signature(inquiry.terms, conclusion))
        self.poll = inquiry.control.poll
        self._inquiry = inquiry
        self._verdicts: dict[tuple[frozenset[int], bool], bool | None] = {}

    def module(self, axioms: Sequence[int]) -> list[int]:
        """The ⊥⊤*-module, which holds every justification among the axioms; those nearest to the conclusion first."""
        control = self._inquiry.control
        excerpt = Excerpt(self._inquiry.terms, control)
        copies, seeds = excerpt.copies(Vector(axioms)), excerpt.copies(self.signature)
        module = Extractor(excerpt.terms, copies, control).star(seeds)
        return list(excerpt.originals(nearest_first(excerpt.terms, module, seeds, control)))

    def follows(self, axioms: Sequence[int], *, tableau: bool) -> bool | None:
        self.poll()
        members = frozenset(axioms)
        if self.conclusion in members:
            return True
        if (verdict := self._verdicts.get((members, not tableau))) is not None:
            return verdict
        if (members, tableau) not in self._verdicts:
            self._verdicts[members, tableau] = self._decide(axioms, tableau)
        return self._verdicts[members, tableau]

    def _decide(self, axioms: Sequence[int], tableau: bool) -> bool | None:
        narrow, excerpt = narrowed(self._inquiry, axioms, tableau=tableau)
        narrow.individuals.extend(excerpt.terms.of_kind(Kind.NAMED_INDIVIDUAL, excerpt.copies(self.signature)))
        judge, (claim,) = Judge(narrow), claims_of(narrow, [excerpt.copy(self.conclusion)])
        judge.decide([claim])
        verdict = judge.verdict(claim)
        if not verdict:
            self.poll()
        return None if verdict is False and narrow.doubts() else verdict
