"""What counts as one pattern, and what as many."""

from collections.abc import Iterable, Mapping
from typing import Any, SupportsBytes, TypeAlias

from ._values import Path, Text

Pattern: TypeAlias = Text | SupportsBytes
Named: TypeAlias = Pattern | Iterable[Pattern] | Mapping[str, Pattern]


def _as_text(one: Any) -> Text | None:
    """Biopython's Seq converts to bytes, and the records of many readers have a `seq`."""
    if isinstance(one, Text):
        return one
    if hasattr(one, "shape"):
        return None
    if isinstance(one, SupportsBytes) and not hasattr(one, "__fspath__"):
        return bytes(one)
    return _as_text(one.seq) if hasattr(one, "seq") else None


def _item(one: Any, number: int) -> Text:
    if (text := _as_text(one)) is not None:
        return text
    try:
        view = memoryview(one)
        if view.ndim == view.itemsize == 1:
            return view
    except (TypeError, ValueError):
        pass
    raise TypeError(f"expected str or bytes, but item {number} is {type(one).__name__}")


def is_single(patterns: Pattern | Iterable[Pattern]) -> bool:
    return _as_text(patterns) is not None


def batch(patterns: Any) -> tuple[Text, ...]:
    """One pattern or many, as many. What is neither raises TypeError."""
    if (text := _as_text(patterns)) is not None:
        return (text,)
    if len(getattr(patterns, "shape", ())) > 1:
        raise TypeError(
            f"expected patterns, but this {type(patterns).__name__} is a table; give one column"
        )
    items = tuple(patterns.values() if isinstance(patterns, Mapping) else patterns)
    if set(map(type, items)) <= {str, bytes}:
        return items
    return tuple(map(_item, items, range(len(items))))


def _name_of(one: Any, text: Text) -> Text:
    """A record of Biopython has an `id`, and one of other readers a `name`."""
    name = getattr(one, "id", None) or getattr(one, "name", None)
    return name if isinstance(name, str) and name != "<unknown id>" else text


def named(patterns: Named | None, file: Path | None) -> tuple[tuple[Text, ...], tuple[Text, ...]]:
    """The names and the patterns; none if there is a file instead."""
    if (patterns is None) == (file is None):
        raise ValueError("give either patterns or a file of them")
    if isinstance(patterns, Mapping):
        return batch(patterns.keys()), batch(patterns.values())
    if patterns is None:
        return (), ()
    items: Any = patterns
    if is_single(patterns):
        items = (patterns,)
    elif not hasattr(patterns, "shape"):
        items = tuple(items)
    texts = batch(items)
    return tuple(map(_name_of, items, texts)), texts


def columns(pattern: str | int | None, name: str | int | None) -> tuple[str, str]:
    """The chosen columns of a table of patterns, as the library takes them."""
    return "" if pattern is None else str(pattern), "" if name is None else str(name)
