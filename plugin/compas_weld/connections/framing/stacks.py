"""A column as it runs on through its splices, and the posts that do not act as columns."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from compas_weld.connections.framing.ends import REACH, Bar, End, ends_of
from compas_weld.geometry.vectors import dot
from weldrules.model.section import WELDABLE_SHAPES, Section, plastic_modulus

# A diaphragm or a splice plate may lie between two lengths of one column.
_BETWEEN = 80.0
_IN_LINE = math.cos(math.radians(10.0))
_RUNS_ON = -math.cos(math.radians(15.0))
# Shares of a girder's plastic modulus: a post under the first is a stud, and one under the second cannot hinge it.
_STUD, _HINGES = 0.1, 0.5
_STUD_DEPTH = 175.0
# A girder this far above the lowest column's foot is no ground beam.
_ALOFT = 1500.0


class Stack(NamedTuple):
    """How far the lengths of a column reach, along the axis of one of them and from its start."""

    low: float
    high: float


def stack_of(column: Bar, near: Iterable[Bar]) -> Stack:
    pieces = []
    section = column.member.section
    for other in near:
        if other is column or not other.is_column or abs(dot(other.frame.x, column.frame.x)) < _IN_LINE:
            continue
        first, last = column.frame.local(other.member.start), column.frame.local(other.member.end)
        _, y, z = min(first, last, key=lambda point: min(abs(point[0]), abs(point[0] - column.length)))
        if abs(y) <= section.overall_width / 2 and abs(z) <= section.depth / 2:
            pieces.append(Stack(min(first[0], last[0]), max(first[0], last[0])))
    return _joined(column.length, pieces) if pieces else Stack(0.0, column.length)


def _joined(length: float, pieces: Sequence[Stack]) -> Stack:
    low, high = 0.0, length
    for piece in sorted(pieces):
        if piece.low <= high + _BETWEEN:
            high = max(high, piece.high)
    for piece in sorted(pieces, key=lambda piece: -piece.high):
        if piece.high >= low - _BETWEEN:
            low = min(low, piece.low)
    return Stack(low, high)


@lru_cache(maxsize=1024)
def modulus(section: Section) -> float:
    """Zp about the major axis. A section whose plates are not known counts as solid."""
    if section.shape in WELDABLE_SHAPES and not section.fault():
        return plastic_modulus(section)
    if section.shape == "round" and section.web > 0:
        return (section.depth**3 - max(section.depth - 2 * section.web, 0.0) ** 3) / 6
    return section.overall_width * section.depth**2 / 4


def can_hinge(columns: Iterable[Bar], beam: Bar, level: float) -> bool:
    """Whether the columns that meet a beam at a height are stiff and strong enough to end its span."""
    fixed = 0.0
    for column in columns:
        member = column.member
        nearer_end = abs(member.end[2] - level) < abs(member.start[2] - level)
        ends_there = abs((member.end if nearer_end else member.start)[2] - level) <= beam.member.section.depth + REACH
        if not ends_there:
            fixed += 2 * modulus(member.section)
        elif not member.pinned[nearer_end]:
            fixed += modulus(member.section)
    return fixed >= _HINGES * modulus(beam.member.section)


def is_post(column: Bar, end: End, near: Sequence[Bar], ground: float) -> bool:
    """Whether a girder runs on over or under a post at this end, so that nothing is welded to the post's face.

    That holds for a stud, and for a post above the `ground` that stands on a girder as wide and as strong as itself.
    """
    member, section = column.member, column.member.section
    if section.depth <= _STUD_DEPTH and modulus(section) < _STUD * modulus(end.section):
        return _runs_on(end, near)
    foot = min(member.start[2], member.end[2])
    if foot < ground + _ALOFT or foot < end.point[2] - end.section.depth / 2 - _BETWEEN:
        return False
    stack = stack_of(column, near)
    if min(column.centre(stack.low)[2], column.centre(stack.high)[2]) < foot - REACH:
        return False
    girders = [bar for bar in near if not bar.is_column and not bar.member.role]
    return any(_takes(girder.member.section, section) and _runs_under(girder, end, near) for girder in girders)


def _takes(girder: Section, post: Section) -> bool:
    return girder.width >= min(post.overall_width, post.depth) and modulus(girder) >= modulus(post)


def _runs_under(girder: Bar, end: End, near: Sequence[Bar]) -> bool:
    if not girder.holds(end.point, REACH):
        return False
    at = girder.frame.local(end.point)[0]
    if 2 * REACH < at < girder.length - 2 * REACH:
        return True
    start, far = ends_of(girder)
    return _runs_on(start if at < girder.length / 2 else far, near)


def _runs_on(end: End, near: Sequence[Bar]) -> bool:
    """Whether another length of girder starts at this very end. Ends that are cut to a column's faces lie apart."""
    beams = (bar for bar in near if not bar.is_column and not bar.member.role and bar is not end.bar)
    for other in (other for bar in beams for other in ends_of(bar)):
        apart = math.dist(other.point[:2], end.point[:2])
        level = abs(other.point[2] - end.point[2]) <= end.section.depth / 2
        if level and apart <= 20.0 and dot(other.inward, end.inward) < _RUNS_ON:
            return True
    return False
