"""Where a member end meets a column."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import lru_cache, partial
from typing import NamedTuple

from compas_weld.connections.framing.ends import REACH, Bar, End, Plane
from compas_weld.geometry.vectors import Vec, add, dot, sub, unit
from weldrules.model.joint import FaceKind
from weldrules.model.section import WELDABLE_SHAPES, Section

# A member with less of its depth against the column than this rests on it, or carries it.
_LEAST_OVERLAP = 0.25
_CAP_PLATE = 80.0
_ALONGSIDE = 15.0
# A member that runs on past a column by more than this is continuous there, and no end of it is near.
_OVERHANG = 1500.0
_NEARLY_SQUARE = math.cos(math.radians(30))


class Misfit(Enum):
    """Why a member that reaches a column has no flat face there."""

    RESTS = auto()
    CARRIES = auto()
    LAPS = auto()
    ROUND = auto()
    OTHER_SHAPE = auto()


class ColumnFace(NamedTuple):
    """The face of a column that an end meets. `section` is the column's, turned so that a box wall is its flange.

    The face is `width` wide along `across`, centred on the plane's origin. `overlap` is the share of the member's depth
    that lies against the column, and `outside` how far the end is from the column's envelope. An end that
    is `inside` runs to the column's centre line, and one that `overhangs` runs on past the far side.
    """

    column: Bar
    kind: FaceKind
    plane: Plane
    across: Vec
    section: Section
    thickness: float
    width: float
    clear_width: float
    overlap: float
    outside: float
    inside: bool
    misfit: Misfit | None
    overhangs: bool = False

    @property
    def bears(self) -> bool:
        """Whether the two merely lie on or beside each other."""
        return self.misfit in (Misfit.RESTS, Misfit.CARRIES, Misfit.LAPS)


class Passing(NamedTuple):
    """A column that a beam passes, `at` a distance from the beam's start."""

    at: float
    column: Bar


class _Approach(NamedTuple):
    """An end seen along a column: its place (y, z) from the section's centre, and the unit direction (uy, uz) in which
    the member leaves. `level` is the sine of the angle between the two members.
    """

    y: float
    z: float
    uy: float
    uz: float
    level: float

    @property
    def along(self) -> float:
        return self.y * self.uy + self.z * self.uz

    @property
    def aside(self) -> float:
        return abs(self.y * self.uz - self.z * self.uy)


class _Side(NamedTuple):
    """One side of a column's section, `offset` from its axis."""

    kind: FaceKind
    offset: float
    thickness: float
    width: float
    clear_width: float


def best_face(end: End, columns: Iterable[Bar]) -> ColumnFace | None:
    """One face, even where the column is spliced at the joint: the piece that holds most of the end."""
    faces = [met for column in columns if (met := _face_met(end, column))]
    if len(faces) < 2:
        return faces[0] if faces else None
    best = min(faces, key=partial(_rank, end))
    return best._replace(overlap=sum(met.overlap for met in faces if met.overlap > 0))


def overhung_face(end: End, passed: Sequence[Passing]) -> ColumnFace | None:
    """The column that a free end has just passed, as at the eaves."""
    bar = end.bar

    def distance(passing: Passing) -> float:
        return passing.at if end.name == "start" else bar.length - passing.at

    near = [passing for passing in passed if distance(passing) <= min(_OVERHANG, bar.length / 4)]
    if not near:
        return None
    there = end._replace(point=bar.centre(min(near, key=distance).at))
    met = best_face(there, [passing.column for passing in near])
    return met and met._replace(inside=False, overhangs=True)


def crossing(beam: Bar, column: Bar) -> float | None:
    """How far along a beam it passes through, over or under a column, away from both of its ends."""
    start, along = column.frame.local(beam.frame.origin), column.frame.local_vector(beam.frame.x)
    across = along[1] ** 2 + along[2] ** 2
    if across < 0.03:
        return None
    at = -(start[1] * along[1] + start[2] * along[2]) / across
    if not REACH < at < beam.length - REACH:
        return None
    section, depth, level = column.member.section, beam.member.section.depth, math.sqrt(across)
    envelope = (section.overall_width * abs(along[1]) + section.depth * abs(along[2])) / 2 / level
    clear = (envelope + REACH + depth / 2 * abs(along[0])) / level
    if not clear < at < beam.length - clear:
        return None
    x, y, z = add(start, along, at)
    half = depth / 2 / level + _CAP_PLATE
    within = abs(y) <= section.overall_width / 2 and abs(z) <= section.depth / 2
    return at if within and -half <= x <= column.length + half else None


def _rank(end: End, met: ColumnFace) -> tuple[bool, int, float, int, int, str]:
    """Of columns that hold the end alike, as the two halves of a cruciform do, the member meets the outermost face."""
    member = met.column.member
    height = round(member.start[2] + member.end[2])
    sunk = round(met.plane.height(end.point))
    return met.bears, round(met.outside / 60), -round(met.overlap, 1), sunk, height, member.id


def _face_met(end: End, column: Bar) -> ColumnFace | None:
    frame, member = column.frame, column.member
    (x, y, z), (dx, dy, dz) = frame.local(end.point), frame.local_vector(end.inward)
    level = math.hypot(dy, dz)
    if level < 0.17:
        return None
    _, section, cy, cz = member.station(min(max(x, 0.0), column.length))
    approach = _Approach(y - cy, z - cz, dy / level, dz / level, level)
    y, z, uy, uz, _ = approach
    along, aside = approach.along, approach.aside
    b, d = section.overall_width / 2, section.depth / 2
    outside = abs(along) - b * abs(uy) - d * abs(uz)
    breadth = b * abs(uz) + d * abs(uy)
    # The corners of a sloping end lie before and behind its centre.
    too_far = outside > REACH + end.section.depth / 2 * abs(dx)
    if too_far or aside > breadth + end.section.overall_width / 2 + _ALONGSIDE:
        return None

    on_flange = _meets_flange(approach, b, d)
    sign = math.copysign(1.0, uz if on_flange else uy)
    side = _side(section, on_flange, sign, member.toes)
    to_face = (sign * side.offset - z) / dz if on_flange else (sign * side.offset - y) / dy
    depth, height = end.section.depth / level, x - along / level * dx
    overlap = _overlap(column, height, depth)
    if to_face < depth / 2 * abs(dx) + 1.0:
        overlap = max(overlap, _overlap(column, x + to_face * dx, depth))
    if to_face >= end.bar.length - 1.0 or overlap < -(_CAP_PLATE if end.bar.member.cuts else REACH):
        return None
    bearing = _bearing(end, column, overlap, depth, height)
    if bearing and outside > 0 and along > 0:
        return None

    at, across = x + to_face * dx, frame.y if on_flange else frame.z
    if section.shape == "round":
        normal, across = frame.vector((0.0, uy, uz)), frame.vector((0.0, uz, -uy))
        plane = Plane(add(column.centre(at), normal, d), normal)
    elif on_flange:
        plane = _flange_plane(column, at, sign)
    else:
        plane = Plane(frame.point((at, cy + sign * side.offset, cz)), frame.vector((0.0, sign, 0.0)))
    if dot(plane.normal, end.inward) < 0.05:
        return None
    return ColumnFace(
        column=column,
        kind=side.kind,
        plane=plane,
        across=across,
        section=_facing(section, on_flange, sign),
        thickness=side.thickness,
        width=side.width,
        clear_width=side.clear_width,
        overlap=overlap / depth,
        outside=max(outside, 0.0),
        inside=end.square_cut and abs(along) < 1.0,
        misfit=bearing or _misfit(section, aside > breadth),
    )


def _meets_flange(approach: _Approach, b: float, d: float) -> bool:
    """Whether the member comes to a flange of a column whose half sizes are `b` and `d`, and not to its side."""
    y, z, uy, uz, _ = approach
    if max(abs(uy), abs(uz)) > _NEARLY_SQUARE:
        on_flange = abs(uz) > abs(uy)
    else:
        on_flange = (d - z * math.copysign(1, uz)) / abs(uz) <= (b - y * math.copysign(1, uy)) / abs(uy) + 1e-6
    # How far past each face's edge the member's axis meets its plane.
    past_flange = abs(y + (math.copysign(d, uz) - z) * uy / uz) - b if abs(uz) > 0.17 else math.inf
    past_side = abs(z + (math.copysign(b, uy) - y) * uz / uy) - d if abs(uy) > 0.17 else math.inf
    chosen, other = (past_flange, past_side) if on_flange else (past_side, past_flange)
    return not on_flange if chosen > 1.0 >= other else on_flange


def _overlap(column: Bar, height: float, depth: float) -> float:
    low, high = column.extent
    return min(height + depth / 2, high) - max(height - depth / 2, low)


def _bearing(end: End, column: Bar, overlap: float, depth: float, height: float) -> Misfit | None:
    """Only a solid shows that it lies over or under a column's end. A centre line ends at the node either way."""
    if not end.bar.member.cuts:
        return None
    low, high = column.extent
    if overlap >= _LEAST_OVERLAP * min(depth, high - low):
        return None
    above = (height > (low + high) / 2) == (column.frame.x[2] > 0)
    return Misfit.RESTS if above else Misfit.CARRIES


def _misfit(section: Section, beside: bool) -> Misfit | None:
    if beside:
        return Misfit.LAPS
    if section.shape in WELDABLE_SHAPES:
        return None
    return Misfit.ROUND if section.shape == "round" else Misfit.OTHER_SHAPE


def _facing(section: Section, on_flange: bool, sign: float) -> Section:
    """The column's section, turned so that the flange or wall that is met is its top flange."""
    if on_flange:
        return section.flipped() if sign < 0 else section
    return section.turned() if section.shape == "box" else section


@lru_cache(maxsize=1024)
def _side(section: Section, on_flange: bool, sign: float, toes: int) -> _Side:
    b, d = section.overall_width / 2, section.depth / 2
    if on_flange:
        width, thickness = section.plate("top_flange" if sign > 0 else "bottom_flange")
        if section.shape in ("box", "round"):
            return _Side("wall", d, thickness, width, width - 2 * section.web)
        return _Side("flange", d, thickness, width, 0.0)
    if section.shape == "I":
        return _Side("web", section.web / 2, section.web, section.web_height, section.web_height)
    if section.shape == "channel" and sign == toes:
        return _Side("web", section.web - b, section.web, section.web_height, section.web_height)
    return _Side("web" if section.shape == "channel" else "wall", b, section.web, section.depth, section.web_height)


def _flange_plane(column: Bar, at: float, side: float) -> Plane:
    frame, member = column.frame, column.member
    if not member.stations:
        return Plane(frame.point((at, 0.0, side * member.section.depth / 2)), frame.vector((0.0, 0.0, side)))
    at = min(max(at, 50.0), column.length - 50.0)
    a, b = ((s.x, s.dy, s.dz + side * s.section.depth / 2) for s in map(member.station, (at - 50.0, at + 50.0)))
    x, _, z = unit(sub(b, a))
    normal = (-side * z, 0.0, side * x) if x > 0.85 else (0.0, 0.0, side)
    return Plane(frame.point(a), frame.vector(normal))
