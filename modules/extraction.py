"""Locality-based modules."""

import cython

from more.modules.circuit import Circuit
from more.modules.locality import bottom_circuit, top_circuit
from more.owl.containers import Bits, Vector
from more.owl.control import Control
from more.owl.terms import Terms

if not cython.compiled:
    from more.owl.kinds import is_entity

SORTING_COST = 16  # of sorting one axiom into place, in steps of a scan over the input


class Extractor:
    """The modules of one list of axioms. A module keeps every entailment over the signature and its own symbols.

    The first use of each kind of locality builds an index, in linear time. After that an extraction visits only the
    module and the conditions that mention its symbols. Results hold each axiom once, in input order. Not thread-safe.

    Keys and rules apply to all named individuals of the ontology, which a module need not mention.
    """

    def __init__(self, terms: Terms, axioms: Vector, control: Control) -> None:
        self._terms = terms
        self._control = control
        self._axioms = Vector()
        self._position_by_axiom = Vector(size=len(terms), fill=-1)
        self._bottom: Circuit | None = None
        self._top: Circuit | None = None
        self._among = Bits(len(terms))
        self._number(axioms)

    def _number(self, axioms: Vector) -> None:
        for i in range(axioms.size):
            if self._position_by_axiom.at(axioms.at(i)) < 0:
                self._position_by_axiom.put(axioms.at(i), self._axioms.size)
                self._axioms.push(axioms.at(i))

    def bottom(self, signature: Vector) -> Vector:
        """The ⊥-module, which decides all superclasses of the signature's classes."""
        return self._extract(self._bottom_circuit(), signature, None)

    def top(self, signature: Vector) -> Vector:
        """The ⊤-module, which decides all their subclasses."""
        return self._extract(self._top_circuit(), signature, None)

    def star(self, signature: Vector) -> Vector:
        """The ⊥⊤*-module: each kind of module of the other in turn, until it stops shrinking. Each turn is linear."""
        module = self.bottom(signature)
        while True:
            size = module.size
            module = self._shrink(self._top_circuit(), signature, module)
            module = self._shrink(self._bottom_circuit(), signature, module)
            if module.size == size:
                return module

    def _bottom_circuit(self) -> Circuit:
        if self._bottom is None:
            self._bottom = bottom_circuit(self._terms, self._axioms, self._control)
        return self._bottom

    def _top_circuit(self) -> Circuit:
        if self._top is None:
            self._top = top_circuit(self._terms, self._axioms, self._control)
        return self._top

    def _shrink(self, circuit: Circuit, signature: Vector, module: Vector) -> Vector:
        for i in range(module.size):
            self._among.add(module.at(i))
        try:
            return self._extract(circuit, signature, self._among)
        finally:
            for i in range(module.size):
                self._among.discard(module.at(i))

    def _extract(self, circuit: Circuit, signature: Vector, among: Bits | None) -> Vector:
        for i in range(signature.size):
            term = signature.at(i)
            if not (0 <= term < self._terms.tuples.size and is_entity(self._terms.kind(term))):
                raise ValueError(f"a signature holds entities, and term {term} is not one")
        circuit.propagate(signature, among)
        module = Vector()
        if circuit.trail.size > self._axioms.size // SORTING_COST:
            for i in range(self._axioms.size):
                if circuit.on.has(self._axioms.at(i)):
                    module.push(self._axioms.at(i))
            return module
        for i in range(circuit.trail.size):
            node = circuit.trail.at(i)
            if node < self._position_by_axiom.size and self._position_by_axiom.at(node) >= 0:
                module.push(self._position_by_axiom.at(node))
        module.sort_unique()
        for i in range(module.size):
            module.put(i, self._axioms.at(module.at(i)))
        return module
