"""The hook through which long loops show their progress."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, Callable

Progress = Callable[[Sequence[Any], str], Iterable[Any]]


def silent(items: Sequence[Any], label: str) -> Iterable[Any]:
    return items
