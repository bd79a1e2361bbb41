"""What searches for lines take and give, and the commits of a history."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypedDict, TypeVar

from . import _core
from ._patterns import batch
from ._values import Text, decoded, encoded, non_negative


class LineOptions(TypedDict, total=False):
    """These are `runfold grep`'s -E, -i, -w, -x, -v, -o, -I, --by-file, --path, --at and -t."""

    regex: bool
    ignore_case: bool
    whole_words: bool
    whole_lines: bool
    invert: bool
    only_matching: bool
    skip_binary: bool
    by_file: bool
    paths: Text | Iterable[Text]
    at: str | None
    threads: int


def line_options(
    given: LineOptions, before: int = 0, after: int = 0, max_count: int | None = None
) -> _core.GrepOptions:
    if unknown := sorted(given.keys() - LineOptions.__optional_keys__):
        raise TypeError(f"there is no option {unknown[0]!r}")
    options = _core.GrepOptions(batch(given.get("paths", ())), encoded(given.get("at") or ""))
    options.before = non_negative("before", before)
    options.after = non_negative("after", after)
    options.max_lines = non_negative("max_count", max_count)
    options.threads = non_negative("threads", given.get("threads", 1))
    for name, value in given.items():
        if name not in ("paths", "at", "threads"):
            setattr(options, name, bool(value))
    return options


class Line(NamedTuple):
    """A line that `grep` found, numbered from 1; or with `matches` false, one around it."""

    document: int
    number: int
    text: bytes
    matches: bool


class DistinctLine(NamedTuple):
    """A line, with the first and the last document in which it matched."""

    first_document: int
    last_document: int
    text: bytes


class Commit(NamedTuple):
    """A commit, with its author's date in ISO 8601."""

    id: str
    parents: tuple[str, ...]
    date: str
    author: str
    subject: str


class HitChange(NamedTuple):
    """A row of `runfold log`: a commit changed the number of hits in a file."""

    commit: str
    date: str
    path: str
    before: int
    after: int
    subject: str


class LineLifetime(NamedTuple):
    """A line of a history. `removed_by` and `removed_from` are None if no commit removed it.

    It is then still there, unless `is_on_no_branch`: its commits were amended or rebased away.
    """

    text: bytes
    first_document: int
    added_by: Commit | None
    removed_by: Commit | None
    removed_from: str | None
    is_on_no_branch: bool = False


Row = TypeVar("Row")


class Rows(list[Row]):
    """A list of named tuples that knows their fields even if it is empty."""

    def __init__(self, fields: tuple[str, ...], rows: Iterable[Row]):
        super().__init__(rows)
        self.fields = fields


class History:
    """The commits that an index was built from, parents before children.

    A revision is a branch, a tag, "HEAD" or the start of an id, and `~N` and `^N` may follow. An
    unknown one raises ValueError.
    """

    def __init__(self, index: _core.Index):
        self._core = _core.History(index)

    def _numbered(self, number: int) -> Commit:
        name, parents, date, author, subject = self._core.commit(number)
        return Commit(name, tuple(parents), date, decoded(author), decoded(subject))

    def __iter__(self) -> Iterator[Commit]:
        # Of the parents of an indexed range, only the ids are known.
        return (one for one in map(self._numbered, range(self._core.size())) if one.date)

    def commit(self, revision: str) -> Commit:
        """The commit that a revision names."""
        return self._numbered(self._core.resolve(encoded(revision)))

    def documents_at(self, revision: str) -> list[int]:
        """The documents that are the files of a commit."""
        return self._core.documents_at(self._core.resolve(encoded(revision)))

    def commit_of(self, document: int) -> Commit | None:
        """The commit that a document is named after, if it is from git."""
        number = self._core.commit_of(document)
        return None if number is None else self._numbered(number)

    def _change(self, number: int, path: bytes, before: int, after: int) -> HitChange:
        commit = self._numbered(number)
        return HitChange(commit.id, commit.date, decoded(path), before, after, commit.subject)

    def _lifetime(
        self,
        text: bytes,
        first: int,
        removal: int | None,
        path: bytes,
        is_on_no_branch: bool,
        older: int | None,
    ) -> LineLifetime:
        came = self.commit_of(first) if older is None else self._numbered(older)
        if removal is None:
            return LineLifetime(text, first, came, None, None, is_on_no_branch)
        return LineLifetime(text, first, came, self._numbered(removal), decoded(path))
