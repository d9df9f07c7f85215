"""The atoms that can be withheld from a successor until something there has a use for them."""

import cython

from more.owl.containers import Bits, Table, Vector
from more.reasoners.normal.rules import Rules

if not cython.compiled:
    from more.reasoners.normal.kinds import BOTTOM, NAMED, Atom


class Passivity:
    """A *passive* atom does nothing by itself but imply passive atoms, and cross edges of the tree.

    Each clause needs some atom that is not passive, except A ⊓ B ⊑ ⊥ when A and B are *paired*. Those are withheld
    only where the parent has the very same atom, so the two can never first meet in their absence.
    """

    def __init__(self, rules: Rules, forward: Table, is_enabled: bool) -> None:
        self.rules = rules
        self.form = rules.form
        self.passive = Bits(self.rules.atoms)
        self.paired = Bits(self.rules.atoms)
        self.telling = Bits(self.rules.atoms)  # the atoms that can give a passive atom a use
        self.exists = False
        if is_enabled:
            self._candidates(forward)
        if self.exists:
            self._drop_active()
            self._close()
            self._guard_clauses(self.rules.clauses_by_watcher)
            self._guard_clauses(self.rules.disjunctions_by_watcher)
            self._close()
            self._mark_telling(self.rules.clauses_by_watcher)
            self._mark_telling(self.rules.disjunctions_by_watcher)

    def _candidates(self, forward: Table) -> None:
        """What flows forward, and what that implies."""
        conclusions, todo = self.rules.conclusions_by_premise, Vector()
        for entry in range(forward.start(forward.keys)):
            todo.push(forward.second(entry))
        while todo.size:
            atom = todo.pop()
            if self.form.kinds.at(atom) == Atom.PLAIN and atom > NAMED and not self.passive.has(atom):
                self.passive.add(atom)
                self.exists = True
                for entry in range(conclusions.start(atom), conclusions.end(atom)):
                    todo.push(conclusions.at(entry))

    def _drop_active(self) -> None:
        """Qualifiers are counted, and a loop would bring an atom back to its own element."""
        universals, loops = self.rules.universals_by_premise, Vector()
        for atom in range(self.rules.atoms):
            if self.form.kinds.at(atom) == Atom.SELF:
                loops.push(self.form.roles.at(atom))
                loops.push(self.form.roles.at(atom) ^ 1)
        self._drop_disjuncts()
        looping = self.form.hierarchy.above(loops)
        for atom in range(self.rules.atoms):
            if self.form.kinds.at(atom) == Atom.AT_MOST:
                self.passive.discard(self.form.fillers.at(atom))
            for entry in range(universals.start(atom), universals.end(atom)):
                if looping.has(universals.first(entry)):
                    self.passive.discard(atom)

    def _drop_disjuncts(self) -> None:
        """Where a disjunct is recognised as true, there is no choice to make."""
        disjunctions = self.rules.disjunctions_by_watcher
        for entry in range(disjunctions.start(disjunctions.keys)):
            for i in range(self.rules.head_size(disjunctions.second(entry))):
                recogniser = self.form.recognisers.at(self.rules.head(disjunctions.second(entry), i))
                if recogniser >= 0:
                    self.passive.discard(recogniser)

    def _guard_clauses(self, clauses: Table) -> None:
        rules = self.rules
        for watcher in range(rules.atoms):
            for entry in range(clauses.start(watcher), clauses.end(watcher) if self.passive.has(watcher) else 0):
                clause = clauses.second(entry)
                for i in range(rules.body_size(clause)):
                    if not self.passive.has(rules.body(clause, i)):
                        break
                else:
                    if rules.body_size(clause) == 2 and rules.head(clause, 0) == BOTTOM:
                        self.paired.add(rules.body(clause, 0))
                        self.paired.add(rules.body(clause, 1))
                    else:
                        self.passive.discard(watcher)

    def _close(self) -> None:
        """An atom that implies an active or a paired one is active."""
        conclusions, records, todo = self.rules.conclusions_by_premise, Vector(), Vector()
        for atom in range(self.rules.atoms):
            for entry in range(conclusions.start(atom), conclusions.end(atom) if self.passive.has(atom) else 0):
                conclusion = conclusions.at(entry)
                records.push(conclusion)
                records.push(atom)
                if not self.passive.has(conclusion) or self.paired.has(conclusion):
                    todo.push(atom)
        premises = Table(self.rules.atoms, records)
        while todo.size:
            atom = todo.pop()
            if self.passive.has(atom):
                self.passive.discard(atom)
                for entry in range(premises.start(atom), premises.end(atom)):
                    todo.push(premises.at(entry))

    def _mark_telling(self, clauses: Table) -> None:
        rules = self.rules
        for entry in range(clauses.start(clauses.keys)):
            clause, passive = clauses.second(entry), 0
            for i in range(rules.body_size(clause)):
                passive += self.passive.has(rules.body(clause, i))
            for i in range(rules.body_size(clause) if passive else 0):
                if not self.passive.has(rules.body(clause, i)) or passive == rules.body_size(clause):
                    self.telling.add(rules.body(clause, i))
        for atom in range(rules.atoms):
            if self.form.kinds.at(atom) == Atom.AT_LEAST:
                self.telling.add(atom)
