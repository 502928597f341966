"""Describing one member end on the support that was found for it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from compas_weld.connections.beam_ends import fittings
from compas_weld.connections.beam_ends.cover_plates import cover_plates, covered_length, with_covers
from compas_weld.connections.beam_ends.haunches import with_haunches
from compas_weld.connections.beam_ends.junction import GROOVE_GAP, ROOT_GAP, Fitting, Junction, Use
from compas_weld.connections.framing.column_faces import ColumnFace
from compas_weld.connections.framing.ends import End, Plane, Seat, seat_on
from compas_weld.geometry.vectors import Vec, dot, sub
from compas_weld.model.extents import extents
from compas_weld.model.structure import Member, Part
from weldrules.model.joint import FaceKind, Hinge
from weldrules.model.section import WELDABLE_SHAPES, Section
from weldrules.phrase import say

_SECTION = say("The member is no I, box or channel section.")
_PINNED = say("The model marks this end as pinned, which is taken as bolted.")
_PARTIAL = say("The end plate does not reach both flanges: this is a shear connection.")
_TOO_DEEP = say("The member lies on its side, and is deeper than the column's face is wide.")
_BOLTS = say("The weld to the end plate is checked. The plate and its bolts are not.")
_NO_PLATE = say("No plate is modelled at the mitre. One as thick as the flange, and of the same steel, is assumed.")
_HAUNCHES = {
    "top_flange": say("The section includes the haunch. The rafter's own top flange is left out."),
    "bottom_flange": say("The section includes the haunch. The rafter's own bottom flange is left out."),
}
_COVERED = say("The section includes the cover plates. Each makes one flange with the plate that it lies on.")


class _Built(NamedTuple):
    """The section at the face, with the fittings that add to it for some `length`."""

    seat: Seat
    fittings: tuple[Fitting, ...] = ()
    length: float = 0.0
    notes: tuple[str, ...] = ()


class _Bearing(NamedTuple):
    """The face that an end bears on. It holds `width` of the flange, and `misfit` says why it is not checked."""

    kind: FaceKind
    thickness: float
    width: float = math.inf
    clear_width: float = 0.0
    misfit: str = ""


def junction_on(
    end: End, support: Member, plane: Plane, parts: Sequence[Part], max_gap: float, face: ColumnFace | None = None
) -> Junction:
    """The end on a column's `face`, or else on a mitre. An end plate among the parts takes the place of either."""
    member = end.bar.member
    plate, plane = (parts and fittings.end_plate(end, plane, parts, max_gap)) or (None, plane)
    bare = seat_on(end, plane)
    built = _built_up(end, bare, plane, parts) if parts else _Built(bare)
    seat, section = built.seat, built.seat.section
    top, bottom, web = map(plane.height, end.tips() or [plane.origin] * 3)
    bearing = _on_mitre(section) if plate or face is None else _on_column(seat, face)
    junction = Junction(
        member=member,
        end=end.name,
        support=support,
        kind="beam_column",
        face=bearing.kind,
        frame=seat.frame,
        normal=seat.normal,
        section=section,
        thickness=bearing.thickness,
        width=bearing.width,
        clear_width=bearing.clear_width,
        column=face.section if face else None,
        skew=seat.skew,
        plan_skew=seat.plan_skew,
        bottom_skew=seat.bottom_skew,
        toes=seat.toes,
        haunched=seat.haunched,
        notes=built.notes if plate or face else (*built.notes, _NO_PLATE),
        fittings=built.fittings,
        gaps=(top, bottom, web),
        hinge=Hinge(built.length, bare.section) if built.fittings else None,
    )
    if not _is_weldable(section):
        junction = out_of_scope(junction, _SECTION)
    junction = out_of_scope(junction, member.unsupported or (support.unsupported if plate is None else ""))
    if plate:
        junction = _on_plate(junction, end, seat, plane, plate)
    else:
        junction = out_of_scope(junction, bearing.misfit)
        junction = _with_holds(junction, end, bare, parts) if parts else junction
    if max(junction.gaps) > max_gap:
        junction = doubted(junction, fittings.set_back(end, bare, plane, parts, max_gap))
    if member.pinned[end.name == "end"]:
        junction = doubted(junction, _PINNED)._replace(bolted=plate is None)
    return _with_narrowed_flanges(junction)


@lru_cache(maxsize=1024)
def _is_weldable(section: Section) -> bool:
    return section.shape in WELDABLE_SHAPES and not section.fault()


def _built_up(end: End, bare: Seat, plane: Plane, parts: Sequence[Part]) -> _Built:
    built = _Built(bare)
    if found := with_haunches(bare, plane, parts):
        notes = tuple(dict.fromkeys(_HAUNCHES[fitting.part] for fitting in found.fittings))
        built = _Built(found.seat, found.fittings, found.length, notes)
    haunched = {fitting.part for fitting in built.fittings}
    covers = [cover for cover in _welded_covers(end, bare, plane, parts) if cover.part not in haunched]
    if not covers:
        return built
    length = max(built.length, covered_length(bare, covers))
    return _Built(with_covers(built.seat, covers), (*built.fittings, *covers), length, (*built.notes, _COVERED))


def _welded_covers(end: End, bare: Seat, plane: Plane, parts: Sequence[Part]) -> list[Fitting]:
    """A plate that is bolted to a flange, or holds one clear of the face, covers nothing: it is the connection."""
    covers = cover_plates(bare, parts)
    if not covers or fittings.has_flange_bolts(end, bare, parts):
        return []
    top, bottom, web = map(plane.height, end.tips() or [plane.origin] * 3)
    gaps = {"top_flange": top, "bottom_flange": bottom}
    return [cover for cover in covers if gaps[cover.part] <= GROOVE_GAP] if min(top, bottom, web) <= ROOT_GAP else []


def _with_holds(junction: Junction, end: End, bare: Seat, parts: Sequence[Part]) -> Junction:
    own = {fitting.piece.id for fitting in junction.fittings}
    held = fittings.shear_connection(end, bare, [part for part in parts if part.id not in own])
    return doubted(junction, held.reason)._replace(bolted=True, web_held=held.web_alone) if held else junction


def out_of_scope(junction: Junction, reason: str) -> Junction:
    """The junction, left unchecked for a reason that no table can overrule. The first such reason stands."""
    if not reason or (junction.excluded and not junction.declarable):
        return junction
    return junction._replace(excluded=reason, declarable=False)


def doubted(junction: Junction, reason: str) -> Junction:
    """The junction, left unchecked unless a table declares it welded. The first reason stands."""
    return junction._replace(excluded=reason, declarable=True) if reason and not junction.excluded else junction


def _on_plate(junction: Junction, end: End, seat: Seat, plane: Plane, plate: Part) -> Junction:
    low, high = extents(plate, seat.frame)
    junction = junction._replace(
        face="end_plate",
        thickness=round(plate.size[2], 2),
        width=_held_width(seat, low[1], high[1]),
        plate=plate,
        fittings=(Fitting(plate, Use.END_PLATE), *junction.fittings),
        notes=(*junction.notes, _BOLTS),
    )
    seated = end._replace(point=seat.frame.origin, inward=seat.frame.x, up=seat.frame.z, section=seat.section)
    spans = fittings.spans_flanges(plate, seated, plane, 0.75 * seat.section.flange)
    return junction if spans else doubted(junction, _PARTIAL)


def _on_mitre(section: Section) -> _Bearing:
    return _Bearing("mitre", max(section.flange, section.lower_flange))


def _on_column(seat: Seat, face: ColumnFace) -> _Bearing:
    frame = seat.frame
    centre: Vec = sub(face.plane.origin, frame.origin)
    offset, sideways = dot(centre, face.across), dot(face.across, frame.y)
    width, misfit = math.inf, ""
    if abs(sideways) >= abs(dot(face.across, frame.z)):
        edges = (offset - face.width / 2) * sideways, (offset + face.width / 2) * sideways
        width = _held_width(seat, min(edges), max(edges))
    elif abs(offset) + seat.section.depth / 2 > face.width / 2 + 1.0:
        misfit = _TOO_DEEP
    return _Bearing(face.kind, face.thickness, width, face.clear_width, misfit)


def _held_width(seat: Seat, right: float, left: float) -> float:
    """How much of the flange lies between two edges of the face. Infinity is all of it."""
    half = seat.section.overall_width / 2
    held = min(half, left) - max(-half, right)
    return math.inf if held > 2 * half - 0.05 else round(max(held, 1.0), 1)


def _with_narrowed_flanges(junction: Junction) -> Junction:
    cuts = junction.member.cuts
    left = cuts[junction.end == "end"].flange_width if cuts else math.inf
    if left >= junction.section.overall_width - 0.5:
        return junction
    return junction._replace(width=min(junction.width, left))
