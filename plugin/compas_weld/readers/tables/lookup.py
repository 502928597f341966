"""Which rows of a table speak of a member end or a weld group, and how specifically."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import product

import numpy as np

from compas_weld.model.patterns import fits
from compas_weld.model.structure import Member, Piece
from compas_weld.readers.tables.grid import Grid
from compas_weld.readers.tables.selectors import Selector, plain, section_key
from weldrules.phrase import say

# A shorter pattern, such as 2G*, would match random GlobalIds.
_ID_PATTERN_LENGTH = 8
_ID, _LABEL, _PATTERN, _ANY = 3, 2, 1, 0

Rank = tuple[int, ...]


class _Names:
    """Finds the names and patterns that fit a text. Patterns are filed under their longest plain piece."""

    def __init__(self, keys: dict[str, str]) -> None:
        self._exact: dict[str, list[str]] = {}
        self._patterns: dict[str, list[tuple[list[str], str]]] = {}
        for written, key in keys.items():
            if "*" in key:
                pieces = key.split("*")
                self._patterns.setdefault(max(pieces, key=len), []).append((pieces, written))
            elif written:
                self._exact.setdefault(key, []).append(written)
        self._lengths = {len(piece) for piece in self._patterns}

    def equal(self, key: str) -> list[str]:
        return self._exact.get(key, [])

    def fitting(self, key: str) -> list[str]:
        if not key or not self._patterns:
            return []
        slices = {key[at : at + length] for length in self._lengths for at in range(len(key) - length + 1)}
        return [written for piece in slices for pieces, written in self._patterns.get(piece, ()) if fits(pieces, key)]


def _labels(member: Piece) -> list[str]:
    return [plain(label) for label in (member.name, *member.marks)]


def _letters(pattern: str) -> int:
    return len(pattern) - pattern.count("*")


class Index:
    """Looks up the selectors of a table, and remembers which of them were of use."""

    def __init__(self, selectors: Iterable[Selector]) -> None:
        self._order = {selector: position for position, selector in enumerate(selectors)}
        self._ids = {name for selector in self._order for name in (selector.member, selector.support)}
        self._kinds = {selector.kind for selector in self._order}
        self._ends = {selector.end for selector in self._order}
        self._members = _Names({name: name.casefold() for name in self._ids})
        self._sections = _Names({s.section: section_key(s.section) for s in self._order})
        self._storeys = _Names({s.storey: s.storey.casefold() for s in self._order})
        self._spellings: dict[str, set[str]] = {}
        self._places: dict[tuple[object, ...], list[tuple[str, str, int, int]]] = {}
        self._bearers: Counter[str] = Counter()
        self._member_patterns: dict[str, bool] = {}
        self.used: set[Selector] = set()

    def survey(self, members: Iterable[Piece]) -> None:
        """Either a mark or a name may be the shared one. The one that fewer members bear is the more specific."""
        if any(self._ids):
            self._bearers = Counter(key for member in members for key in set(map(str.casefold, _labels(member))))

    def find(self, member: Piece, end: str) -> list[tuple[Rank, Selector]]:
        """The selectors that fit, the most specific first."""
        found: list[tuple[Rank, Selector]] = []
        places = self._sections_and_storeys(member)
        for name, rank in self._names(member).items():
            for section, storey, given, exact in places:
                for which in self._ends & {end, ""}:
                    if (selector := Selector(name, which, section, storey)) in self._order:
                        found.append(((*rank, given + bool(which), exact), selector))
        return self._sorted(found)

    def find_group(self, kind: str, attached: Piece, support: Piece, end: str) -> list[tuple[Rank, Selector]]:
        """The selectors of a kind that fit. Their `member` is the attached piece or, less specifically, its support."""
        kinds = self._kinds & {kind, "*"}
        if not kinds:
            return []
        own, carrier = self._names(attached), self._names(support)
        pairs = {(name, ""): (_ANY, 0, *rank) for name, rank in carrier.items()}
        pairs.update({(name, other): (*own[name], *carrier[other]) for name, other in product(own, carrier)})
        places = self._sections_and_storeys(attached if attached.storey else attached._replace(storey=support.storey))
        found: list[tuple[Rank, Selector]] = []
        for (name, other), (section, storey, given, exact), which, named in product(pairs, places, {end, ""}, kinds):
            if (selector := Selector(name, which, section, storey, named, other)) in self._order:
                found.append(((*pairs[name, other], given + bool(which), exact, named != "*"), selector))
        return self._sorted(found)

    def _sorted(self, found: list[tuple[Rank, Selector]]) -> list[tuple[Rank, Selector]]:
        if len(found) < 2:
            return found
        return sorted(found, key=lambda entry: (entry[0], -self._order[entry[1]]), reverse=True)

    def fits_a_member(self, pattern: str) -> bool:
        """Whether a pattern fits the name or mark of any surveyed member."""
        if pattern not in self._member_patterns:
            pieces = pattern.casefold().split("*")
            self._member_patterns[pattern] = any(fits(pieces, label) for label in self._bearers)
        return self._member_patterns[pattern]

    def _names(self, member: Piece) -> dict[str, tuple[int, int]]:
        ranks = {"": (_ANY, 0)}
        if not any(self._ids):
            return ranks
        own_id = plain(member.id)
        for pattern in self._members.fitting(own_id.casefold()):
            nameless = not member.name and not member.marks and len(own_id) < 22
            if (nameless or _letters(pattern) >= _ID_PATTERN_LENGTH) and fits(pattern.split("*"), own_id):
                ranks[pattern] = _PATTERN, _letters(pattern)
        for label in _labels(member):
            for pattern in self._members.fitting(label.casefold()):
                ranks[pattern] = _PATTERN, _letters(pattern)
            # Drawings may tell G1 from g1, so a row in the member's own letter case shuts the others out.
            names = self._members.equal(label.casefold())
            for name in [label] if label in names else names:
                ranks[name] = _LABEL, -self._bearers[label.casefold()]
                self._spellings.setdefault(name, set()).add(label)
        if own_id and own_id in self._ids:
            ranks[own_id] = _ID, 0
        return ranks

    def _sections_and_storeys(self, member: Piece) -> list[tuple[str, str, int, int]]:
        """Each fitting section and storey, with how many of the two are given, and how many without a pattern."""
        name, section = (member.section_name, member.section) if isinstance(member, Member) else ("", None)
        key = name, section, member.storey
        if key not in self._places:
            sections = _either(self._sections, section_key(name), section_key(section.label if section else ""))
            storeys = _either(self._storeys, plain(member.storey).casefold())
            self._places[key] = [
                (profile, storey, bool(profile) + bool(storey), exact_section + exact_storey)
                for profile, exact_section in sections.items()
                for storey, exact_storey in storeys.items()
            ]
        return self._places[key]

    def unmatched(self, grid: Grid, groups: Mapping[Selector, Sequence[int] | np.ndarray]) -> list[str]:
        """A warning for each selector that was of no use, at its first row, and for each name taken loosely."""
        warnings: list[str] = []
        for selector, indices in groups.items():
            place, spellings = grid.place(indices[0]), self._spellings.get(selector.member, ())
            if selector not in self.used:
                warnings.append(say("{place} matches no joint: {selector}", place=place, selector=str(selector)))
            elif len(spellings) > 1:
                names = ", ".join(sorted(spellings))
                warnings.append(say("{place} applies to names that differ in case: {names}", place=place, names=names))
        return warnings


def _either(names: _Names, *keys: str) -> dict[str, bool]:
    return {
        "": False,
        **{name: False for key in keys for name in names.fitting(key)},
        **{name: True for key in keys for name in names.equal(key)},
    }
