"""Saturation's proof of its own completeness, class by class.

Unravelling the contexts that a class reaches gives a structure in which every deterministic rule holds. If the
other rules hold there too, it is a model whose root has only the derived atoms, so nothing else is entailed.
A context where one fails is *open*, and so is every context that reaches it.
"""

import cython

from more.owl.containers import Bits, Table, Vector
from more.owl.control import Control
from more.reasoners.saturation.contexts import Contexts
from more.reasoners.saturation.shared import Rows

if not cython.compiled:
    from more.reasoners.normal.kinds import BOTTOM, NAMED, QUERY, Atom


class Certificate:
    def __init__(self, contexts: Contexts, room: Vector, control: Control) -> None:
        self.contexts = contexts
        self.rules = contexts.rules
        self.form = contexts.form
        self.hierarchy = contexts.form.hierarchy
        self.room = room
        self.control = control
        self.open = Bits(contexts.size)
        self.open_as_root = Bits(contexts.size)  # a lazily unfolded class may hold here without showing
        self.nominal = Bits(contexts.size)  # reaches an individual
        self.individuals_hold = False
        self._checked = Bits(contexts.size)
        self._present = Bits(self.rules.atoms)
        self._notable = Bits(self.rules.atoms)
        for atom in range(self.rules.atoms):
            kind = self.form.kinds.at(atom)
            if self.rules.disjunctions_by_watcher.count(atom) or kind in (Atom.NOMINAL, Atom.AT_MOST, Atom.SELF):
                self._notable.add(atom)
        self._full_bounds = Rows()  # by context: the at-most atoms that one more neighbour would break
        self._full_bounds.resize(contexts.size)
        self._weights = Vector(size=contexts.size)
        self._label, self._loops, self._bounds = Vector(), Vector(), Vector()

    def check(self, live: Vector) -> None:
        contexts, links = self.contexts, Vector()
        for k in range(live.size):
            self.control.tick()
            self._checked.add(live.at(k))
            if not self._holds_locally(live.at(k)):
                self.open.add(live.at(k))
        for k in range(live.size):
            self.control.tick()
            context = live.at(k)
            if not self._successors_accept(context):
                self.open.add(context)
            for i in range(1, contexts.successors.length(context), 2):
                links.push(contexts.successors.at(context, i))
                links.push(context)
        predecessors = Table(contexts.size, links)
        self._spread(self.open, predecessors)
        self._spread(self.nominal, predecessors)
        self.individuals_hold = True
        for k in range(self.form.individuals.size):
            if self.open.has(contexts.context_by_atom.at(self.form.individuals.at(k))):
                self.individuals_hold = False

    def is_model(self, context: int) -> bool:
        """Whether the context and its successors satisfy every rule, whatever holds of the individuals."""
        return self._checked.has(context) and not self.open.has(context) and not self.nominal.has(context)

    def decides(self, atom: int) -> bool:
        """Whether the label of a class or an individual is complete, given that the ontology is consistent."""
        context = self.contexts.context_by_atom.at(atom)
        if self.open.has(context) or self.open_as_root.has(context):
            return False
        # An open individual can pass facts to any other, through a nominal that only a choice brings in.
        is_exposed = self.nominal.has(context) and (self.form.has_nominals or len(self.rules.safe_rules) > 0)
        return self.individuals_hold or not is_exposed

    def unmodelled(self, atoms: Vector) -> Vector:
        """The classes or individuals whose contexts are open."""
        found = Vector()
        for i in range(atoms.size):
            if self.open.has(self.contexts.context_by_atom.at(atoms.at(i))):
                found.push(atoms.at(i))
        return found

    def undecided(self, atoms: Vector) -> Vector:
        found = Vector()
        for i in range(atoms.size):
            if not self.decides(atoms.at(i)):
                found.push(atoms.at(i))
        return found

    def _holds_locally(self, context: int) -> bool:
        label = self._label
        self.contexts.read_label(context, label)
        if label.contains(BOTTOM):
            self._checked.discard(context)  # decided, but no model
            return True
        label.push(QUERY)
        self._loops.clear()
        self._bounds.clear()
        for i in range(label.size):
            self._present.add(label.at(i))
        faults = 0 if self.room.at(context) else 1
        for i in range(label.size):
            if self._notable.has(label.at(i)):
                faults += not self._check_atom(context, label.at(i))
        for i in range(self._bounds.size):
            bound = self._bounds.at(i)
            count = self._count(context, bound)
            faults += count > self.form.numbers.at(bound)
            if count == self.form.numbers.at(bound) or self._is_individual(context):
                self._full_bounds.push(context, bound)
        faults += self._present.has(NAMED) and len(self.rules.safe_rules) > 0
        for i in range(label.size):
            self._present.discard(label.at(i))
        return not faults and self._roles_agree(context)

    def _check_atom(self, context: int, atom: int) -> bool:
        kind = self.form.kinds.at(atom)
        if kind == Atom.AT_MOST:
            self._bounds.push(atom)
        elif kind == Atom.SELF:
            self._loops.push(self.form.roles.at(atom))
        elif kind == Atom.NOMINAL:
            self.nominal.add(context)
            if self.contexts.context_by_atom.at(atom) != context:
                return False
        disjunctions = self.rules.disjunctions_by_watcher
        for entry in range(disjunctions.start(atom), disjunctions.end(atom)):
            if self._present.has(disjunctions.first(entry)) and not self._satisfies(disjunctions.second(entry)):
                self._present.discard(QUERY)
                is_query = self._satisfies(disjunctions.second(entry))
                self._present.add(QUERY)
                if not is_query:
                    return False
                self.open_as_root.add(context)
        return True

    def _satisfies(self, clause: int) -> bool:
        for i in range(self.rules.body_size(clause)):
            if not self._present.has(self.rules.body(clause, i)):
                return True
        for i in range(self.rules.head_size(clause)):
            recogniser = self.form.recognisers.at(self.rules.head(clause, i))
            if self._present.has(self.rules.head(clause, i)) or (recogniser >= 0 and self._present.has(recogniser)):
                return True
        return False

    def _is_individual(self, context: int) -> bool:
        return self.form.kinds.at(self.contexts.core_atoms.at(self.contexts.bases.at(context))) == Atom.NOMINAL

    def _count(self, context: int, bound: int) -> int:
        """The neighbours that an at-most atom counts, apart from the parent. Links to one context share elements."""
        form, successors = self.form, self.contexts.successors
        counted, qualifier = form.roles.at(bound), form.fillers.at(bound)
        for i in range(0, successors.length(context), 2):
            existential, target = successors.at(context, i), successors.at(context, i + 1)
            if self.hierarchy.includes(form.roles.at(existential), counted) and self.contexts.has(target, qualifier):
                self._weights.put(target, max(self._weights.at(target), form.numbers.at(existential)))
        count = 0
        for i in range(1, successors.length(context), 2):
            count += self._weights.at(successors.at(context, i))
            self._weights.put(successors.at(context, i), 0)
        for i in range(self._loops.size if self._present.has(qualifier) else 0):
            role = self._loops.at(i)
            if self.hierarchy.includes(role, counted) or self.hierarchy.includes(role ^ 1, counted):
                return count + 1
        return count

    def _roles_agree(self, context: int) -> bool:
        """Whether no two elements are joined by disjoint roles."""
        form, hierarchy, successors = self.form, self.hierarchy, self.contexts.successors
        for i in range(self._loops.size):
            for j in range(self._loops.size):
                left, right = self._loops.at(i), self._loops.at(j)
                if hierarchy.are_disjoint(left, right) or hierarchy.are_disjoint(left, right ^ 1):
                    return False
        for i in range(0, successors.length(context), 2):
            existential, target = successors.at(context, i), successors.at(context, i + 1)
            if not hierarchy.is_constrained(form.roles.at(existential)):
                continue
            if self._is_individual(target) and form.kinds.at(existential) != Atom.EDGE:
                return False
            for j in range(0, successors.length(context), 2):
                # Two data contexts may have only one value between them.
                may_coincide = successors.at(context, j + 1) == target or self.contexts.is_data(target)
                role = form.roles.at(successors.at(context, j))
                if may_coincide and hierarchy.are_disjoint(form.roles.at(existential), role):
                    return False
        return True

    def _successors_accept(self, context: int) -> bool:
        """Whether each successor can exist as often as asked, and can count this context as a neighbour."""
        form, successors = self.form, self.contexts.successors
        for i in range(0, successors.length(context), 2):
            existential, target = successors.at(context, i), successors.at(context, i + 1)
            if form.kinds.at(existential) == Atom.EDGE:
                continue
            if self._is_individual(target) and (target == context or form.numbers.at(existential) > 1):
                return False
            if self.contexts.is_data(target) and form.numbers.at(existential) > self.room.at(target):
                return False
            for j in range(self._full_bounds.length(target)):
                bound = self._full_bounds.at(target, j)
                is_counted = self.hierarchy.includes(form.roles.at(existential) ^ 1, form.roles.at(bound))
                if is_counted and self.contexts.has(context, form.fillers.at(bound)):
                    return False
        return True

    def _spread(self, marked: Bits, predecessors: Table) -> None:
        todo = Vector()
        for context in range(self.contexts.size):
            if marked.has(context):
                todo.push(context)
        while todo.size:
            context = todo.pop()
            for entry in range(predecessors.start(context), predecessors.end(context)):
                if not marked.has(predecessors.at(entry)):
                    marked.add(predecessors.at(entry))
                    todo.push(predecessors.at(entry))
