"""How one end comes up to its support, and the landings that follow. Like joints share the work."""

from __future__ import annotations

import math
from typing import NamedTuple

import shapely

from compas_weld.connections.beam_ends.face_steel import Placed, Strip, as_one_face, slice_of
from compas_weld.connections.beam_ends.junction import ROOT_GAP
from compas_weld.connections.beam_ends.landings import (
    AMPLE,
    Outline,
    PlateEnd,
    as_land,
    as_touching,
    landing_on,
    plate_end,
    shared,
)
from compas_weld.geometry.vectors import Vec
from weldrules.model.joint import PARTS
from weldrules.model.landing import Backing, Landing
from weldrules.model.lines import Form, Plate
from weldrules.model.section import Section
from weldrules.model.weld import Stretch
from weldrules.phrase import PART_NAMES, say

NO_GAPS = (0.0, 0.0, 0.0)
_SKIN = 2.5


class Butt(NamedTuple):
    """The edge of a plate that a flange meets. `outward` is how far its mid-plane lies outside the flange's."""

    thickness: float
    outward: float
    run: Stretch


class Support(NamedTuple):
    """What an end comes up to, in the joint's frame.

    Attributes:
        thickness: That of the face.
        behind: The end plate, or the pieces that make the column's face. Empty is all of `strip`.
        mitred_to: The section that the end meets edge to edge, in a mitre with no plate.
        assumed: Whether the model cannot show a cap plate, or a plate in the mitre.
        backing: What lies behind the top flange and the bottom flange.
    """

    thickness: float
    behind: tuple[Placed, ...] = ()
    column: Section | None = None
    strip: Strip | None = None
    mitred_to: Section | None = None
    assumed: bool = False
    backing: tuple[Backing | None, Backing | None] = (None, None)


class Approach(NamedTuple):
    """All that an end's landings depend on, in the joint's frame.

    Attributes:
        butts: The edges that the top flange and the bottom flange meet.
        gaps: The root gaps of the flanges and the web.
        flange_width: What is left of flanges that are trimmed.
        own: The member with its haunch and cover plates. Empty is the whole section.
        shortfall: How far in front of the face `own` is measured, where it is taken to be lengthened.
    """

    section: Section
    toes: int
    normal: Vec
    support: Support
    butts: tuple[Butt | None, Butt | None]
    gaps: tuple[float, float, float] = NO_GAPS
    flange_width: float = math.inf
    own: tuple[Placed, ...] = ()
    shortfall: float = 0.0


class Fit(NamedTuple):
    landings: tuple[Landing, ...]
    conditions: tuple[str, ...] = ()


class _Face(NamedTuple):
    """The flat of a face, and a tube's face with its rounded corners."""

    flat: Outline
    with_corners: Outline | None = None


def landings_of(approach: Approach) -> Fit:
    plates, support = [plate_end(approach.section, approach.toes, part) for part in PARTS], approach.support
    if support.mitred_to:
        return Fit(tuple(_in_mitre(support.mitred_to, plate, support.assumed) for plate in plates))
    face = _face(support, approach.normal)
    reaches = [max(gap, ROOT_GAP) for gap in approach.gaps]
    own = {reach: _own(approach, reach) for reach in set(reaches)}
    landings = [
        _on_face(approach, plate, face, own[reach])._replace(gap=gap)
        for plate, reach, gap in zip(plates, reaches, approach.gaps)
    ]
    conditions: list[str] = []
    for index, plate in enumerate(plates):
        if plate.part != "web" and (butt := approach.butts[index]):
            landings[index] = _on_edge(approach, plate, butt)
        elif support.strip and support.assumed and _is_near_end(support.strip, plate):
            landings[index], condition = _near_column_end(approach, support.strip, plate, landings[index])
            conditions += [condition] if condition else []
    for index in (0, 1):
        landings[index] = _as_flange(approach, plates[index], landings[index], support.backing[index])
    return Fit(tuple(landings), tuple(conditions))


def _own(approach: Approach, reach: float) -> Outline | None:
    """The member's steel that comes near enough to the face to be welded."""
    if not approach.own:
        return None
    return Outline.of(slice_of(approach.own, approach.normal, approach.shortfall + reach + 0.5))


def _face(support: Support, normal: Vec) -> _Face:
    strip = support.strip
    if strip and not support.behind:
        return _whole_strip(strip.endless() if support.assumed else strip)
    steel = as_one_face(slice_of(support.behind, normal, -min(support.thickness / 2, _SKIN)))
    if strip is None:
        return _Face(Outline.of(steel))
    flat = Outline.of(steel.intersection(shapely.Polygon(strip.flat().endless().corners())))
    if not strip.radius:
        return _Face(flat)
    # A slice of rounded corners falls short of the column's width.
    widened = steel.buffer(strip.radius, join_style="mitre").intersection(shapely.Polygon(strip.corners()))
    return _Face(flat, Outline.of(widened))


def _whole_strip(strip: Strip) -> _Face:
    return _Face(Outline([strip.flat().corners()]), Outline([strip.corners()]) if strip.radius else None)


def _on_face(approach: Approach, plate: PlateEnd, face: _Face, own: Outline | None) -> Landing:
    nx, ny, nz = approach.normal
    stretch = math.hypot(nx, ny if plate.part == "web" else nz) / nx
    flat, strip = landing_on(plate, face.flat, own, stretch), approach.support.strip
    if face.with_corners is None or strip is None or min(flat.lands) > 0 or _runs_across(plate, strip):
        return flat
    # The plate runs along a rounded corner, and leaves a groove there.
    touching = landing_on(plate, face.with_corners, own, stretch).touching
    return flat if touching == () else flat._replace(touching=touching, form=Form.FLARE, radius=strip.radius)


def _runs_across(plate: PlateEnd, strip: Strip) -> bool:
    return abs(strip.across[1 if plate.part == "web" else 0]) > 0.5


def _is_near_end(strip: Strip, plate: PlateEnd) -> bool:
    """Whether the column may end within the plate or the room that its beads need."""
    if strip.across[1] or strip.along[0]:
        return strip != strip.endless()
    levels, room = (plate.run, 0.0) if plate.part == "web" else (plate.roots, AMPLE)
    return min(_to_column_end(strip, level) for level in levels) * abs(strip.along[1]) < room


def _near_column_end(approach: Approach, strip: Strip, plate: PlateEnd, endless: Landing) -> tuple[Landing, str]:
    """A design model's column is taken to run on, or to be capped, as far as the plate and its beads need."""
    drawn, whole = (_on_face(approach, plate, _whole_strip(face), None) for face in (strip, strip.endless()))
    if drawn == whole:
        return endless, ""
    landing = endless._replace(lands=drawn.lands, lands_assumed=True) if drawn.lands != whole.lands else endless
    if plate.part == "web" or (drawn.touching == whole.touching and drawn.form == whole.form):
        return landing, ""
    short = -_to_column_end(strip, plate.roots[0])
    condition = say(
        "The column, or its cap plate, reaches behind the {part}: it is drawn {short:.0f} mm short.",
        part=PART_NAMES[plate.part],
        short=short,
    )
    return landing, condition if short >= 1.0 else ""


def _to_column_end(strip: Strip, level: float) -> float:
    """From a level in the section to the nearer end of the column. It is negative beyond that end."""
    (ay, az), (by, bz) = strip.across, strip.along
    at = level * ay / (ay * bz - az * by) if abs(ay) > 0.1 else 0.0
    return min(strip.high - at, at - strip.low)


def _as_flange(approach: Approach, plate: PlateEnd, landing: Landing, backing: Backing | None) -> Landing:
    if not approach.own and approach.flange_width < plate.run.high - plate.run.low - 0.5:
        left = [Stretch(-approach.flange_width / 2, approach.flange_width / 2)]
        touching = [plate.run] if landing.touching is None else landing.touching
        landing = landing._replace(touching=as_touching(plate, shared(touching, left)))
    strip, column = approach.support.strip, approach.support.column
    if strip is None or column is None:
        return landing
    to_end = max(round(_to_column_end(strip, sum(plate.roots) / 2), 1), 0.0)
    matters = to_end <= max(column.depth, 10 * column.flange)
    return landing._replace(backing=backing, to_column_end=to_end if matters else math.inf)


def _on_edge(approach: Approach, plate: PlateEnd, butt: Butt) -> Landing:
    """A flange on the edge of a diaphragm, where a bead has only the step between the two plates."""
    thickness = approach.section.plate(plate.part)[1]
    outer, inner = ((butt.thickness - thickness) / 2 + sign * butt.outward for sign in (1, -1))
    left = [Stretch(-approach.flange_width / 2, approach.flange_width / 2)]
    in_common = thickness + min(outer, 0.0) + min(inner, 0.0)
    return Landing(
        plate.part,
        touching=as_touching(plate, shared(shared([plate.run], [butt.run]), left)),
        lands=(as_land(outer), as_land(inner)),
        form=Form.BUTT,
        face=Plate(butt.thickness if in_common > thickness - 0.05 else round(in_common, 1), None),
    )


def _in_mitre(other: Section, plate: PlateEnd, assumed: bool) -> Landing:
    if assumed:
        return Landing(plate.part, lands=(0.0, 0.0), lands_assumed=True)
    width, thickness = other.plate(plate.part)
    touching = (
        None if plate.part == "web" else as_touching(plate, shared([plate.run], [Stretch(-width / 2, width / 2)]))
    )
    return Landing(plate.part, touching, lands=(0.0, 0.0), form=Form.BUTT, face=Plate(thickness, None))
