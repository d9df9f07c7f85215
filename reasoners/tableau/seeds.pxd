from more.owl.containers cimport Bits, Vector
from more.reasoners.normal.form cimport NormalForm
from more.reasoners.normal.kinds cimport BOTTOM, Atom
from more.reasoners.normal.rules cimport Rules


cpdef Bits unfinished_atoms(Rules rules)
cpdef Bits counted_roles(NormalForm form)
