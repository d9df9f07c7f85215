"""Which axioms lie in the ⊥-modules of the most classes."""

import cython

from more.modules.locality import bottom_circuit
from more.owl.containers import Vector
from more.owl.control import Control
from more.owl.terms import Terms

if not cython.compiled:
    from more.owl.containers import scramble


class Burdens:
    """Counts for each of some suspect axioms, by its index.

    One module for each class is quadratic, so only the first `examined` classes count: as many as a budget allows.
    """

    def __init__(self, suspects: int) -> None:
        self.examined = 0
        self.classes = Vector(size=suspects)  # whose module holds it
        self.alone = Vector(size=suspects)  # whose module holds no other suspect
        self.fingerprints = Vector(size=suspects)  # of those classes: the same for suspects that always come together


def burdens(terms: Terms, axioms: Vector, suspects: Vector, classes: Vector, steps: int, control: Control) -> Burdens:
    circuit, result = bottom_circuit(terms, axioms, control), Burdens(suspects.size)
    index_by_node, seed = Vector(size=circuit.size, fill=-1), Vector(size=1)
    for i in range(suspects.size):
        index_by_node.put(suspects.at(i), i)
    while result.examined < classes.size and steps > 0:
        seed.put(0, classes.at(result.examined))
        circuit.propagate(seed, None)
        count, last = 0, -1
        for i in range(circuit.trail.size):
            index = index_by_node.at(circuit.trail.at(i))
            if index >= 0:
                count, last = count + 1, index
                result.classes.put(index, result.classes.at(index) + 1)
                result.fingerprints.put(index, result.fingerprints.at(index) ^ scramble(seed.at(0)) >> 33)
        if count == 1:
            result.alone.put(last, result.alone.at(last) + 1)
        result.examined += 1
        steps -= circuit.trail.size
    return result
