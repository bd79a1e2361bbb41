"""The progress bar of long work."""

import sys
import time
from typing import Any

DELAY = 0.5  # seconds of work before a bar appears


def _has_audience() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


class Progress:
    """Takes the library's reports, and shows a bar for each stage in a terminal or a notebook.

    `wanted` None shows it only in those two.
    """

    def __init__(self, wanted: bool | None):
        self._wanted = _has_audience() if wanted is None else wanted
        self._start = time.monotonic()
        self._stage: tuple[str, int] | None = None
        self._bar: Any = None

    def __call__(self, stage: str, done: int, total: int) -> None:
        if not self._wanted or time.monotonic() - self._start < DELAY:
            return
        if (stage, total) != self._stage:
            from tqdm.auto import tqdm  # It takes longer to load than a small build takes.

            self.close()
            share = "{percentage:3.0f}%|{bar}| {remaining} left" if total else "{elapsed}"
            self._bar = tqdm(
                desc=stage,
                initial=done,
                total=total or None,
                leave=False,
                miniters=0,
                bar_format="{desc}: " + share,
            )
            self._stage = stage, total
        self._bar.update(done - self._bar.n)

    def close(self) -> None:
        """Erases the bar."""
        if self._bar is not None:
            self._bar.close()
        self._stage = self._bar = None
