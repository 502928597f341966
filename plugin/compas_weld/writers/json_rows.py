"""Results as lines of JSON. What like results share is spelt once."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import IO, Any, Callable, NamedTuple

from compas_weld.writers.json_entries import by_rule, rule_data
from weldrules.model.check import Check

_REMEMBERED_RULES = 2000
_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False).encode


class Row(NamedTuple):
    """What gives the parts of a result's line: the fields that are its own, those of its verdict, and its checks."""

    place: Callable[[Any], object]
    judgement: Callable[[Any], object]
    checks: Callable[[Any], Iterable[Check]]


def spell(value: Any) -> bytes:
    return _encode(value).encode("utf-8", "replace")


def write_rows(stream: IO[bytes], results: Sequence[object], keys: Sequence[Hashable], row: Row) -> None:
    """Results with one key share their judgement and checks, which are kept only until their last use."""
    uses, rules = Counter(keys), _Rules()
    spelt: dict[Hashable, bytes] = {}
    for index, (result, key) in enumerate(zip(results, keys)):
        text = spelt.pop(key, None)
        if text is None:
            checks = b", ".join(map(rules.spelt, by_rule(row.checks(result))))
            text = b'%b, "checks": [%b]}' % (spell(row.judgement(result))[1:-1], checks)
        uses[key] -= 1
        if uses[key]:
            spelt[key] = text
        stream.write(b"%b\n  %b, " % (b"," if index else b"", spell(row.place(result))[:-1]))
        stream.write(text)


class _Rules:
    """Joints that differ in their span or loads still share the very checks of most rules."""

    def __init__(self) -> None:
        self._spelt: dict[tuple[int, ...], bytes] = {}

    def spelt(self, checks: Sequence[Check]) -> bytes:
        """The checks must outlive this object, as they are known by their identity."""
        key = tuple(map(id, checks))
        if key not in self._spelt:
            if len(self._spelt) > _REMEMBERED_RULES:
                self._spelt.clear()
            self._spelt[key] = spell(rule_data(checks))
        return self._spelt[key]
