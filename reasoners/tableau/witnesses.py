"""What lets a dormant node stay dormant: a certified context, or a label from an earlier model.

Take any node of a complete graph that touches no nominal. A copy of that whole graph can be hung below a new
parent, provided that the node's label has all that the parent sends, that the parent has all that the label
sends back, and that no at-most restriction notices the new edge. Adding what is sent back is a guess, which
backjumping can undo like any other decision. So the cache never says that something is unsatisfiable.
"""

import cython

from more.owl.containers import Bits, Map, Vector
from more.reasoners.tableau.graph import Graph
from more.reasoners.tableau.theory import Theory

if not cython.compiled:
    from more.owl.containers import pair
    from more.reasoners.normal.kinds import Atom
    from more.reasoners.tableau.trail import SETTLED, UNKNOWN

MOST_ATOMS = 1 << 27


class Witnesses:
    def __init__(self, graph: Graph, theory: Theory, qualifiers: Bits) -> None:
        self.graph = graph
        self.form = theory.rules.form
        self.universals = theory.rules.universals_by_premise
        self.certificate = theory.certificate
        self.qualifiers = qualifiers
        self.is_enabled = theory.strategy.caching
        self._counted = Bits(self.form.hierarchy.size)
        bounded_roles = {self.form.roles[bound] for bound in self.form.atoms_of_kind(Atom.AT_MOST)}
        for role in range(self.form.hierarchy.size):
            if not bounded_roles.isdisjoint(self.form.hierarchy.supers.row(role)):
                self._counted.add(role)
        # A witness is an offset into `_atoms`: a count, then the atoms that its label has beyond its seed.
        self._atoms = Vector()
        self._witness_by_key = Map()  # by the seed, and the hash of what the parent had sent
        # By node.
        self._in_use, self._checked, self._codes = self.graph.trail.stack(), self.graph.trail.stack(), Vector()
        self._marks, self._seed_label = Bits(self.form.kinds.size), Vector()

    def _cover(self) -> None:
        self._in_use.resize(self.graph.parents.size, -1)
        self._checked.resize(self.graph.parents.size, -2)
        self._codes.resize(self.graph.parents.size, 0)

    def examine(self, node: int) -> int:
        """SETTLED if a dormant node may stay as it is, UNKNOWN if it must wake, else a witness to guess."""
        self._cover()
        seed, newest = self.graph.seeds.at(node), self.graph.last_facts.at(node)
        if self._checked.at(node) == newest:
            return SETTLED
        if newest < 0 and self.certificate is not None and self.certificate.is_model(seed):
            return SETTLED
        witness = self._in_use.at(node)
        if witness < 0 or not self._covers(witness, node):
            witness = self._witness_by_key.get(pair(seed, self.graph.label_codes.at(node)))
            if witness < 0 or not self._covers(witness, node) or self._is_countable(witness, self._role(node)):
                return UNKNOWN
            if self.send_back(witness, node, -1):
                return witness
        self.adopt(witness, node)
        return SETTLED

    def _covers(self, witness: int, node: int) -> bool:
        for i in range(witness + 1, witness + 1 + self._atoms.at(witness)):
            self._marks.add(self._atoms.at(i))
        fact = self.graph.last_facts.at(node)
        while fact >= 0 and self._marks.has(self.graph.fact_literals.at(fact) >> 1):
            fact = self.graph.earlier_facts.at(fact)
        for i in range(witness + 1, witness + 1 + self._atoms.at(witness)):
            self._marks.discard(self._atoms.at(i))
        return fact < 0

    def _is_countable(self, witness: int, role: int) -> bool:
        """Whether the witness has an atom that makes it count its parent, or be counted."""
        for i in range(witness + 1, witness + 1 + self._atoms.at(witness)):
            atom = self._atoms.at(i)
            if self._counted.has(role) and self.qualifiers.has(atom):
                return True
            if self.form.kinds.at(atom) == Atom.AT_MOST and self.form.hierarchy.includes(
                role ^ 1, self.form.roles.at(atom)
            ):
                return True
        return False

    def _role(self, node: int) -> int:
        """A dormant node has one edge, from its parent."""
        return self.graph.edge_roles.at(self.graph.last_edges.at(node)) ^ 1

    def send_back(self, witness: int, node: int, dependency: int) -> bool:
        """Whether the witness tells the parent something new. With a dependency other than -1, tell it."""
        parent, converse = self.graph.parents.at(node), self._role(node) ^ 1
        self.graph.steps += self._atoms.at(witness) // 4
        for i in range(witness + 1, witness + 1 + self._atoms.at(witness)):
            for entry in range(self.universals.start(self._atoms.at(i)), self.universals.end(self._atoms.at(i))):
                if self.form.hierarchy.includes(converse, self.universals.first(entry)):
                    if dependency >= 0:
                        self.graph.add(parent, 2 * self.universals.second(entry), dependency)
                    elif self.graph.find(parent, 2 * self.universals.second(entry)) < 0:
                        return True
        return False

    def adopt(self, witness: int, node: int) -> None:
        self.graph.trail.set(self._in_use, node, witness)
        self.graph.trail.set(self._checked, node, self.graph.last_facts.at(node))
        self.graph.touch(node)

    def wake(self, node: int) -> None:
        """Wake a node for want of a witness. If the test succeeds, it becomes one."""
        self._codes.put(node, self.graph.label_codes.at(node))
        self.graph.wake(node)

    def record(self, first: int, blockers: Vector) -> None:
        """Keep the labels of a complete graph, from the node `first` on."""
        self._cover()
        for node in range(first, self.graph.parents.size if self.is_enabled else 0):
            seed = self.graph.seeds.at(node)
            if seed < 0 or self.graph.dormant.at(node) or self.graph.data.at(node) or not self.graph.is_alive(node):
                continue
            is_root = self.graph.parents.at(node) < 0
            key = pair(seed, 0 if is_root else self._codes.at(node))
            if (is_root or blockers.at(node) != node) and self._witness_by_key.get(key) < 0:
                self._record(node, key)

    def _record(self, node: int, key: int) -> None:
        if self._atoms.size > MOST_ATOMS:
            self.is_enabled = False
        witness = self._atoms.size
        self._atoms.push(0)
        self.graph.contexts.read_label(self.graph.seeds.at(node), self._seed_label)
        for i in range(self._seed_label.size):
            self._marks.add(self._seed_label.at(i))
        fact = self.graph.last_facts.at(node)
        while fact >= 0:
            literal = self.graph.fact_literals.at(fact)
            if not literal & 1 and not self._marks.has(literal >> 1):
                self._atoms.push(literal >> 1)
            fact = self.graph.earlier_facts.at(fact)
        for i in range(self._seed_label.size):
            self._marks.discard(self._seed_label.at(i))
        self._atoms.put(witness, self._atoms.size - witness - 1)
        self._witness_by_key.put(key, witness)
