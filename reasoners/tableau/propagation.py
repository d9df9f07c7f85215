"""The rules that need no choice and make no node."""

import cython

from more.owl.containers import Bits, Map, Table, Tuples, Vector
from more.reasoners.saturation.relevance import Relevance
from more.reasoners.saturation.shared import Rows
from more.reasoners.tableau.counting import Counting
from more.reasoners.tableau.graph import Graph
from more.reasoners.tableau.theory import Theory

if not cython.compiled:
    from more.owl.containers import pair
    from more.reasoners.normal.kinds import BOTTOM, Atom

# An atom in more clauses than this does not look through them. Those that wait for it are parked on it.
POPULAR = 16
# How many of an atom's conflicts are looked at before choosing it.
LOOK_AHEAD = 48
# Among the atoms that a seed sends: it has a clash, or counts the other end.
WAKE = -1


class Propagation:
    def __init__(self, graph: Graph, theory: Theory, counting: Counting, relevance: Relevance) -> None:
        rules = theory.rules
        self.graph = graph
        self.rules = rules
        self.form = rules.form
        form = self.form
        self.hierarchy = rules.hierarchy
        self.universals = rules.universals_by_premise
        self.counting = counting
        self.relevance = relevance
        self.premises, self.senders = theory.premises_by_conclusion, theory.universals_by_conclusion
        self.excludes = theory.strategy.exclusions
        self._sent_times = self.graph.trail.stack()  # by node: the relevance clock when its parent last sent all
        self.withholds = theory.withholds
        self.looks_ahead = theory.strategy.look_ahead
        self.choices = graph.trail.queue()  # node, clause (or COUNTING or VALUE), dependency
        self.values = graph.trail.queue()  # data nodes that changed
        self.root_existentials = graph.trail.queue()  # facts
        self.nominal_uses = 0
        self._failures = Map()  # by the core of a seed, and a disjunct. These weigh more than its failures elsewhere.
        self._parked_by_key = Map()
        self._parked = graph.trail.stack()  # clause, the entry before it
        self._is_watched = graph.trail.stack()  # by node
        self._counted = theory.counted_roles
        self._crossings, self._messages = Tuples(), Rows()  # two seeds and a role; what the first sends
        self._seed_label = Vector()
        self.qualifiers = Bits(rules.atoms)
        self.penalties = Vector(size=rules.atoms)
        for atom in range(rules.atoms):
            if form.kinds.at(atom) == Atom.AT_MOST:
                self.qualifiers.add(form.fillers.at(atom))
            self.penalties.put(atom, self._cost(atom))

    def apply_fact(self, fact: int) -> None:
        node, literal = self.graph.fact_nodes.at(fact), self.graph.fact_literals.at(fact)
        atom, dependency = literal >> 1, self.graph.fact_dependencies.at(fact)
        if self.graph.data.at(node) and not (self.values.pending() and self.values.items.last() == node):
            self.values.push(node)
        is_active = not literal & 1 and atom < self.rules.atoms and self.graph.is_alive(node)
        if is_active and self.qualifiers.has(atom):
            self.counting.request_neighbours(node)
        if is_active and not self.graph.dormant.at(node):
            # A seed is closed under the Horn clauses, and has crossed each edge as a whole.
            if not self.graph.is_from_seed(fact):
                self._apply_gain(node, atom, dependency)
            self._watch(node, atom, self.rules.disjunctions_by_watcher)
            if self.form.kinds.at(atom) == Atom.AT_LEAST and self.graph.parents.at(node) < 0:
                self.root_existentials.push(fact)
            self._apply_restriction(node, atom, dependency)
        elif literal & 1 and atom < self.rules.atoms and self.graph.is_alive(node) and not self.graph.dormant.at(node):
            self._apply_exclusion(node, atom, dependency)

    def _apply_gain(self, node: int, atom: int, dependency: int) -> None:
        for entry in range(self.rules.conclusions_by_premise.start(atom), self.rules.conclusions_by_premise.end(atom)):
            self.graph.add(node, 2 * self.rules.conclusions_by_premise.at(entry), dependency)
        if self.withholds and self.graph.seeds.at(node) >= 0:
            self.relevance.observe(self.graph.seeds.at(node), atom)
        self._watch(node, atom, self.rules.clauses_by_watcher)
        self._meet_watchers(node, atom)
        # An edge that is still queued will send the whole label.
        edge = self.graph.last_edges.at(node) if self.universals.count(atom) else -1
        while edge >= 0:
            if edge < self.graph.edges.head and self.graph.is_alive(self.graph.edge_targets.at(edge)):
                self._send(atom, dependency, edge)
            edge = self.graph.earlier_edges.at(edge)

    def _apply_exclusion(self, node: int, atom: int, dependency: int) -> None:
        """Not needed for a model. It keeps a whole subtree from guessing what its root has found to fail."""
        for entry in range(self.premises.start(atom), self.premises.end(atom) if self.excludes else 0):
            self.graph.add(node, 2 * self.premises.at(entry) + 1, dependency)
        edge = self.graph.last_edges.at(node)
        while edge >= 0:
            if edge < self.graph.edges.head and self.graph.is_alive(self.graph.edge_targets.at(edge)):
                self._send_exclusion(atom, dependency, edge)
            edge = self.graph.earlier_edges.at(edge)

    def _apply_restriction(self, node: int, atom: int, dependency: int) -> None:
        kind = self.form.kinds.at(atom)
        if kind == Atom.AT_MOST:
            self.graph.trail.set(self.counting.bounded, node, True)
            self.counting.request(node)
        elif kind == Atom.SELF:
            self.graph.add_edge(node, node, self.form.roles.at(atom), dependency)
        elif kind == Atom.NOMINAL:
            self._identify(node, atom, dependency)
        elif kind >= Atom.AT_LEAST and self.form.kinds.at(self.form.fillers.at(atom)) == Atom.NOMINAL:
            individual = self.graph.node_of(self.form.fillers.at(atom))
            self.nominal_uses += 1
            reason = self.graph.join(dependency, self.graph.history(individual))
            self.graph.add_edge(node, self.graph.survivor(individual), self.form.roles.at(atom), reason)

    def _identify(self, node: int, nominal: int, dependency: int) -> None:
        individual = self.graph.node_of(nominal)
        self.nominal_uses += 1
        if self.graph.weights.at(node) > 1:
            self.graph.fail(self.graph.for_all_copies(node, dependency))
        elif self.graph.survivor(individual) != node:
            self.graph.merge(
                node, self.graph.survivor(individual), self.graph.join(dependency, self.graph.history(individual))
            )

    # Clauses

    def _watch(self, node: int, atom: int, watches: Table) -> None:
        for entry in range(watches.start(atom), watches.end(atom)):
            if self.graph.find(node, 2 * watches.first(entry)) >= 0:
                self._examine(node, watches.second(entry))
            else:
                self._park(node, watches.first(entry), watches.second(entry))
        self.graph.steps += watches.count(atom) // 4

    def _meet_watchers(self, node: int, atom: int) -> None:
        if self.rules.clauses_by_partner.count(atom) > POPULAR:
            self._watch_seed(node)
            parked = self._parked_by_key.get(pair(node, atom))
            while parked >= 0:
                self._examine(node, self._parked.at(parked))
                parked = self._parked.at(parked + 1)
        else:
            for entry in range(self.rules.clauses_by_partner.start(atom), self.rules.clauses_by_partner.end(atom)):
                if self.graph.find(node, 2 * self.rules.clauses_by_partner.first(entry)) >= 0:
                    self._examine(node, self.rules.clauses_by_partner.second(entry))

    def _watch_seed(self, node: int) -> None:
        """A seed's clauses are parked only once some popular atom comes looking for them."""
        self._is_watched.resize(self.graph.parents.size, False)
        if not self._is_watched.at(node):
            self.graph.trail.set(self._is_watched, node, True)
            self.graph.read_seed(node, self._seed_label)
            for i in range(self._seed_label.size):
                self._watch(node, self._seed_label.at(i), self.rules.clauses_by_watcher)

    def _park(self, node: int, atom: int, clause: int) -> None:
        if self.rules.clauses_by_partner.count(atom) > POPULAR:
            self._parked.push(clause)
            self._parked.push(self._parked_by_key.get(pair(node, atom)))
            self.graph.trail.put(self._parked_by_key, pair(node, atom), self._parked.size - 2)

    def _examine(self, node: int, clause: int) -> None:
        """A₁(x) … Aₙ(x)    A₁ ⊓ … ⊓ Aₙ ⊑ B₁ ⊔ … ⊔ Bₘ
        ─────────────────────────────────────────
                   B₁(x) | … | Bₘ(x)
        """
        dependency = 0
        for i in range(self.rules.body_size(clause)):
            reason = self.graph.find(node, 2 * self.rules.body(clause, i))
            if reason < 0:
                self._park(node, self.rules.body(clause, i), clause)
                break
            dependency = self.graph.join(dependency, reason)
        else:
            if self.rules.head_size(clause) == 1:
                self.graph.add(node, 2 * self.rules.head(clause, 0), dependency)
            elif self.best_disjunct(node, clause, dependency) >= 0:
                self.push_choice(node, clause, dependency)

    def push_choice(self, node: int, clause: int, dependency: int) -> None:
        self.choices.push(node)
        self.choices.push(clause)
        self.choices.push(dependency)

    def best_disjunct(self, node: int, clause: int, dependency: int) -> int:
        """The disjunct to try, or -1 if there is no choice: one holds already, or all but one are refuted."""
        self.graph.steps += self.rules.head_size(clause)
        for i in range(self.rules.head_size(clause)):
            if self._holds(node, self.rules.head(clause, i)):
                return -1
        best, least, possible = -1, pair(0, 0), 0
        for i in range(self.rules.head_size(clause)):
            atom = self.rules.head(clause, i)
            reason = self._refutation(node, atom)
            if reason >= 0:
                dependency = self.graph.join(dependency, reason)
            else:
                possible += 1
                penalty = self._penalty(node, atom)
                if best < 0 or penalty < least:
                    best, least = atom, penalty
        if possible == 0:
            self.graph.fail(dependency)
        elif possible == 1:
            self.graph.add(node, 2 * best, dependency)
        return best if possible > 1 else -1

    def _holds(self, node: int, atom: int) -> bool:
        """A recogniser is true where a seed has it. Elsewhere it may rest on a successor that the model drops."""
        recogniser, seed = self.form.recognisers.at(atom), self.graph.seeds.at(node)
        if self.graph.find(node, 2 * atom) >= 0:
            return True
        return recogniser >= 0 and seed >= 0 and self.graph.contexts.has(seed, recogniser)

    def _penalty(self, node: int, atom: int) -> int:
        recogniser = self.form.recognisers.at(atom)
        if recogniser >= 0 and self.graph.find(node, 2 * recogniser) >= 0:
            return 0
        return pair(self._failures.get(self._failure_key(node, atom)) + 2, self.penalties.at(atom))

    def _cost(self, atom: int) -> int:
        """Before any has failed, the best disjunct is one that adds no class, and few nodes."""
        kind = self.form.kinds.at(atom)
        if kind != Atom.AT_LEAST:
            return 3 if kind in (Atom.CLASS, Atom.NOMINAL) else 0
        return (
            2
            if self.graph.contexts.successors.length(self.graph.contexts.context_by_atom.at(self.form.fillers.at(atom)))
            else 1
        )

    def penalise(self, node: int, atom: int) -> None:
        self.penalties.put(atom, self.penalties.at(atom) + 1)
        self._failures.put(self._failure_key(node, atom), self._failures.get(self._failure_key(node, atom)) + 1)

    def _failure_key(self, node: int, atom: int) -> int:
        seed = self.graph.seeds.at(node)
        return pair(self.graph.contexts.bases.at(seed) if seed >= 0 else -1, atom)

    def _refutation(self, node: int, atom: int) -> int:
        reason = self.graph.find(node, 2 * atom + 1)
        if reason < 0 and self.looks_ahead and self.form.recognisers.at(atom) >= 0:
            reason = self.graph.find(node, 2 * self.form.recognisers.at(atom) + 1)
        for i in range(min(self.rules.conflicts_by_atom.count(atom), LOOK_AHEAD) if self.looks_ahead else 0):
            if reason < 0:
                reason = self.graph.find(
                    node, 2 * self.rules.conflicts_by_atom.at(self.rules.conflicts_by_atom.start(atom) + i)
                )
        return reason

    # Edges

    def _send(self, atom: int, dependency: int, edge: int) -> None:
        """A(x)    r(x, y)    A ⊑ ∀s.B    r ⊑ s
        ────────────────────────────────────
                        B(y)
        """
        target, role = self.graph.edge_targets.at(edge), self.graph.edge_roles.at(edge)
        for entry in range(self.universals.start(atom), self.universals.end(atom)):
            if self.hierarchy.includes(role, self.universals.first(entry)):
                sent = self.universals.second(entry)
                if not self._is_withheld(edge, atom, sent) and self.graph.find(target, 2 * sent) < 0:
                    self.graph.add(target, 2 * sent, self.graph.join(dependency, self.graph.edge_dependencies.at(edge)))

    def _send_exclusion(self, atom: int, dependency: int, edge: int) -> None:
        """¬B(x)    r(x, y)    A ⊑ ∀s.B    r⁻ ⊑ s
        ──────────────────────────────────────    y a child of x
                        ¬A(y)
        """
        child, converse = self.graph.edge_targets.at(edge), self.graph.edge_roles.at(edge) ^ 1
        if self.excludes and self.graph.is_child(child, self.graph.edge_targets.at(edge ^ 1)):
            for entry in range(self.senders.start(atom), self.senders.end(atom)):
                if self.hierarchy.includes(converse, self.senders.first(entry)):
                    reason = self.graph.join(dependency, self.graph.edge_dependencies.at(edge))
                    self.graph.add(child, 2 * self.senders.second(entry) + 1, reason)

    def _may_withhold(self, edge: int) -> bool:
        source, target = self.graph.edge_targets.at(edge ^ 1), self.graph.edge_targets.at(edge)
        return self.withholds and self.graph.seeds.at(target) >= 0 and self.graph.is_child(target, source)

    def _is_withheld(self, edge: int, premise: int, atom: int) -> bool:
        seed = self.graph.seeds.at(self.graph.edge_targets.at(edge))
        if not self._may_withhold(edge) or self.relevance.must_cross(seed, self.graph.edge_roles.at(edge), premise, atom):
            return False
        return not self.relevance.is_wanted(seed, atom)

    def apply_edge(self, edge: int) -> None:
        source, target = self.graph.edge_targets.at(edge ^ 1), self.graph.edge_targets.at(edge)
        if self.graph.is_alive(source) and self.graph.is_alive(target):
            if self.withholds:
                self._sent_times.resize(self.graph.parents.size, self.relevance.clock)
            if not self._is_inherited(edge):
                if self.withholds:
                    self._observe_edge(source, edge)
                self._send_seed(source, edge)
            elif self.withholds and self.graph.is_child(target, source):
                self._grant_wishes(edge, 0)
            self._send_gains(edge)
            self.counting.request(source)
            self._check_roles(source, edge)

    def _is_inherited(self, edge: int) -> bool:
        """Whether the seeds at the two ends have told each other all that they know."""
        source, target = self.graph.edge_targets.at(edge ^ 1), self.graph.edge_targets.at(edge)
        if self.graph.parallel_edges.at(edge) >= 0:
            return False
        if self.graph.is_child(target, source):
            return self.graph.inherits.at(target) > 0
        is_counted = self._counted.has(self.graph.edge_roles.at(edge))
        return self.graph.is_child(source, target) and self.graph.inherits.at(source) > 0 and not is_counted

    def _send_gains(self, edge: int) -> None:
        fact = self.graph.gain_from(self.graph.last_facts.at(self.graph.edge_targets.at(edge ^ 1)))
        while fact >= 0:
            atom = self.graph.fact_literals.at(fact) >> 1
            if atom < self.rules.atoms and self.graph.fact_literals.at(fact) & 1:
                self._send_exclusion(atom, self.graph.fact_dependencies.at(fact), edge)
            elif atom < self.rules.atoms and self.universals.count(atom):
                self._send(atom, self.graph.fact_dependencies.at(fact), edge)
                self.graph.steps += 1
            fact = self.graph.gain_from(self.graph.earlier_facts.at(fact))

    def _grant_wishes(self, edge: int, since: int) -> None:
        """Send a child what its seed has come to want."""
        parent, child = self.graph.edge_targets.at(edge ^ 1), self.graph.edge_targets.at(edge)
        seed, role = self.graph.seeds.at(child), self.graph.edge_roles.at(edge)
        for i in range(self.relevance.first_wish(seed, since), self.relevance.wishes.length(seed), 2):
            atom = self.relevance.wishes.at(seed, i + 1)
            self.graph.steps += 1
            for entry in range(self.senders.start(atom), self.senders.end(atom)):
                if self.hierarchy.includes(role, self.senders.first(entry)):
                    reason = self.graph.find(parent, 2 * self.senders.second(entry))
                    if reason >= 0 and self.graph.find(child, 2 * atom) < 0:
                        self.graph.add(child, 2 * atom, self.graph.join(reason, self.graph.edge_dependencies.at(edge)))

    def _observe_edge(self, source: int, edge: int) -> None:
        target, seed = self.graph.edge_targets.at(edge), self.graph.seeds.at(source)
        is_in_tree = self.graph.is_child(source, target) or self.graph.is_child(target, source)
        if not is_in_tree or self.graph.parallel_edges.at(edge) >= 0:
            while edge >= 0:
                self.observe_irregular(edge)
                edge = self.graph.parallel_edges.at(edge)
        elif seed >= 0 and self.graph.is_child(target, source):
            self.relevance.observe_edge(seed, self.graph.edge_roles.at(edge), self.graph.seeds.at(target))

    def observe_irregular(self, edge: int) -> None:
        seed = self.graph.seeds.at(self.graph.edge_targets.at(edge ^ 1))
        if self.withholds and seed >= 0:
            self.relevance.observe_irregular(seed, self.graph.edge_roles.at(edge))

    def release(self) -> bool:
        """Send what was withheld, as far as there is now a use for it. Returns whether a node gained something."""
        facts = self.graph.fact_nodes.size
        if self.withholds:
            self.relevance.update()
            for node in range(self._sent_times.size):
                seed, parent = self.graph.seeds.at(node), self.graph.parents.at(node)
                since = self._sent_times.at(node)
                if seed < 0 or parent < 0 or not self.graph.is_alive(node):
                    continue
                if self.relevance.first_wish(seed, since) < self.relevance.wishes.length(seed):
                    self.graph.trail.set(self._sent_times, node, self.relevance.clock)
                    edge = self.graph.last_edge_between(parent, node)
                    while edge >= 0:
                        self._grant_wishes(edge, since)
                        edge = self.graph.parallel_edges.at(edge)
        return self.graph.fact_nodes.size > facts

    def _send_seed(self, node: int, edge: int) -> None:
        target, role = self.graph.edge_targets.at(edge), self.graph.edge_roles.at(edge)
        may_withhold = self._may_withhold(edge)
        key = self._crossings.intern3(may_withhold, self.graph.seeds.at(node) + 1, role, self.graph.seeds.at(target) + 1)
        if key == self._messages.size:
            self._list_messages(node, edge)
        reason = self.graph.join(self.graph.origins.at(node), self.graph.edge_dependencies.at(edge))
        self.graph.steps += self._messages.length(key) // 4
        for i in range(self._messages.length(key)):
            if self._messages.at(key, i) == WAKE:
                self.graph.wake(node)
            else:
                self.graph.add(target, 2 * self._messages.at(key, i), reason)
        if may_withhold:
            self._grant_wishes(edge, 0)

    def _list_messages(self, node: int, edge: int) -> None:
        """What the node's seed tells the other's along such an edge, apart from what that wishes for later."""
        key, role = self._messages.size, self.graph.edge_roles.at(edge)
        other = self.graph.seeds.at(self.graph.edge_targets.at(edge))
        self._messages.resize(key + 1)
        self.graph.read_seed(node, self._seed_label)
        self.graph.steps += self._seed_label.size // 2
        for i in range(self._seed_label.size):
            atom = self._seed_label.at(i)
            for entry in range(self.universals.start(atom), self.universals.end(atom)):
                sent = self.universals.second(entry)
                if not self.hierarchy.includes(role, self.universals.first(entry)) or self._is_withheld(edge, atom, sent):
                    continue
                if other < 0 or not self.graph.contexts.has(other, sent):
                    self._messages.push(key, sent)
            is_bound = self.form.kinds.at(atom) == Atom.AT_MOST
            if atom == BOTTOM or (is_bound and self.hierarchy.includes(role, self.form.roles.at(atom))):
                self._messages.push(key, WAKE)

    def _check_roles(self, source: int, edge: int) -> None:
        """Loops that some rule tests for, and disjoint roles."""
        target, role, dependency = (
            self.graph.edge_targets.at(edge),
            self.graph.edge_roles.at(edge),
            self.graph.edge_dependencies.at(edge),
        )
        for i in range(self.form.loops.size // 2 if source == target else 0):
            if self.hierarchy.includes(role, self.form.loops.at(2 * i)):
                self.graph.add(source, 2 * self.form.loops.at(2 * i + 1), dependency)
        if self.hierarchy.is_constrained(role):
            # Two data nodes may stand for one value, so they must be told to differ.
            is_data = self.graph.data.at(target)
            other = self.graph.last_edges.at(source) if is_data else self.graph.last_edge_between(source, target)
            while other >= 0:
                rival = self.graph.edge_targets.at(other)
                if self.graph.is_alive(rival) and self.hierarchy.are_disjoint(role, self.graph.edge_roles.at(other)):
                    self.graph.separate(
                        target, rival, self.graph.join(dependency, self.graph.edge_dependencies.at(other))
                    )
                other = self.graph.earlier_edges.at(other) if is_data else self.graph.parallel_edges.at(other)
