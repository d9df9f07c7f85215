"""The contexts that an edit of the rules can reach.

As in Kazakov and Klinov (Incremental Reasoning in OWL EL without Bookkeeping, ISWC 2013), no derivation is recorded.
A context that may have used a rule, or may now, is saturated anew. All the others stand.
"""

from more.owl.containers import Bits, Table, Tuples, Vector
from more.owl.control import Control
from more.reasoners.saturation.contexts import Contexts
from more.reasoners.saturation.passivity import Passivity
from more.reasoners.saturation.relevance import Relevance


class Impact:
    """A context is *stale* if a changed rule concerns it, or if its base or a context that it links to is stale.

    A rule concerns a label that holds its body. But a passive atom may have been withheld, so for those it is
    enough that the context was asked about one of them.
    """

    def __init__(self, contexts: Contexts, relevance: Relevance, control: Control) -> None:
        """`relevance` must still be that of the old rules."""
        self.contexts = contexts
        self.relevance = relevance
        self.control = control
        self.passive = relevance.passivity.passive
        self.stale, self.is_stale = Vector(), Bits(contexts.size)

    def find(self, bodies: Tuples, passivity: Passivity) -> None:
        """Takes the bodies of the changed rules, and the new passivity."""
        paired = self.relevance.passivity.paired
        for atom in range(self.passive.size if passivity.exists or self.relevance.passivity.exists else 0):
            if self.passive.has(atom) != passivity.passive.has(atom) or paired.has(atom) != passivity.paired.has(atom):
                bodies.intern1(0, atom)
        if bodies.size:
            self._find_concerned(bodies, self._by_trigger(bodies))
            self._spread()

    def _is_passive(self, atom: int) -> bool:
        return atom < self.passive.size and self.passive.has(atom)

    def _by_trigger(self, bodies: Tuples) -> Table:
        """Each body under its passive atoms or, having none, under its last."""
        records = Vector()
        for body in range(bodies.size):
            known, last = records.size, bodies.length(body) - 1
            for i in range(last + 1):
                if self._is_passive(bodies.item(body, i)) or (i == last and records.size == known):
                    records.push(bodies.item(body, i))
                    records.push(body)
        return Table(self.contexts.rules.atoms, records)

    def _find_concerned(self, bodies: Tuples, by_trigger: Table) -> None:
        atoms = Vector()
        for context in range(self.relevance.size):
            self.control.tick()
            self.contexts.read_label(context, atoms)
            self.relevance.read_questions(context, atoms)
            for i in range(atoms.size):
                for entry in range(by_trigger.start(atoms.at(i)), by_trigger.end(atoms.at(i))):
                    if self._has_active_atoms(context, bodies, by_trigger.at(entry)):
                        self._mark(context)

    def _has_active_atoms(self, context: int, bodies: Tuples, body: int) -> bool:
        for i in range(bodies.length(body)):
            if not self._is_passive(bodies.item(body, i)) and not self.contexts.has(context, bodies.item(body, i)):
                return False
        return True

    def _spread(self) -> None:
        contexts, readers = self.contexts, self.contexts.propagations.readers
        done = 0
        while done < self.stale.size:
            self.control.tick()
            context = self.stale.at(done)
            done += 1
            for k in range(contexts.incoming.length(context)):
                link = contexts.incoming.at(context, k)
                for i in range(readers.length(link)):
                    self._mark(readers.at(link, i))
            for k in range(contexts.variants.length(context) if context < contexts.variants.size else 0):
                self._mark(contexts.variants.at(context, k))

    def _mark(self, context: int) -> None:
        if not self.is_stale.has(context):
            self.is_stale.add(context)
            self.stale.push(context)
