"""The refined contexts of each filler, found by what a predecessor knows."""

import cython

from more.owl.containers import Bits, Map, Vector
from more.reasoners.saturation.contexts import Contexts

if not cython.compiled:
    from more.owl.containers import pair


class Variants:
    """A trie over the sorted keys of the live variants. Its first nodes are the contexts; its roots, the cores."""

    def __init__(self, contexts: Contexts, live: Vector) -> None:
        self._contexts = Vector()  # by node, or -1
        self._contexts.extend(contexts.bases)
        self._atoms, self._depths = Vector(size=contexts.size), Vector(size=contexts.size)
        self._children, self._siblings = Vector(size=contexts.size, fill=-1), Vector(size=contexts.size, fill=-1)
        self._index(contexts, live)

    def _index(self, contexts: Contexts, live: Vector) -> None:
        child_by_atom, key = Map(), Vector()
        for k in range(live.size):
            node = contexts.bases.at(live.at(k))
            key.clear()
            contexts.read_key(live.at(k), key)
            for i in range(key.size):
                if child_by_atom.get(pair(node, key.at(i))) < 0:
                    child_by_atom.put(pair(node, key.at(i)), self._add_child(node, key.at(i)))
                node = child_by_atom.get(pair(node, key.at(i)))
            self._contexts.put(node, live.at(k))

    def _add_child(self, node: int, atom: int) -> int:
        self._contexts.push(-1)
        self._atoms.push(atom)
        self._depths.push(self._depths.at(node) + 1)
        self._children.push(-1)
        self._siblings.push(self._children.at(node))
        self._children.put(node, self._atoms.size - 1)
        return self._atoms.size - 1

    def exist(self, core: int) -> bool:
        return self._children.at(core) >= 0

    def best(self, core: int, offered: Bits, todo: Vector) -> int:
        """The context with the longest key among the atoms offered. `todo` is scratch space."""
        best = core
        todo.push(core)
        while todo.size:
            node = todo.pop()
            if self._contexts.at(node) >= 0 and self._depths.at(node) > self._depths.at(best):
                best = node
            child = self._children.at(node)
            while child >= 0:
                if offered.has(self._atoms.at(child)):
                    todo.push(child)
                child = self._siblings.at(child)
        return self._contexts.at(best)
