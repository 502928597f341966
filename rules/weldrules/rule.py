"""A rule says when it applies and returns checks. A design code is a list of rules with its data."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Callable

from weldrules.check import Check
from weldrules.joint import Joint
from weldrules.settings import Settings


def always(joint: Joint, settings: Settings) -> bool:
    return True


@dataclass(frozen=True)
class Rule:
    """`scope` says in words when the rule applies and over what range its source holds.

    `legs` tells the search for sizes how the rule answers to larger beam-end welds: `helps` where they never turn a
    pass into a failure, `limits` where they may, and `none` where they do not matter.
    """

    id: str
    source: str
    scope: str
    check: Callable[[Joint, Settings], Iterable[Check]]
    applies: Callable[[Joint, Settings], bool] = always
    legs: str = "limits"


@dataclass(frozen=True)
class Code:
    """`filler` names the weld metal that is assumed where none is given. `fatigue` is jssc, en1993 or aisc360."""

    name: str
    title: str
    rules: tuple[Rule, ...]
    filler: str = "YGW11"
    fatigue: str = "jssc"

    def extended(self, name: str, *rules: Rule, without: Iterable[str] = ()) -> Code:
        """An office's own code: this one with further rules. A rule with the id of an existing one replaces it."""
        dropped = set(without)
        if unknown := dropped - {rule.id for rule in self.rules}:
            raise ValueError(f"{self.name} has no rule {min(unknown)!r}")
        dropped.update(rule.id for rule in rules)
        kept = tuple(rule for rule in self.rules if rule.id not in dropped)
        return Code(name, f"{name}, based on {self.title}", kept + rules, self.filler, self.fatigue)
