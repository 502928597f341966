"""Members as bars with two ends, and how an end sits on a face."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

from compas_weld.geometry.stations import Cut
from compas_weld.geometry.vectors import Frame, Vec, add, cross, dot, scale, square_to, sub, unit
from compas_weld.model.structure import ENDS, Member
from weldrules.model.section import Section

# How far an end may lie from a support and still belong to it.
REACH = 150.0
_COLUMN_COSINE = math.cos(math.radians(30)) - 1e-9
_PROBE = 50.0


class Bar(NamedTuple):
    """`slope` is in degrees from the horizontal.

    `extent` is where the axis leaves the solid, which a sloping cut puts short of its tips.
    """

    member: Member
    frame: Frame
    length: float
    is_column: bool
    slope: float
    extent: tuple[float, float]

    def centre(self, x: float) -> Vec:
        if not self.member.stations:
            return add(self.frame.origin, self.frame.x, x)
        station = self.member.station(x)
        return self.frame.point((x, station.dy, station.dz))

    def holds(self, point: Vec, margin: float) -> bool:
        """Whether a point lies within `margin` of the member's envelope."""
        x, y, z = self.frame.local(point)
        if not -margin <= x <= self.length + margin:
            return False
        _, section, dy, dz = self.member.station(x)
        return abs(y - dy) <= section.overall_width / 2 + margin and abs(z - dz) <= section.depth / 2 + margin


class End(NamedTuple):
    """`point` is the centre of the end, `inward` leads along the member from it, and `up` never points down."""

    bar: Bar
    name: str
    point: Vec
    inward: Vec
    up: Vec
    section: Section
    square_cut: bool = True

    @property
    def key(self) -> tuple[str, str]:
        return self.bar.member.id, self.name

    @property
    def far_key(self) -> tuple[str, str]:
        return self.bar.member.id, ENDS[self.name == "start"]

    @property
    def inverted(self) -> bool:
        return self.bar.member.up[2] < -1e-6

    def tips(self) -> tuple[Vec, Vec, Vec] | None:
        """The foremost points of the top flange, the bottom flange and the web. None for a centre-line member."""
        cuts = self.bar.member.cuts
        if cuts is None:
            return None
        top, bottom, web, _ = cuts[self.name == "end"]
        point = self.bar.frame.point
        return (point(bottom), point(top), point(web)) if self.inverted else (point(top), point(bottom), point(web))


class Plane(NamedTuple):
    """A face, whose normal points at the member that is welded to it."""

    origin: Vec
    normal: Vec

    def height(self, point: Vec) -> float:
        (x, y, z), (nx, ny, nz) = self
        return (point[0] - x) * nx + (point[1] - y) * ny + (point[2] - z) * nz

    def meet(self, point: Vec, direction: Vec) -> Vec:
        return add(point, direction, -self.height(point) / dot(direction, self.normal))


class Seat(NamedTuple):
    """An end on a face, with the fields of `Junction` that follow from the two alone."""

    frame: Frame
    normal: Vec
    section: Section
    skew: float
    plan_skew: float
    toes: int
    bottom_skew: float | None = None
    haunched: bool = False

    @property
    def sheared(self) -> Frame:
        return sheared(self.frame, self.normal)


def sheared(frame: Frame, normal: Vec) -> Frame:
    """A joint's frame with y and z laid into its face, so that x is 0 all over the face. `normal` is in `frame`."""
    nx, ny, nz = normal
    return Frame(frame.origin, frame.x, add(frame.y, frame.x, -ny / nx), add(frame.z, frame.x, -nz / nx))


def make_bar(member: Member) -> Bar:
    frame, length = member.frame, member.length
    rise = min(abs(frame.x[2]), 1.0)
    is_column = rise >= _COLUMN_COSINE and not member.role
    return Bar(member, frame, length, is_column, math.degrees(math.asin(rise)), _extent(member.cuts, length))


def _extent(cuts: tuple[Cut, Cut] | None, length: float) -> tuple[float, float]:
    if cuts is None:
        return 0.0, length
    first, last = cuts
    low, high = (first.top[0] + first.bottom[0]) / 2, (last.top[0] + last.bottom[0]) / 2
    return (low, high) if high > low else (0.0, length)


def _is_square(cut: Cut) -> bool:
    top, bottom, web, _ = cut
    return abs(top[0] - bottom[0]) < 1.0 and abs(top[0] - web[0]) < 1.0


def ends_of(bar: Bar) -> list[End]:
    member = bar.member
    inverted = member.up[2] < -1e-6
    up = scale(member.up, -1) if inverted else member.up
    ends = []
    for name, x, sign in (("start", 0.0, 1.0), ("end", bar.length, -1.0)):
        if member.stations:
            point, section = bar.centre(x), member.station(x).section
            inward = unit(sub(bar.centre(x + sign * _PROBE), point))
        else:
            point, section, inward = member.end if x else member.start, member.section, scale(bar.frame.x, sign)
        square_cut = member.cuts is None or _is_square(member.cuts[name == "end"])
        ends.append(End(bar, name, point, inward, up, section.flipped() if inverted else section, square_cut))
    return ends


def seat_on(end: End, plane: Plane) -> Seat:
    origin = plane.meet(end.point, end.inward)
    if end.bar.member.stations:
        return _tapered_seat(end, plane, origin)
    return _seat(end, Frame(origin, end.inward, cross(end.up, end.inward), end.up), plane, end.section)


def deepened(seat: Seat, top: Vec, bottom: Vec, along_bottom: Vec, section: Section) -> Seat:
    """The seat of a section whose outer flange faces meet the face at `top` and `bottom`."""
    frame = seat.frame._replace(origin=scale(add(top, bottom), 0.5))
    section = section._replace(depth=round(dot(sub(top, bottom), frame.z), 1))
    x, _, z = frame.local_vector(along_bottom)
    tilt = math.degrees(math.atan2(z, x))
    if abs(tilt) < 0.2:
        return seat._replace(frame=frame, section=section)
    return seat._replace(frame=frame, section=section, bottom_skew=round(seat.skew - tilt, 2), haunched=True)


def turned_to(seat: Seat, plane: Plane, along_top: Vec) -> Seat:
    """The seat with its x along a top flange that slopes."""
    up = square_to(along_top, seat.frame.z)
    return _seated(Frame(seat.frame.origin, along_top, cross(up, along_top), up), plane, seat.section, seat.toes)


def _seat(end: End, frame: Frame, plane: Plane, section: Section) -> Seat:
    toes = end.bar.member.toes if dot(frame.y, end.bar.frame.y) > 0 else -end.bar.member.toes
    return _seated(frame, plane, section, toes if section.shape == "channel" else 1)


def _seated(frame: Frame, plane: Plane, section: Section, toes: int) -> Seat:
    normal = frame.local_vector(plane.normal)
    skew, plan_skew = _skews(normal)
    return Seat(frame, normal, section, skew, plan_skew, toes)


@lru_cache(maxsize=1024)
def _skews(normal: Vec) -> tuple[float, float]:
    nx, ny, nz = normal
    return round(math.degrees(math.atan2(nx, -nz)), 2), round(math.degrees(math.atan2(nx, -ny)), 2)


def _tapered_seat(end: End, plane: Plane, origin: Vec) -> Seat:
    """The joint's x follows the top flange, and the depth is measured square to it at the face."""
    bar = end.bar
    at, sign = bar.frame.local(origin)[0], 1.0 if end.name == "start" else -1.0
    near, far = bar.member.station(at + sign), bar.member.station(at + sign * _PROBE)
    lines = []
    for side in (-1, 1) if end.inverted else (1, -1):
        a, b = (bar.frame.point((s.x, s.dy, s.dz + side * s.section.depth / 2)) for s in (near, far))
        direction = unit(sub(b, a))
        # A step in the section is no slope.
        if dot(direction, end.inward) < 0.75 or dot(direction, plane.normal) < 0.05:
            direction = end.inward
        lines.append((plane.meet(a, direction), direction))
    (top, along_top), (bottom, along_bottom) = lines
    up = square_to(along_top, end.up)
    section = near.section.flipped() if end.inverted else near.section
    seat = _seat(end, Frame(origin, along_top, cross(up, along_top), up), plane, section)
    return deepened(seat, top, bottom, along_bottom, section)
