"""Results with names beside their numbers, as NumPy tables and as DataFrames."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ._align import Alignments
from ._groups import Amplicons, Groups, Matrix
from ._patterns import Named, named
from ._values import Table, decoded, encoded

Columns = dict[str, Any]
_QUERIES = ("pattern", "query", "read", "pair")
_DOCUMENTS = ("document", "first_document", "last_document")


def _plain_columns(result: Any) -> Columns:
    if isinstance(result, Alignments):
        extras = {"identity": result.identity, "coverage": result.coverage, "cigar": result.cigars}
        return _plain_columns(result.rows) | extras
    if isinstance(result, Amplicons):
        return _plain_columns(result.products)
    if isinstance(result, np.ndarray) and result.dtype.names:
        return {name: np.atleast_1d(result[name]) for name in result.dtype.names}
    if isinstance(result, np.ndarray) and result.ndim == 1 and result.dtype.kind in "iub":
        heading = "exists" if result.dtype.kind == "b" else "count"
        return {"pattern": np.arange(len(result)), heading: result}
    if isinstance(result, list) and all(hasattr(row, "_fields") for row in result):
        fields = result[0]._fields if result else getattr(result, "fields", ())
        return {name: [getattr(row, name) for row in result] for name in fields}
    raise TypeError(f"expected the rows of a search, not {type(result).__name__}")


def _names_of(numbers: Any, name_of: Callable[[int], str]) -> Any:
    distinct, places = np.unique(np.asarray(numbers, np.int64), return_inverse=True)
    return np.array([name_of(number) for number in distinct.tolist()], object)[places]


def named_columns(
    result: Any, document_name: Callable[[int], str], groups: Groups, patterns: Named | None
) -> Columns:
    """The columns of a result, and then the names of what they number."""
    columns = _plain_columns(result)
    labels = result.names if isinstance(result, Amplicons) else None
    if patterns is not None:
        labels = [decoded(encoded(name)) for name in named(patterns, None)[0]]
    for key in list(columns):
        if key in _QUERIES and labels is not None:
            if len(columns[key]) > 0 and max(columns[key]) >= len(labels):
                raise ValueError("the result is of more patterns than those given")
            columns[f"{key}_name"] = _names_of(columns[key], labels.__getitem__)
        elif key in _DOCUMENTS:
            columns[f"{key}_name"] = _names_of(columns[key], document_name)
    if "group" in columns or "document" in columns:
        numbers = (
            columns["group"] if "group" in columns else groups.of_documents[columns["document"]]
        )
        columns["group_name"] = _names_of(numbers, groups.names.__getitem__)
    return columns


def as_table(columns: Columns) -> Table:
    def type_of(cells: Any) -> Any:
        if isinstance(cells, np.ndarray):
            return cells.dtype
        return type(cells[0]) if cells and isinstance(cells[0], int) else object

    length = len(next(iter(columns.values()), ()))
    rows = np.empty(length, [(name, type_of(cells)) for name, cells in columns.items()])
    for name, cells in columns.items():
        rows[name] = np.fromiter(cells, object, length) if isinstance(cells, list) else cells
    return rows


def as_frame(columns: Columns | Matrix) -> Any:
    try:
        import pandas
    except ImportError as error:
        raise ImportError("a DataFrame needs pandas; run `pip install pandas`") from error
    return pandas.DataFrame(*columns) if isinstance(columns, Matrix) else pandas.DataFrame(columns)
