"""A measured shape in the world, as a member or as a connection part."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from compas_weld import limits
from compas_weld.geometry.measuring.shapes import Shape, reversed_shape, turned_box
from compas_weld.geometry.stations import Cut, Station
from compas_weld.geometry.vectors import Frame, Vec, add, cross, dot, scale
from compas_weld.model.section_names import find_section, is_built_up
from compas_weld.model.structure import Member, Part, PartKind
from compas_weld.readers.ifc.bodies import Placed
from compas_weld.readers.ifc.labels import Labels
from weldrules.model.grades import find_grade
from weldrules.model.section import Section
from weldrules.phrase import say

_FLAT = re.compile(r"(?:PLT?|STRIP|FLT?|FB|BL|FLAT)[-\s]?(\d+(?:\.\d+)?)[*X×](\d+(?:\.\d+)?)", re.IGNORECASE)
_PART_KINDS: dict[str, PartKind] = {
    "plate": "plate",
    "angle": "angle",
    "channel": "angle",
    "tee": "tee",
    "haunch": "tee",
}
_FUSED = say("The haunch, which is drawn in one solid with the member, is welded to it to develop its web and flange.")


class Element(NamedTuple):
    """An element of the file. `kind` is the class that it was sought as, and `body` the representation of its solid.

    One solid of several has an id of its own, and that of the element as `within`.
    """

    entity: Any
    number: int
    kind: str
    id: str
    name: str
    body: Any
    labels: Labels
    within: str = ""


def make_member(element: Element, placed: Placed, start: Vec | None) -> Member:
    """`start` is a world point that the model puts at the member's start, if it has one."""
    shape, labels = placed.shape, element.labels
    if shape.kind == "box" and _lies_sideways(shape, placed.frame.place(shape.frame)):
        shape = turned_box(shape)
    frame, length = placed.frame.place(shape.frame), shape.size[0]
    if start is not None:
        x, y, z = frame.local(start)
        if x > 0.6 * length and math.hypot(y, z) <= 2 * max(shape.size[1:]):
            shape = reversed_shape(shape)
            frame = placed.frame.place(shape.frame)
    if dot(cross(frame.x, frame.y), frame.z) < 0:
        shape = _mirrored(shape)
    _within_limits(frame.origin)
    if frame.z[2] < -1e-6:
        shape, frame = _flipped(_mirrored(shape)), frame._replace(z=scale(frame.z, -1))
    names = (placed.profile_name, *labels.section_names)
    name, built_up = _section_name(names), any(map(is_built_up, names))
    rolled = None if built_up or len(shape.solids) > 1 else find_section(name)
    # A station between a haunch and the rolled length may have been measured on the haunch's side.
    plain = rolled or (shape.section if shape.section.radius else None)
    return Member(
        id=element.id,
        name=element.name,
        start=frame.origin,
        end=add(frame.origin, frame.x, length),
        up=frame.z,
        section=_with_root_radius(shape.section, rolled),
        section_name=name,
        grades=labels.grades,
        grade_hints=labels.hints,
        marks=labels.marks,
        storey=labels.storey,
        toes=shape.toes if shape.kind == "channel" else 1,
        stations=tuple(own._replace(section=_with_root_radius(own.section, plain)) for own in shape.stations),
        cuts=shape.cuts,
        built_up=built_up,
        unsupported=shape.unsupported,
        solids=shape.solids,
        placement=placed.frame,
        assembly=labels.assembly,
        conditions=(_FUSED,) if shape.haunched else (),
    )


@lru_cache(maxsize=4096)
def _with_root_radius(measured: Section, rolled: Section | None) -> Section:
    """Many programs draw a rolled section with sharp corners. Its roots still add to the moment that a weld takes."""
    if rolled is None or measured.radius or measured.shape not in ("I", "channel") or not _agrees(rolled, measured):
        return measured
    return measured._replace(radius=rolled.radius)


def make_part(element: Element, placed: Placed) -> Part:
    shape, labels = placed.shape, element.labels
    frame = placed.frame.place(shape.box)
    _within_limits(frame.origin)
    return Part(
        id=element.id,
        name=element.name,
        kind=_PART_KINDS.get(shape.kind, "other"),
        frame=frame,
        size=shape.size,
        grades=(*labels.grades, *filter(_names_a_grade, labels.hints)),
        solids=shape.solids,
        placement=placed.frame,
        assembly=labels.assembly,
        marks=labels.marks,
        storey=labels.storey,
        within=element.within,
    )


def misnamed_member(member: Member) -> str:
    """A warning where the name spells another section than the geometry, or an empty string."""
    named = find_section(member.section_name)
    if named is None or member.stations or _agrees(named, member.section):
        return ""
    return _misnamed(member.section_name, member.section.label)


def misnamed_plate(placed: Placed, names: Sequence[str]) -> str:
    """Cutting can make a flat narrower than its name, but no wider and no thicker."""
    size = placed.shape.size
    thickness, width = placed.flat or (size[2], min(size[:2]))
    for name in (placed.profile_name, *names):
        if flat := _FLAT.fullmatch(name):
            thin, wide = sorted(map(float, flat.groups()))
            if thin >= 2 and (abs(thickness - thin) > 0.6 or width > 1.02 * wide + 2):
                return _misnamed(name, f"{thickness:.3g}x{width:.4g}")
    return ""


def _misnamed(name: str, measured: str) -> str:
    return say("The section named {name} measures {measured}. The geometry is used.", name=name, measured=measured)


@lru_cache(maxsize=4096)
def _agrees(named: Section, measured: Section) -> bool:
    if named.shape == "other":
        return measured.shape == "other"
    options = (measured, measured.flipped(), *([measured.turned()] if measured.shape == "box" else []))
    # American tubes are modelled at 0.93 of their nominal wall.
    return named.shape == measured.shape and any(
        all(abs(a - b) <= max(share * a, 0.6) for a, b, share in zip(named[1:5], own[1:5], (0.015, 0.015, 0.08, 0.08)))
        for own in options
    )


@lru_cache(maxsize=4096)
def _section_name(names: tuple[str, ...]) -> str:
    """The first name that spells a section, else the first but the element's own. Revit joins names with colons."""
    spelt = next((piece for name in names for piece in name.split(":") if piece and find_section(piece)), "")
    return spelt or next(filter(None, names[:-1]), "")


@lru_cache(maxsize=4096)
def _names_a_grade(text: str) -> bool:
    return find_grade(text) is not None


def _within_limits(point: Vec) -> None:
    (x, y, z), most = point, limits.COORDINATE_MM
    if not (abs(x) < most and abs(y) < most and abs(z) < most):
        raise ValueError("its coordinates are not finite, or absurdly large")


def _mirrored(shape: Shape) -> Shape:
    def mirror(cut: Cut) -> Cut:
        top, bottom, web = ((x, -y, z) for x, y, z in cut[:3])
        return Cut(top, bottom, web, cut.flange_width)

    return shape._replace(
        toes=-shape.toes,
        stations=tuple(station._replace(dy=-station.dy) for station in shape.stations),
        cuts=shape.cuts and (mirror(shape.cuts[0]), mirror(shape.cuts[1])),
    )


def _flipped(shape: Shape) -> Shape:
    def flip(cut: Cut) -> Cut:
        top, bottom, web = ((x, y, -z) for x, y, z in cut[:3])
        return Cut(bottom, top, web, cut.flange_width)

    return shape._replace(
        section=shape.section.flipped(),
        stations=tuple(Station(x, section.flipped(), dy, -dz) for x, section, dy, dz in shape.stations),
        cuts=shape.cuts and (flip(shape.cuts[0]), flip(shape.cuts[1])),
    )


def _lies_sideways(shape: Shape, frame: Frame) -> bool:
    """A box beam's webs are its upright walls. A box column's are those that a mitre cuts on the slant."""
    if abs(frame.x[2]) < 0.87:
        return abs(frame.y[2]) > abs(frame.z[2]) + 1e-6
    return any(abs(cut.top[1] + cut.bottom[1]) > shape.section.width / 2 for cut in shape.cuts or ())
