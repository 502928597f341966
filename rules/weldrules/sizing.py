"""The least whole-millimetre welds that break no rule.

The search runs twice. The shared rules give sizes once for all like joints; only where a joint's own span, loads or
cycles ask for more does it go on from there.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Callable, NamedTuple

from weldrules.check import FAIL, PASS, Check
from weldrules.joint import Joint, Weld
from weldrules.likeness import Likeness
from weldrules.rule import Rule
from weldrules.verdict import Sizing

LEAST, GREATEST = 3, 50

Welds = tuple[Weld, ...]
Sizes = tuple[int, ...]


class Outcome(NamedTuple):
    """`obstacle` is the check that even groove welds fail, where no welds pass."""

    sizing: Sizing | None
    obstacle: Check | None = None


class _Trial(NamedTuple):
    """What some rules make of some welds: a failure, or else whether all passed and any was of strength."""

    failure: Check | None
    complete: bool = False
    strength: bool = False


def size(joint: Joint, like: Likeness, sound: bool, others_pass: bool) -> Outcome:
    """`sound` says that the given welds break no rule, and `others_pass` that the rules which ignore legs hold."""
    settings = like.settings
    own = [r for r in like.code.rules if r.legs != "none" and not r.shared and _may_apply(r, joint, like)]
    for index, (welds, ceiling) in enumerate(like.once("candidates", lambda: list(_candidates(like.joint)))):
        if ceiling and not sound:
            continue
        search = like.once(index, lambda: _Search(like, welds, ceiling))  # noqa: B023, called at once
        found = search.for_joint(joint, own)
        if found is not None:
            sized, shared, mine = found
            if not (shared.strength or mine.strength):
                return Outcome(None)
            return Outcome(Sizing(sized, shared.complete and mine.complete and others_pass))
    grooved = joint._replace(welds=tuple(_as(weld, "cjp", joint) for weld in joint.welds))
    checks = [check for rule in like.code.rules if rule.legs != "none" for check in rule.run(grooved, settings)]
    failures = [check for check in checks if check.status == FAIL and not check.informative]
    return Outcome(None, max(failures, key=Check.urgency, default=None))


def _may_apply(rule: Rule, joint: Joint, like: Likeness) -> bool:
    """Whether a rule applies may itself depend on the welds, unless it only `helps`."""
    return rule.legs != "helps" or rule.applies(joint, like.settings)


def _as(weld: Weld, kind: str, joint: Joint) -> Weld:
    """A continuous weld of one kind, on every side that can be reached."""
    sides = 1 if joint.section.shape == "box" and weld.part != "web" else 2
    same = kind == weld.type
    return Weld(
        weld.part,
        kind,
        sides=sides,
        penetration=weld.penetration if same else 0.0,
        finish=weld.finish,
        process=weld.process,
        backing=weld.backing and same,
        site=weld.site,
        source="required",
    )


def _candidates(joint: Joint) -> Iterator[tuple[Welds, bool]]:
    """Kinds of weld to try, nearest to the given ones first, and whether the given sizes are a ceiling."""
    given = joint.welds
    if all(weld.known for weld in given):
        yield tuple(weld._replace(long_leg=0.0, source="required") for weld in given), True
    kinds = tuple("cjp" if weld.type == "cjp" else "fillet" for weld in given)
    own = tuple(
        _as(weld, kind, joint)._replace(sides=weld.sides, segment=weld.segment, pitch=weld.pitch)
        for weld, kind in zip(given, kinds)
    )
    mixes = [("cjp", "fillet"), ("fillet", "cjp"), ("cjp", "cjp"), ("fillet", "fillet")]
    others = [kinds, *(tuple(mix[weld.part == "web"] for weld in given) for mix in mixes)]
    tried = [own, *(tuple(_as(weld, kind, joint) for weld, kind in zip(given, mix)) for mix in others)]
    yield from ((welds, False) for welds in dict.fromkeys(tried))


def _try(rules: Sequence[Rule], joint: Joint, like: Likeness) -> _Trial:
    complete, strength = True, False
    for rule in rules:
        for check in rule.run(joint, like.settings):
            if check.informative:
                continue
            if check.status == FAIL:
                return _Trial(check._replace(steps=(), assumptions=(), details=None))
            complete = complete and check.status == PASS
            strength = strength or check.of_strength
    return _Trial(None, complete, strength)


def _least(holds: Callable[[int], bool], guess: int, low: int, high: int) -> int:
    """The least size from `low` for which `holds`, given that it does at `high`. It gallops from a guess."""
    step, low = 1, low - 1
    while high - low > 1:
        probe = guess if low < guess < high else (low + high) // 2
        if holds(probe):
            high, guess = probe, probe - step
        else:
            low, guess = probe, probe + step
        step *= 2
    return high


def _with(sizes: Sizes, group: int, size: int) -> Sizes:
    return (*sizes[:group], size, *sizes[group + 1 :])


class _Search:
    """The sizes of one mix of weld kinds. Like flanges form one group, and share a size."""

    def __init__(self, like: Likeness, welds: Welds, ceiling: bool) -> None:
        self.like, self.kinds = like, welds
        section = like.joint.section
        parts = [weld.part for weld in welds if weld.type != "cjp"]
        together = section.symmetric and parts[:2] == ["top_flange", "bottom_flange"]
        self.groups = [tuple(parts[:2]), *((p,) for p in parts[2:])] if together else [(p,) for p in parts]
        self.plates = [section.plate(group[0])[1] for group in self.groups]
        shared = [rule for rule in like.code.rules if rule.shared and rule.legs != "none"]
        self._caps = [rule for rule in shared if rule.legs == "caps"]
        self._rules = [rule for rule in shared if rule.legs != "caps"]
        self._welds: dict[Sizes, Welds] = {}
        self._trials: dict[Sizes, _Trial] = {}
        self.top = self._tops(ceiling)
        guess = tuple(round(0.8 * t) for t in self.plates)
        self.floor = None if self.top is None else self._find(self._shared, guess, self.top)

    def for_joint(self, joint: Joint, rules: Sequence[Rule]) -> tuple[Welds, _Trial, _Trial] | None:
        if self.floor is None or self.top is None:
            return None
        trials: dict[Sizes, _Trial] = {}

        def trial(sizes: Sizes) -> _Trial:
            if (shared := self._shared(sizes)).failure:
                return shared
            if sizes not in trials:
                trials[sizes] = _try(rules, joint._replace(welds=self.welds(sizes)), self.like)
            return trials[sizes]

        sizes = self._find(trial, self.floor, self.top) if trial(self.floor).failure else self.floor
        return None if sizes is None else (self.welds(sizes), self._shared(sizes), trial(sizes))

    def welds(self, sizes: Sizes) -> Welds:
        if sizes not in self._welds:
            by_part = {part: float(size) for group, size in zip(self.groups, sizes) for part in group}
            self._welds[sizes] = tuple(weld.sized(by_part.get(weld.part)) for weld in self.kinds)
        return self._welds[sizes]

    def _shared(self, sizes: Sizes) -> _Trial:
        if sizes not in self._trials:
            joint = self.like.joint._replace(welds=self.welds(sizes))
            self._trials[sizes] = _try(self._rules + self._caps, joint, self.like)
        return self._trials[sizes]

    def _tops(self, ceiling: bool) -> Sizes | None:
        """The greatest size that each group may have."""
        if ceiling:
            given = {weld.part: weld.size or 0.0 for weld in self.kinds}
            tops = [min(given[part] for part in group) for group in self.groups]
            return tuple(int(min(top, GREATEST)) for top in tops) if all(top >= LEAST for top in tops) else None
        broken: dict[int, set[str]] = {}

        def capped(group: tuple[str, ...], size: int) -> bool:
            if size not in broken:
                joint = self.like.joint._replace(welds=self.welds((size,) * len(self.groups)))
                checks = (check for rule in self._caps for check in rule.run(joint, self.like.settings))
                broken[size] = {check.part for check in checks if check.status == FAIL and not check.informative}
            return not broken[size].isdisjoint(("", *group))

        found = tuple(
            _least(lambda size: capped(group, size), int(plate) + 1, LEAST, GREATEST + 1) - 1  # noqa: B023
            for group, plate in zip(self.groups, self.plates)
        )
        return found if all(top >= LEAST for top in found) else None

    def _find(self, trial: Callable[[Sizes], _Trial], guess: Sizes, top: Sizes) -> Sizes | None:
        sizes = self._start(trial, guess, top)
        if sizes is None:
            return None
        # A rule that is not monotonic may let a group shrink again once another has.
        before = None
        while sizes != before:
            first, before = before is None, sizes
            for group in range(len(sizes)):
                start = guess[group] if first else sizes[group] - 1
                least = _least(lambda s: not trial(_with(sizes, group, s)).failure, start, LEAST, sizes[group])  # noqa: B023
                sizes = _with(sizes, group, least)
        return sizes

    def _start(self, trial: Callable[[Sizes], _Trial], guess: Sizes, top: Sizes) -> Sizes | None:
        """Some sizes that pass. A web fillet is kept near its plate's thickness for as long as that is enough."""
        modest = top
        if len(self.groups) > 1 and self.groups[-1] == ("web",):
            modest = _with(top, len(top) - 1, min(top[-1], max(math.ceil(self.plates[-1]) + 1, guess[-1])))
        failures = []
        for sizes in dict.fromkeys((modest, top)):
            if (failure := trial(sizes).failure) is None:
                return sizes
            failures.append(failure)
        irregular = {rule.id for rule in self.like.code.rules if rule.legs == "limits"}
        regular = {rule.id for rule in self.like.code.rules} - irregular
        return None if not irregular or failures[-1].rule in regular else self._climb(trial, top)

    def _climb(self, trial: Callable[[Sizes], _Trial], top: Sizes) -> Sizes | None:
        """For rules that do not say how they answer to size: from the least sizes, enlarge whichever weld fails."""
        sizes = (LEAST,) * len(top)
        while (failure := trial(sizes).failure) is not None:
            groups = [g for g, parts in enumerate(self.groups) if failure.part in ("", *parts) and sizes[g] < top[g]]
            if not groups:
                return None
            group = min(groups, key=lambda g: sizes[g] / self.plates[g])
            sizes = _with(sizes, group, sizes[group] + 1)
        return sizes
