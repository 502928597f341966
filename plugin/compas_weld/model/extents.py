"""How far members and parts reach."""

from __future__ import annotations

from itertools import product
from typing import NamedTuple

import numpy as np

from compas_weld.geometry.spatial_index import Box
from compas_weld.geometry.vectors import WORLD, Frame, Vec, add, cross, dot, scale
from compas_weld.model.structure import Member, Part

_CORNERS = np.array(list(product((-0.5, 0.5), repeat=3)))


class Extents(NamedTuple):
    low: Vec
    high: Vec


def girth(member: Member) -> float:
    """The furthest that a member reaches from its axis."""
    section = member.section
    reach = (section.depth**2 + section.overall_width**2) ** 0.5 / 2
    for station in member.stations:
        size = station.section
        reach = max(reach, abs(station.dy) + abs(station.dz) + (size.depth**2 + size.overall_width**2) ** 0.5 / 2)
    return reach


def member_box(member: Member) -> Box:
    (a, b, c), (d, e, f), r = member.start, member.end, girth(member)
    a, d = (a, d) if a < d else (d, a)
    b, e = (b, e) if b < e else (e, b)
    c, f = (c, f) if c < f else (f, c)
    return (a - r, b - r, c - r), (d + r, e + r, f + r)


def part_box(part: Part) -> Box:
    return extents(part, WORLD)


def solid_extents(part: Part, frame: Frame) -> Extents:
    """The corners of a part's solids as seen in `frame`, which may be oblique. A part with none stands as its box."""
    if part.solids:
        points, placement = np.concatenate([solid.vertices for solid in part.solids]), part.placement
    else:
        points, placement = _CORNERS * part.size, part.frame
    _, x, y, z = frame
    volume = dot(x, cross(y, z))
    dual = Frame(frame.origin, *(scale(cross(a, b), 1 / volume) for a, b in ((y, z), (z, x), (x, y))))
    seen, origin = points @ [dual.local_vector(axis) for axis in placement[1:]], dual.local(placement.origin)
    return Extents(add(origin, seen.min(axis=0).tolist()), add(origin, seen.max(axis=0).tolist()))


def extents(part: Part, frame: Frame) -> Extents:
    """The corners of a part's box as seen in `frame`."""
    centre, axes = frame.local(part.frame.origin), [frame.local_vector(axis) for axis in part.frame[1:]]
    a, b, c = (sum(abs(axis[i]) * size for axis, size in zip(axes, part.size)) / 2 for i in range(3))
    return Extents(add(centre, (a, b, c), -1), add(centre, (a, b, c)))
