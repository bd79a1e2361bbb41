"""Store a repetitive collection in little space and search it in place.

`build` and `Builder` write an index, and `open` gives an `Index` to search. Positions are 0-based
and half-open. A str stands for its UTF-8 bytes. A file that the system refuses raises OSError; bad
input, a damaged index or a bad argument raises ValueError.
"""

from . import _core
from ._align import Alignments, AlignOptions
from ._build import Builder, BuildOptions, build, convert, link, merge
from ._catalog import Region
from ._cursor import Cursor
from ._groups import Amplicons, Groups, Matrix
from ._index import Index, open
from ._inputs import InputOptions
from ._lines import Commit, DistinctLine, History, HitChange, Line, LineLifetime, LineOptions
from ._measure import Measures, Timing, measure, time_extract, time_search
from ._tree import Array, Node, SuffixTree

__version__: str = _core.version()

__all__ = [
    "AlignOptions",
    "Alignments",
    "Amplicons",
    "Array",
    "BuildOptions",
    "Builder",
    "Commit",
    "Cursor",
    "DistinctLine",
    "Groups",
    "History",
    "HitChange",
    "Index",
    "InputOptions",
    "Line",
    "LineLifetime",
    "LineOptions",
    "Matrix",
    "Measures",
    "Node",
    "Region",
    "SuffixTree",
    "Timing",
    "build",
    "convert",
    "link",
    "measure",
    "merge",
    "open",
    "time_extract",
    "time_search",
]
