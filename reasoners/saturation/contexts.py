"""The state of a saturation.

A *context* stands for the instances of a set of atoms, and its *label* holds the atoms derived for them.
Each class, individual and existential filler is the *core* of a context. A *link* is a role with a target
context. It carries the *propagations*: what follows for whatever has such a successor.

After `freeze`, a context can be derived from a core context and some more atoms. It shares the frozen label
of this *base*, and stores only what it adds.
"""

import cython

from more.owl.containers import Table, Vector
from more.reasoners.normal.rules import Rules
from more.reasoners.saturation.shared import Agenda, Channels, Rows

if not cython.compiled:
    from more.reasoners.normal.kinds import LITERAL, TOP, Atom


class Contexts:
    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.form = rules.form
        form = self.form
        self.size = 0
        self.agenda = Agenda()
        self.context_by_atom = Vector(size=rules.atoms, fill=-1)
        self.link_by_atom = Vector(size=rules.atoms, fill=-1)

        # By context.
        self.core_atoms = Vector()
        self.bases = Vector()
        self.frozen, self.labels = Rows(), Rows()
        self.processed = Vector()  # how much of the label the rules have seen
        self.watch_costs = Vector()  # how many clauses that part watches
        self.subscriptions = Rows()  # link, propagations read
        self.incoming = Rows()  # links
        self.successors = Rows()  # existential atom, the context that stands for its filler

        # By link.
        self.link_roles, self.link_targets = Vector(), Vector()
        self.link_scans = Vector()  # how much of the target's label the propagations cover
        self.frozen_propagations = Vector()
        self.propagations = Channels()

        # Fillers come first, so that a class usually finds its successors done.
        generating, arriving = Vector(), Vector()
        self.has_loops = False
        for atom in range(rules.atoms):
            if form.kinds.at(atom) >= Atom.AT_LEAST:
                role = form.roles.at(atom)
                self.link_by_atom.put(atom, self.add_link(role, self._open_core(form.fillers.at(atom)), 0))
                arriving.push(role ^ 1)
                if form.kinds.at(atom) == Atom.AT_LEAST:
                    generating.push(role)
            elif form.kinds.at(atom) == Atom.SELF:
                self.has_loops = True
                arriving.push(form.roles.at(atom))
                arriving.push(form.roles.at(atom) ^ 1)
        for i in range(form.classes.size):
            self._open_core(form.classes.at(i))
        for i in range(form.individuals.size):
            self._open_core(form.individuals.at(i))
        self.cores = self.size
        for _, result in form.composed_paths:
            arriving.push(result ^ 1)
        self.backward_by_premise = self._universals_along(arriving)
        self.forward_by_premise = self._universals_along(generating)

    def _open_core(self, atom: int) -> int:
        if self.context_by_atom.at(atom) < 0:
            context = self.add_context(self.size)
            self.context_by_atom.put(atom, context)
            self.core_atoms.push(atom)
            self.labels.push(context, atom)
            universe = LITERAL if self.is_data(context) else TOP
            if atom != universe:
                self.labels.push(context, universe)
        return self.context_by_atom.at(atom)

    def _universals_along(self, roles: Vector) -> Table:
        """The universals that can cross an edge in one of the roles."""
        crossed = Vector(size=self.rules.hierarchy.size)
        distinct = Vector()
        for i in range(roles.size):
            if not crossed.at(roles.at(i)):
                crossed.put(roles.at(i), 1)
                distinct.push(roles.at(i))
        above = self.rules.hierarchy.above(distinct)
        universals, records = self.rules.universals_by_premise, Vector()
        for atom in range(self.rules.atoms):
            for entry in range(universals.start(atom), universals.end(atom)):
                if above.has(universals.first(entry)):
                    records.push(atom)
                    records.push(universals.first(entry))
                    records.push(universals.second(entry))
        return Table(self.rules.atoms, records, 2)

    def add_context(self, base: int) -> int:
        context = self.size
        self.size += 1
        self.frozen.resize(self.size)
        self.labels.resize(self.size)
        self.subscriptions.resize(self.size)
        self.incoming.resize(self.size)
        self.successors.resize(self.size)
        self.agenda.resize(self.size)
        self.bases.push(base)
        self.processed.push(self.frozen.length(base))
        self.watch_costs.push(self.watch_costs.at(base) if base != context else 0)
        self.agenda.schedule(context)
        return context

    def add_link(self, role: int, target: int, scanned: int) -> int:
        link = self.link_roles.size
        self.link_roles.push(role)
        self.link_targets.push(target)
        self.link_scans.push(scanned)
        self.propagations.resize(link + 1)
        self.incoming.push(target, link)
        self.agenda.schedule(target)
        return link

    def subscribe(self, context: int, link: int, cursor: int) -> None:
        """Between runs, give a context a link."""
        self.subscriptions.push(context, link)
        self.subscriptions.push(context, cursor)
        self.propagations.subscribe(link, context)
        if self.propagations.length(link) > cursor:
            self.agenda.schedule(context)

    def assume(self, context: int, atom: int) -> None:
        """Between runs, add an atom to a label."""
        if not self.has(context, atom):
            self.labels.push(context, atom)
            self.agenda.schedule(context)

    def freeze(self) -> None:
        self.frozen, self.labels = self.labels, self.frozen
        for link in range(self.link_roles.size):
            self.frozen_propagations.push(self.propagations.length(link))

    def label_size(self, context: int) -> int:
        return self.frozen.length(self.bases.at(context)) + self.labels.length(context)

    def read_label(self, context: int, target: Vector) -> None:
        target.clear()
        self.frozen.read(self.bases.at(context), 0, target)
        self.labels.read(context, 0, target)

    def has(self, context: int, atom: int) -> bool:
        return self.labels.contains(context, atom) or self.frozen.contains(self.bases.at(context), atom)

    def is_data(self, context: int) -> bool:
        return self.form.is_data_atom(self.core_atoms.at(self.bases.at(context)))

    def successor(self, context: int, existential: int) -> int:
        """The context that stands for the existential's filler here, or -1 if another existential covers it."""
        for i in range(0, self.successors.length(context), 2):
            if self.successors.at(context, i) == existential:
                return self.successors.at(context, i + 1)
        return -1
