"""Lines of text for a terminal."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator

WIDTH = 110


def printable(text: str) -> str:
    """Text without the control characters with which a name could move the cursor or forge a line."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else " " if char.isspace() else "?" for char in text)


def wrapped(text: str, indent: int = 0, lead: str = "") -> Iterator[str]:
    """A paragraph whose first line starts with `lead`, and whose others line up after it."""
    first = " " * indent + lead
    yield from textwrap.wrap(
        printable(text),
        WIDTH,
        initial_indent=first,
        subsequent_indent=" " * len(first),
        break_long_words=False,
        break_on_hyphens=False,
    )


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
