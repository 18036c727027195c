"""One line on standard error that says how far a long call has come."""

import sys
import time

from ._errors import InputTypeError
from ._options import Listener

QUIET_SECONDS = 1.0
# Each line is a message to a notebook's browser, so they must not come fast.
REDRAW_SECONDS = 0.25


class Progress:
    """Shows the status of one job in the way that `progress=` asks for."""

    def __init__(self, choice: bool | Listener | None) -> None:
        if not (choice is None or isinstance(choice, bool) or callable(choice)):
            raise InputTypeError(f"progress must be True, False or a function, not {choice!r}")
        self._choice = choice
        self._started = time.monotonic()
        self._due = self._started + QUIET_SECONDS
        self._width = 0

    def update(self, stage: str, done: int, total: int | None) -> None:
        stage, now = stage or "working", time.monotonic()
        if callable(self._choice):
            self._choice(stage, done, total)
        elif now >= self._due and (self._choice or self._choice is None and _is_watched()):
            steps = f": {done} of {total}" if total else f": {done}" if done else ""
            self._due = now + REDRAW_SECONDS
            self._draw(f"eigenlift, {now - self._started:.0f} s: {stage}{steps}")

    def clear(self) -> None:
        if self._width:
            self._draw("", end="\r")

    def _draw(self, line: str, end: str = "") -> None:
        self._width = max(self._width, len(line))
        print("\r" + line.ljust(self._width), end=end, file=sys.stderr, flush=True)


def _is_watched() -> bool:
    stream = sys.stderr
    return type(stream).__module__.startswith("ipykernel") or getattr(stream, "isatty", bool)()
