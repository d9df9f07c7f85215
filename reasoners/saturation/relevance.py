"""Which passive atoms a successor has a use for.

Once `part of` has an inverse, every ∃(part of).C that holds of a whole flows down to all its parts, and a part
would need a context for each set of wholes. Yet nearly all of those atoms only flow on. An atom is *wanted* at a
core if, in some label observed for that core, it could fire a clause, or reach a successor where it is wanted.
What is withheld can be added to the model afterwards without any rule noticing.

The questions are answered on demand, as in the magic-sets method. An answer can only change from no to yes.
"""

import cython

from more.owl.containers import Bits, Map, Table, Vector
from more.reasoners.saturation.contexts import Contexts
from more.reasoners.saturation.passivity import Passivity
from more.reasoners.saturation.shared import Rows

if not cython.compiled:
    from more.owl.containers import pair
    from more.reasoners.normal.kinds import Atom

# What an atom sends back to where it came from.
ITSELF = 1
OTHER = 2


class Relevance:
    def __init__(self, contexts: Contexts, passivity: Passivity) -> None:
        self.contexts = contexts
        self.rules = contexts.rules
        self.form = contexts.form
        self.hierarchy = self.rules.hierarchy
        self.universals = self.rules.universals_by_premise
        self.conclusions = self.rules.conclusions_by_premise
        self.passivity = passivity
        self.passive, self.paired, self.telling = self.passivity.passive, self.passivity.paired, self.passivity.telling
        self.clock = 0  # advances with each update
        self.changes = Vector(size=self.contexts.cores)  # by core: when an atom that had been withheld was last wanted

        # By core: what has been observed, and asked.
        self._seen, self._edges, self._questions = Map(), Rows(), Rows()
        self._notes = Rows()
        self._notes.resize(self.contexts.cores)
        self._edges.resize(self.contexts.cores)
        self._questions.resize(self.contexts.cores)
        self._is_opened, self._is_stale = Bits(self.contexts.cores), Bits(self.contexts.cores)
        self._stale = Vector()
        # By question.
        self._question_by_key = Map()
        self._cores, self._atoms, self._answers = Vector(), Vector(), Vector()
        self._edges_done, self._last_askers, self._refusals = Vector(), Vector(), Vector()
        self._askers = Vector()  # a question that waits for another, and the entry before it
        self._echoes = Map()
        self._todo, self._proved, self._implied = Vector(), Vector(), Vector()

    def fork(self) -> "Relevance":
        """Another thread's own copy, with these observations and no questions yet."""
        fork = Relevance(self.contexts, self.passivity)
        for core in range(self.contexts.cores):
            for i in range(self._notes.length(core)):
                fork._open(core)
                fork._note(core, self._notes.at(core, i))
        return fork

    def observe(self, core: int, atom: int) -> None:
        """Take note of an atom in some label with this core. The answers follow at the next `update`."""
        if self.telling.has(atom):
            self._open(core)
            self._note(core, atom)

    def is_paired(self, atom: int) -> bool:
        """Such an atom need not be observed where the parent has it too: its opposite would have met it there."""
        return self.paired.has(atom) and self.passive.has(atom)

    def observe_irregular(self, core: int, role: int) -> None:
        """Take note of an edge that does not lead to a child of its own. Whatever can cross it is wanted."""
        self._open(core)
        self._note(core, ~role)

    def _open(self, core: int) -> None:
        if not self._is_opened.has(core):
            self._is_opened.add(core)
            for i in range(self.contexts.frozen.length(core)):
                if self.telling.has(self.contexts.frozen.at(core, i)):
                    self._note(core, self.contexts.frozen.at(core, i))

    def _note(self, core: int, atom: int) -> None:
        if self._seen.get(pair(core, atom)) < 0:
            self._seen.put(pair(core, atom), 1)
            self._notes.push(core, atom)
            if atom < 0 or self.form.kinds.at(atom) == Atom.AT_LEAST:
                self._edges.push(core, atom)
            if self._questions.length(core) and not self._is_stale.has(core):
                self._is_stale.add(core)
                self._stale.push(core)

    def is_wanted(self, core: int, role: int, premise: int, atom: int) -> bool:
        """Whether to send the atom, which a premise gives, along an edge in the role to a successor with this core."""
        if self._must_cross(core, role, premise, atom):
            return True
        question = self._ask(core, atom)
        self._drain()
        if not self._answers.at(question):
            self._refusals.put(question, True)
        return self._answers.at(question) > 0

    def is_stale(self) -> bool:
        return self._stale.size > 0

    def update(self) -> None:
        self.clock += 1
        while self._stale.size:
            core = self._stale.pop()
            self._is_stale.discard(core)
            self._questions.read(core, 0, self._todo)
            self._drain()

    def _must_cross(self, core: int, role: int, premise: int, atom: int) -> bool:
        if not self.passive.has(atom) or self.form.kinds.at(self.contexts.core_atoms.at(core)) == Atom.NOMINAL:
            return True
        echo = self._echo(role, atom)
        return echo >= OTHER or (premise != atom and (echo == ITSELF or self.paired.has(atom)))

    def _echo(self, role: int, atom: int) -> int:
        """What the atom, and those that it implies, would send back along the edge that it came by."""
        if self._echoes.get(pair(role, atom)) < 0:
            found, done = 0, 0
            self._implied.clear()
            self._implied.push(atom)
            while done < self._implied.size:
                implied = self._implied.at(done)
                done += 1
                for entry in range(self.universals.start(implied), self.universals.end(implied)):
                    if self.hierarchy.includes(role ^ 1, self.universals.first(entry)):
                        found |= ITSELF if self.universals.second(entry) == atom else OTHER
                for entry in range(self.conclusions.start(implied), self.conclusions.end(implied)):
                    if not self._implied.contains(self.conclusions.at(entry)):
                        self._implied.push(self.conclusions.at(entry))
            self._echoes.put(pair(role, atom), found)
        return self._echoes.get(pair(role, atom))

    def _ask(self, core: int, atom: int) -> int:
        question = self._question_by_key.get(pair(core, atom))
        if question < 0:
            self._open(core)
            question = self._cores.size
            self._question_by_key.put(pair(core, atom), question)
            self._cores.push(core)
            self._atoms.push(atom)
            self._answers.push(False)
            self._refusals.push(False)
            self._edges_done.push(-1)
            self._last_askers.push(-1)
            if not self.contexts.frozen.contains(core, atom):  # else it is never missing there
                self._questions.push(core, question)
                self._todo.push(question)
        return question

    def _drain(self) -> None:
        while self._todo.size:
            question = self._todo.pop()
            if not self._answers.at(question):
                self._examine(question)

    def _examine(self, question: int) -> None:
        core, atom, done = self._cores.at(question), self._atoms.at(question), self._edges_done.at(question)
        if (
            self._has_use(core, atom, self.rules.clauses_by_watcher)
            or self._has_use(core, atom, self.rules.disjunctions_by_watcher)
            or self._has_use(core, atom, self.rules.clauses_by_partner)
        ):
            self._affirm(question)
        for entry in range(self.conclusions.start(atom), self.conclusions.end(atom) if done < 0 else 0):
            self._depend(question, core, self.conclusions.at(entry))
        self._edges_done.put(question, self._edges.length(core))
        for entry in range(self.universals.start(atom), self.universals.end(atom)):
            sent = self.universals.second(entry)
            for i in range(max(done, 0), self._edges.length(core)):
                edge = self._edges.at(core, i)
                role = ~edge if edge < 0 else self.form.roles.at(edge)
                if not self.hierarchy.includes(role, self.universals.first(entry)) or self._answers.at(question):
                    continue
                target = -1 if edge < 0 else self.contexts.context_by_atom.at(self.form.fillers.at(edge))
                if target >= 0 and not self._must_cross(target, role, atom, sent):
                    self._depend(question, target, sent)
                elif target < 0 or not self.contexts.frozen.contains(target, sent):
                    self._affirm(question)

    def _has_use(self, core: int, atom: int, clauses: Table) -> bool:
        """Whether one of the atom's clauses says something new, and has had its other active atoms observed."""
        for entry in range(clauses.start(atom), clauses.end(atom)):
            clause, passive, unseen = clauses.second(entry), 0, 0
            for i in range(self.rules.body_size(clause)):
                other = self.rules.body(clause, i)
                passive += self.passive.has(other)
                unseen += not self.passive.has(other) and self._seen.get(pair(core, other)) < 0
            if passive == self.rules.body_size(clause):
                unseen += self._seen.get(pair(core, clauses.first(entry))) < 0
            if not unseen and not self.contexts.frozen.contains(core, self.rules.head(clause, 0)):
                return True
        return False

    def _depend(self, question: int, core: int, atom: int) -> None:
        other = self._ask(core, atom)
        if self._answers.at(other):
            self._affirm(question)
        else:
            self._askers.push(question)
            self._askers.push(self._last_askers.at(other))
            self._last_askers.put(other, self._askers.size - 2)

    def _affirm(self, question: int) -> None:
        self._proved.push(question)
        while self._proved.size:
            question = self._proved.pop()
            if not self._answers.at(question):
                self._answers.put(question, True)
                if self._refusals.at(question):
                    self.changes.put(self._cores.at(question), self.clock)
                asker = self._last_askers.at(question)
                while asker >= 0:
                    self._proved.push(self._askers.at(asker))
                    asker = self._askers.at(asker + 1)
