"""The suffix tree and its arrays."""

from collections.abc import Iterator, Sequence
from typing import overload

import numpy as np

from . import _core
from ._values import Integers, Table, Text, encoded, non_negative, table


def _byte(letter: Text) -> int:
    if len(data := encoded(letter)) != 1:
        raise ValueError(f"a letter is one byte, not {len(data)}")
    return data[0]


class Array:
    """An array in compressed form. Index it with a number, a slice or many numbers."""

    def __init__(self, tree: _core.SuffixTree, which: int):
        self._tree, self._which = tree, which

    def __len__(self) -> int:
        return self._tree.size()

    @overload
    def __getitem__(self, where: int) -> int: ...
    @overload
    def __getitem__(self, where: slice | Sequence[int] | Integers) -> Integers: ...
    def __getitem__(self, where: int | slice | Sequence[int] | Integers) -> int | Integers:
        if isinstance(where, slice):
            span = range(len(self))[where]
            if span.step == 1:
                return self._tree.cells_from(self._which, span.start, len(span)).view(np.int64)
            where = np.arange(span.start, span.stop, span.step)
        given = np.asarray(where)
        if given.size > 0 and given.dtype.kind not in "iu":
            raise TypeError("an array is indexed by whole numbers")
        if ((given < -len(self)) | (given >= len(self))).any():
            raise IndexError(f"the array has {len(self)} cells")
        indices = (given.astype(np.int64).ravel() % len(self)).view(np.uint64)
        cells = self._tree.cells_at(self._which, indices).view(np.int64)
        return int(cells[0]) if given.ndim == 0 else cells.reshape(given.shape)


class Node:
    """A node of a SuffixTree. Where there is no such neighbour, a method gives None."""

    __slots__ = ("_node", "_tree")

    def __init__(self, tree: _core.SuffixTree, node: _core.Node):
        self._tree, self._node = tree, node

    def _other(self, node: _core.Node | None) -> "Node | None":
        return None if node is None else Node(self._tree, node)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Node) and (self._tree, self.ranks) == (other._tree, other.ranks)

    def __hash__(self) -> int:
        return hash(self.ranks)

    def __repr__(self) -> str:
        return f"<node of the ranks [{self._node.begin}, {self._node.end})>"

    @property
    def ranks(self) -> range:
        """The cells of the suffix array that are its leaves."""
        return range(self._node.begin, self._node.end)

    def count(self) -> int:
        """Its leaves."""
        return len(self.ranks)

    def is_leaf(self) -> bool:
        """Whether it stands for one suffix."""
        return self.count() == 1

    def is_ancestor_of(self, other: "Node") -> bool:
        """A node is its own ancestor."""
        return self._node.begin <= other._node.begin and other._node.end <= self._node.end

    def locate(self) -> tuple[int, int]:
        """The document and the offset of its first leaf."""
        return self._tree.locate(self._node)

    def string_depth(self) -> int:
        """The length of its string; that of a leaf includes the mark that ends a document."""
        return self._tree.string_depth(self._node)

    def tree_depth(self) -> int:
        """The edges from the root."""
        return self._tree.tree_depth(self._node)

    def letter(self, i: int) -> bytes:
        """Byte i of its string, or b"" for the mark."""
        return self._tree.letter(self._node, non_negative("i", i))

    def parent(self) -> "Node | None":
        """None for the root."""
        return self._other(self._tree.parent(self._node))

    def first_child(self) -> "Node | None":
        """Children come in the order of their letters, marks first."""
        return self._other(self._tree.first_child(self._node))

    def next_sibling(self) -> "Node | None":
        """The next child of its parent."""
        return self._other(self._tree.next_sibling(self._node))

    def child(self, letter: Text) -> "Node | None":
        """The child whose edge starts with this byte."""
        return self._other(self._tree.child(self._node, _byte(letter)))

    def children(self) -> Iterator["Node"]:
        """In order."""
        child = self.first_child()
        while child is not None:
            yield child
            child = child.next_sibling()

    def subtree(self) -> Iterator["Node"]:
        """This node and all below it, in preorder."""
        waiting = [iter([self])]
        while waiting:
            if (node := next(waiting[-1], None)) is None:
                waiting.pop()
            else:
                yield node
                waiting.append(node.children())

    def lca(self, other: "Node") -> "Node":
        """The lowest common ancestor."""
        if other._tree is not self._tree:
            raise ValueError("the nodes are of different trees")
        return Node(self._tree, self._tree.lca(self._node, other._node))

    def suffix_link(self, times: int = 1) -> "Node":
        """Its string without the first `times` letters."""
        return Node(self._tree, self._tree.suffix_link(self._node, non_negative("times", times)))

    def weiner_link(self, letter: Text) -> "Node | None":
        """The highest node whose string starts with this byte and then its own."""
        return self._other(self._tree.weiner_link(self._node, _byte(letter)))

    def string_ancestor(self, depth: int) -> "Node | None":
        """The highest ancestor whose string depth is at least this."""
        return self._other(self._tree.string_ancestor(self._node, non_negative("depth", depth)))

    def tree_ancestor(self, depth: int) -> "Node | None":
        """The ancestor of this tree depth."""
        return self._other(self._tree.tree_ancestor(self._node, non_negative("depth", depth)))


class SuffixTree:
    """The suffix tree of the documents on the forward strand, from `Index.tree`.

    `sa`, `isa`, `lcp`, `plcp` and `bwt` are the arrays of the documents in order, each followed by
    a mark that sorts before every byte. In `bwt` the last mark is 257 and the others are 256.
    """

    def __init__(self, tree: _core.SuffixTree):
        self._tree = tree
        self.sa, self.isa, self.lcp, self.plcp, self.bwt = (Array(tree, i) for i in range(5))

    def root(self) -> Node:
        """The node of the empty string."""
        return Node(self._tree, self._tree.root())

    def leaf(self, rank: int) -> Node:
        """The leaf of a cell of the suffix array."""
        return Node(self._tree, self._tree.leaf(non_negative("rank", rank)))

    def place(self, position: int) -> tuple[int, int]:
        """The document and the offset of a value of the suffix array."""
        return self._tree.place(non_negative("position", position))

    def repeats(self, min_length: int, *, max_hits: int | None = None) -> Table:
        """A row for each place of each maximal repeat: match, document, start, end and count.

        Matches are numbered from 0, as all else here; the command numbers them from 1.
        """
        return self._matches(min_length, None, max_hits)

    def mums(
        self, min_length: int, min_documents: int | None = None, *, max_hits: int | None = None
    ) -> Table:
        """The same for those that occur once in all documents, or in so many and twice in none."""
        documents = self.place(len(self.sa) - 1)[0] + 1
        least = documents if min_documents is None else non_negative("min_documents", min_documents)
        return self._matches(min_length, least, max_hits)

    def _matches(self, length: int, documents: int | None, most: int | None) -> Table:
        rows = self._tree.repeats(
            non_negative("min_length", length), documents, non_negative("max_hits", most)
        )
        return table(rows, "match document start end count")
