"""What stands round each member end, gathered once for the kinds of end to look at."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from compas_weld.connections.framing.braces import is_brace
from compas_weld.connections.framing.column_faces import ColumnFace, Passing, best_face, crossing
from compas_weld.connections.framing.ends import REACH, Bar, End, ends_of
from compas_weld.connections.framing.stacks import is_post
from compas_weld.geometry.spatial_index import Box, Nearby, around
from compas_weld.geometry.vectors import add, scale
from compas_weld.model.extents import member_box, part_box
from compas_weld.model.structure import Part, Structure


class Framing(NamedTuple):
    """What all ends of a structure share, by member id: each beam's ends, the braces, and the columns passed."""

    ends: Mapping[str, Sequence[End]]
    braces: frozenset[str]
    passed: Mapping[str, Sequence[Passing]]
    brace_joints: bool


class Surroundings(NamedTuple):
    """One end with the column face that it meets, if any, and the bars and parts near it."""

    end: End
    face: ColumnFace | None
    near: Sequence[Bar]
    parts: Sequence[Part]
    framing: Framing

    @property
    def brace(self) -> bool:
        return self.end.bar.member.id in self.framing.braces

    @property
    def passed(self) -> Sequence[Passing]:
        return self.framing.passed.get(self.end.bar.member.id, ())

    @property
    def beams(self) -> list[Bar]:
        return [bar for bar in self.near if not bar.is_column and bar is not self.end.bar]

    @property
    def beam_ends(self) -> list[End]:
        """The ends of the other beams, but for braces."""
        ids = [bar.member.id for bar in self.beams]
        return [end for key in ids if key not in self.framing.braces for end in self.framing.ends[key]]


def survey(structure: Structure, bars: Sequence[Bar], parts: Sequence[Part]) -> list[Surroundings]:
    """The surroundings of both ends of every bar that is no column."""
    beams = [bar for bar in bars if not bar.is_column]
    ends_by_member = {bar.member.id: ends_of(bar) for bar in beams}
    ends = [end for pair in ends_by_member.values() for end in pair]
    boxes = {bar.member.id: member_box(bar.member) for bar in bars}
    zones = [around(end.point, end.section.depth / 2 + REACH) for end in ends]
    neighbours = Nearby(bars, [boxes[bar.member.id] for bar in bars]).touching(zones)
    columns = [bar for bar in bars if bar.is_column]
    ground = min((min(bar.member.start[2], bar.member.end[2]) for bar in columns), default=0.0)
    faces = [_column_face(end, near, ground) for end, near in zip(ends, neighbours)]
    framing = Framing(
        ends=ends_by_member,
        braces=_braces(ends, neighbours),
        passed=_passed(beams, columns, boxes),
        brace_joints=structure.brace_joints,
    )
    found = zip(ends, faces, neighbours, _parts_near(parts, ends, faces))
    return [Surroundings(end, face, near, own, framing) for end, face, near, own in found]


def _column_face(end: End, near: Sequence[Bar], ground: float) -> ColumnFace | None:
    columns = [bar for bar in near if bar.is_column]
    if not columns:
        return None
    while (face := best_face(end, columns)) and is_post(face.column, end, near, ground):
        columns = [bar for bar in columns if bar is not face.column]
    return face


def _braces(ends: Sequence[End], neighbours: Sequence[Sequence[Bar]]) -> frozenset[str]:
    starts = range(0, len(ends), 2)
    return frozenset(ends[i].bar.member.id for i in starts if is_brace(ends[i : i + 2], neighbours[i : i + 2]))


def _parts_near(
    parts: Sequence[Part], ends: Sequence[End], faces: Sequence[ColumnFace | None]
) -> Sequence[Sequence[Part]]:
    if not parts:
        return [() for _ in ends]
    zones = [_fitting_zone(end, face) for end, face in zip(ends, faces)]
    return Nearby(parts, [part_box(part) for part in parts]).touching(zones)


def _fitting_zone(end: End, face: ColumnFace | None) -> Box:
    """Fittings stand at the face, which in a large column is far from an end on its centre line."""
    point = face.plane.meet(end.point, end.inward) if face else end.point
    return around(scale(add(point, end.point), 0.5), 1.5 * end.section.depth + REACH + math.dist(point, end.point) / 2)


def _passed(beams: Sequence[Bar], columns: Sequence[Bar], boxes: Mapping[str, Box]) -> dict[str, list[Passing]]:
    index = Nearby(columns, [boxes[column.member.id] for column in columns])
    found = {}
    for beam, near in zip(beams, index.touching([boxes[beam.member.id] for beam in beams])):
        if passed := [Passing(at, column) for column in near if (at := crossing(beam, column))]:
            found[beam.member.id] = passed
    return found
