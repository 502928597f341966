"""The steel on both sides of a joint's face, as outlines in the joint's y and z."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import shapely

from compas_weld.connections.beam_ends.junction import Junction
from compas_weld.connections.framing.column_faces import ColumnFace
from compas_weld.connections.framing.ends import sheared
from compas_weld.connections.framing.stacks import Stack
from compas_weld.geometry.mesh import Mesh, slice_at
from compas_weld.geometry.vectors import Frame, Vec, cross, dot, scale, sub
from compas_weld.model.structure import Part, Piece

ENDLESS = 1e4
# A bead bridges this much where a tube's wall falls away into its corner.
_BRIDGED = 2.0
# Lengths of a column and their diaphragms lie up to twice this apart, for the groove weld between them.
_HALF_GROOVE = 5.0


class Strip(NamedTuple):
    """A column's face. `across` and `along` are the y and z of its unit vectors, and its edges are measured along them
    from the joint's origin. `radius` is that of a tube's corners.
    """

    across: tuple[float, float]
    along: tuple[float, float]
    right: float
    left: float
    low: float
    high: float
    radius: float = 0.0

    def corners(self) -> list[tuple[float, float]]:
        (ay, az), (by, bz) = self.across, self.along
        corners = (self.right, self.low), (self.left, self.low), (self.left, self.high), (self.right, self.high)
        return [(a * ay + b * by, a * az + b * bz) for a, b in corners]

    def endless(self) -> Strip:
        return self._replace(low=-ENDLESS, high=ENDLESS)

    def flat(self) -> Strip:
        """The face without its rounded corners."""
        lost = lost_to_corner(self.radius)
        return self._replace(right=self.right + lost, left=self.left - lost)


class Placed(NamedTuple):
    """Solids within a joint's frame. Like pieces in like places are equal, so that like joints share their slices."""

    solids: tuple[Mesh, ...]
    placement: Frame


def lost_to_corner(radius: float) -> float:
    """How much of a tube's width a rounded corner takes from its face."""
    return radius - math.sqrt(2 * radius * _BRIDGED - _BRIDGED**2) if radius > _BRIDGED else 0.0


def strip_of(junction: Junction, face: ColumnFace, stack: Stack) -> Strip:
    """Ends that lie too far from the member to matter count as endless, so that like joints stay alike."""
    frame, column, section = junction.frame, face.column.frame, face.section
    across, along = _directions(face.plane.normal, face.across, column.x, frame.y, frame.z)
    middle, level = dot(sub(face.plane.origin, frame.origin), face.across), column.local(frame.origin)[0]
    near = junction.section.depth + max(section.depth, 10 * section.flange)
    return Strip(
        across=across,
        along=along,
        right=round(middle - face.width / 2, 1),
        left=round(middle + face.width / 2, 1),
        low=round(stack.low - level, 1) if level - stack.low < near else -ENDLESS,
        high=round(stack.high - level, 1) if stack.high - level < near else ENDLESS,
        radius=section.radius if section.shape == "box" else 0.0,
    )


@lru_cache(maxsize=1024)
def _directions(normal: Vec, across: Vec, column: Vec, y: Vec, z: Vec) -> list[tuple[float, float]]:
    """Across a face and along it, as a joint's y and z. A building has few directions."""
    along = cross(normal, across)
    along = along if dot(along, column) > 0 else scale(along, -1)
    return [(round(dot(direction, y), 4), round(dot(direction, z), 4)) for direction in (across, along)]


def placed(piece: Piece, frame: Frame) -> Placed:
    """A part with no solid stands as its box."""
    solids, placement = piece.solids, piece.placement
    if not solids and isinstance(piece, Part):
        corner = piece.frame.point(scale(piece.size, -0.5))
        solids, placement = (_CUBE,), Frame(corner, *map(scale, piece.frame[1:], piece.size))
    x, y, z = frame.local(placement.origin)
    axes = [(round(a, 6), round(b, 6), round(c, 6)) for a, b, c in map(frame.local_vector, placement[1:])]
    return Placed(solids, Frame((round(x, 2), round(y, 2), round(z, 2)), *axes))


def slice_of(pieces: Sequence[Placed], normal: Vec, height: float) -> shapely.Geometry:
    """The steel that lies `height` in front of the face."""
    frame = sheared(Frame(), normal)
    solids = [solid.placed(piece.placement).seen_from(frame) for piece in pieces for solid in piece.solids]
    return slice_at(solids, height / normal[0])


def as_one_face(area: shapely.Geometry) -> shapely.Geometry:
    """The area with the grooves between its pieces filled, and its bolt holes too."""
    grown = shapely.get_parts(area.buffer(_HALF_GROOVE, join_style="mitre"))
    return shapely.union_all([_without_bolt_holes(piece) for piece in grown]).buffer(-_HALF_GROOVE, join_style="mitre")


def _without_bolt_holes(piece: shapely.Polygon) -> shapely.Polygon:
    return shapely.Polygon(piece.exterior, [ring for ring in piece.interiors if ring.length > 150])


_CORNERS = [(x, y, z) for z in (0.0, 1.0) for y in (0.0, 1.0) for x in (0.0, 1.0)]
_SIDES = (0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (0, 4, 6, 2), (1, 3, 7, 5)
_CUBE = Mesh.from_faces(_CORNERS, [[side] for side in _SIDES])
