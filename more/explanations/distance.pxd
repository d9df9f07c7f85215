from more.modules.circuit cimport Circuit
from more.modules.locality cimport bottom_circuit
from more.owl.containers cimport Vector
from more.owl.control cimport Control
from more.owl.kinds cimport is_logical_axiom
from more.owl.terms cimport Terms


cpdef Vector nearest_first(Terms terms, Vector axioms, Vector signature, Control control)
