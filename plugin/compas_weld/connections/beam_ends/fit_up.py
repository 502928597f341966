"""How each joint's plates really meet their support: measured where the model is detailed, else as once cut."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from compas_weld.connections.beam_ends.approach import NO_GAPS, Approach, Butt, Fit, Support, landings_of
from compas_weld.connections.beam_ends.backing import Backers, backers_of, is_within_column
from compas_weld.connections.beam_ends.face_steel import Placed, placed, strip_of
from compas_weld.connections.beam_ends.junction import GROOVE_GAP, ROOT_GAP, Junction, Use
from compas_weld.connections.beam_ends.own_contacts import section_pieces
from compas_weld.connections.beam_ends.surroundings import Surroundings
from compas_weld.connections.framing.column_faces import ColumnFace, Misfit
from compas_weld.connections.framing.stacks import stack_of
from compas_weld.geometry.mesh import Mesh
from compas_weld.geometry.vectors import Vec, dot, sub
from compas_weld.model.structure import Member, Piece, Structure
from weldrules.model.joint import FLANGES
from weldrules.model.landing import Backing, Evidence
from weldrules.model.weld import Stretch
from weldrules.phrase import say

# A column in a design model may stop this far under a flange, to leave room for a cap plate or a diaphragm.
_UNDER_CAP = 40.0
_AT_NODE = 10.0
# A design model shows no root gap, and a gap under this is not worth a word.
_DRAWN_CLEAR = 3.0

_CUT_TO_FACE = say("The member's square end is cut to fit the sloping face.")


class Sited(NamedTuple):
    junction: Junction
    place: Surroundings


def fit_up(structure: Structure, ends: Sequence[Sited]) -> list[Junction]:
    """The junctions with their landings, the plates behind their flanges, and what had to be assumed of them."""
    backers = [_backers(*end) for end in ends]
    if not structure.parts:
        evidence = Evidence.ASSUMED
    elif any(found.backing for pair in backers for found in pair) or any(map(_has_stiffeners, ends)):
        evidence = Evidence.ABSENT
    else:
        evidence = Evidence.UNMODELLED
    fitter = _Fitter(evidence, detailed=evidence is Evidence.ABSENT or bool(structure.welds))
    return [fitter.fitted(end.junction, end.place, pair) for end, pair in zip(ends, backers)]


def _has_stiffeners(end: Sited) -> bool:
    face = end.place.face
    return face is not None and any(is_within_column(part, face) for part in end.place.parts)


def _backers(junction: Junction, place: Surroundings) -> tuple[Backers, ...]:
    if (
        not place.parts
        or place.face is None
        or place.face.misfit not in (None, Misfit.ROUND)
        or junction.column is None
    ):
        return Backers(), Backers()
    own = section_pieces(junction)
    parts = [part for part in place.parts if part.id not in own]
    return tuple(backers_of(junction, place.face, parts, flange) for flange in FLANGES)


class _Fitter:
    """`evidence` is what a flange with nothing behind it has. A `detailed` model shows its members as they are cut."""

    def __init__(self, evidence: Evidence, detailed: bool) -> None:
        self._has_parts, self._detailed = evidence is not Evidence.ASSUMED, detailed
        self._unbacked = Backing(evidence)
        self._fits: dict[Approach, Fit] = {}
        self._plain_webs: dict[tuple[Mesh, ...], bool] = {}

    def fitted(self, junction: Junction, place: Surroundings, backers: Sequence[Backers]) -> Junction:
        if junction.excluded and not junction.declarable:
            return junction
        if junction.plate:
            support = Support(junction.thickness, behind=(placed(junction.plate, junction.frame),))
        elif junction.face == "mitre":
            support = Support(junction.thickness, mitred_to=junction.support.section, assumed=not self._has_parts)
        elif place.face:
            support = self._column_side(junction, place, place.face, backers)
        else:
            return junction
        approach, conditions = self._approach(junction, place, backers, support)
        fit = self._fits.get(approach) or self._fits.setdefault(approach, landings_of(approach))
        relied_on = () if junction.plate else (fitting for found in backers for fitting in found.fittings)
        return junction._replace(
            landings=fit.landings,
            fittings=(*junction.fittings, *relied_on),
            conditions=(*conditions, *fit.conditions),
        )

    def _approach(
        self, junction: Junction, place: Surroundings, backers: Sequence[Backers], support: Support
    ) -> tuple[Approach, tuple[str, ...]]:
        """What the member brings to the face, and the conditions where it must be made otherwise than it is drawn."""
        butts = (_butt(junction, backers[0], "top_flange"), _butt(junction, backers[1], "bottom_flange"))
        member, section, normal = junction.member, junction.section, _rounded(junction.normal)
        if member.cuts is None:
            return Approach(section, junction.toes, normal, support, butts), ()
        shortfall, conditions = (
            (0.0, ()) if any(butts) or (junction.bolted and self._has_parts) else self._shortfall(junction, place)
        )
        gaps = _root_gaps(junction) if not shortfall and (self._has_parts or self._detailed) else NO_GAPS
        width = member.cuts[junction.end == "end"].flange_width
        approach = Approach(section, junction.toes, normal, support, butts, gaps, width)
        if member.solids and (self._has_parts or not place.end.square_cut or not self._has_plain_web(member)):
            pieces = [member, *(fitting.piece for fitting in junction.fittings if fitting.use is not Use.END_PLATE)]
            own = tuple(placed(piece, junction.frame) for piece in pieces)
            approach = approach._replace(own=own, shortfall=round(shortfall, 1))
        return approach, conditions

    def _shortfall(self, junction: Junction, place: Surroundings) -> tuple[float, tuple[str, ...]]:
        """How far in front of the face the member's whole section begins, where it is taken to reach the face."""
        nearest = min(junction.gaps)
        _, ny, nz = junction.normal
        corner = (abs(ny) * junction.section.overall_width + abs(nz) * junction.section.depth) / 2
        farthest = junction.gaps[2] + corner if place.end.square_cut else nearest
        if nearest > (GROOVE_GAP if self._detailed else ROOT_GAP if self._has_parts else _DRAWN_CLEAR):
            lengthened = say("The member is made {gap:.0f} mm longer than it is drawn, to reach the face.", gap=nearest)
            return max(farthest, nearest), (lengthened,)
        if corner < 1.0 or farthest <= ROOT_GAP or not place.end.square_cut or self._detailed:
            return 0.0, ()
        farthest = max(farthest, *junction.gaps)
        return farthest, (_CUT_TO_FACE,) if self._has_parts else ()

    def _has_plain_web(self, member: Member) -> bool:
        """Whether nothing is cut from the web, so that it need not be sliced. Like members share the answer."""
        if member.solids not in self._plain_webs:
            points = np.concatenate([solid.placed(member.placement).vertices for solid in member.solids])
            clear = member.section.web_height / 2 - member.section.radius - 5.0
            self._plain_webs[member.solids] = bool((abs((points - member.start) @ member.up) > clear).all())
        return self._plain_webs[member.solids]

    def _column_side(
        self, junction: Junction, place: Surroundings, face: ColumnFace, backers: Sequence[Backers]
    ) -> Support:
        strip = strip_of(junction, face, stack_of(face.column, place.near))
        cut_to_face = junction.member.cuts is not None and min(junction.gaps) > -ROOT_GAP
        measured = self._has_parts and (self._detailed or cut_to_face)
        if not measured and cut_to_face and junction.kind == "beam_column":
            measured = _stops_short(junction, strip.high if strip.along[1] > 0 else -strip.low)
        sliced = measured and face.column.member.solids and face.section.shape != "round"
        return Support(
            junction.thickness,
            column=face.section,
            strip=strip,
            assumed=not measured,
            behind=_steel_behind(junction, place) if sliced else (),
            backing=(backers[0].backing or self._unbacked, backers[1].backing or self._unbacked),
        )


def _root_gaps(junction: Junction) -> tuple[float, float, float]:
    """A plate that stands further back has no root gap: it does not touch."""
    limits = GROOVE_GAP, GROOVE_GAP, ROOT_GAP if junction.web_held else GROOVE_GAP
    top, bottom, web = (round(gap, 1) if 0.5 < gap <= most else 0.0 for gap, most in zip(junction.gaps, limits))
    return top, bottom, web


@lru_cache(maxsize=1024)
def _rounded(normal: Vec) -> Vec:
    x, y, z = normal
    return round(x, 5), round(y, 5), round(z, 5)


def _butt(junction: Junction, backers: Backers, flange: str) -> Butt | None:
    plate = backers.butt
    if plate is None:
        return None
    outward = plate.offset if flange == "top_flange" else -plate.offset
    slant = math.sqrt(1.0 - junction.normal[1] ** 2)
    return Butt(
        plate.thickness, round(outward, 1), Stretch(round(plate.edge.low * slant, 1), round(plate.edge.high * slant, 1))
    )


def _stops_short(junction: Junction, top: float) -> bool:
    """Whether a column ends within a beam's depth, and neither at its axis nor just under its flange."""
    return abs(top) > _AT_NODE and top < junction.section.depth / 2 - junction.section.flange - _UNDER_CAP


def _steel_behind(junction: Junction, place: Surroundings) -> tuple[Placed, ...]:
    """The lengths of the column, and the cap plates and diaphragms whose edges carry its face on."""
    pieces: list[Piece] = [bar.member for bar in place.near if bar.is_column]
    normal = junction.frame.vector(junction.normal)
    for part in (part for part in place.parts if part.kind == "plate"):
        centre = dot(sub(part.frame.origin, junction.frame.origin), normal)
        half = sum(abs(dot(axis, normal)) * size for axis, size in zip(part.frame[1:], part.size)) / 2
        if abs(centre + ROOT_GAP) < half:
            pieces.append(part)
    return tuple(placed(piece, junction.frame) for piece in pieces)
