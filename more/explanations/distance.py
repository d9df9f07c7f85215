"""How far axioms lie from a signature."""

import cython

from more.modules.locality import bottom_circuit
from more.owl.containers import Vector
from more.owl.control import Control
from more.owl.terms import Terms

if not cython.compiled:
    from more.owl.kinds import is_logical_axiom


def nearest_first(terms: Terms, axioms: Vector, signature: Vector, control: Control) -> Vector:
    """The ⊥-module, in the order in which a breadth-first search from the signature draws its axioms in."""
    circuit = bottom_circuit(terms, axioms, control)
    circuit.propagate(signature, None)
    found = Vector()
    for i in range(circuit.trail.size):
        node = circuit.trail.at(i)
        if node < circuit.first_gate and is_logical_axiom(terms.kind(node)):
            found.push(node)
    return found
