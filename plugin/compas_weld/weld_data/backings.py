"""The steel of the plates that a beam end lands on, and the stiffeners and diaphragms that the model does not show."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from compas_weld.connections.beam_ends.face_steel import lost_to_corner
from compas_weld.connections.beam_ends.junction import Junction, Use
from compas_weld.weld_data.layers import DEFAULT, Layer, first
from compas_weld.weld_data.metals import Metals
from weldrules.model.joint import PARTS
from weldrules.model.landing import Backer, Backing, Evidence, Landing
from weldrules.model.lines import Form, Plate
from weldrules.model.materials import Grade
from weldrules.model.section import Section
from weldrules.model.weld import Stretch, Weld
from weldrules.phrase import say

# Japanese cold-formed tubes, which are nearly always cut at each flange for a through diaphragm.
_COLD_FORMED = re.compile(r"BC[RP]|STKR", re.IGNORECASE)
_PLATES = (9, 12, 16, 19, 22, 25, 28, 32, 36, 40, 45, 50, 55, 60)
_THICKER, _STANDS_OUT = 6.0, 25.0
_BEHIND = (Use.STIFFENER, Use.INNER_DIAPHRAGM, Use.THROUGH_DIAPHRAGM, Use.FLANGE_PLATE)
_BUTTED = (Use.THROUGH_DIAPHRAGM, Use.FLANGE_PLATE)
_DOUBT = (Evidence.SHOWN, Evidence.ASSUMED, Evidence.UNMODELLED, Evidence.ABSENT)
_ADDED = (Use.HAUNCH, Use.COVER_PLATE)

_ON_WALL = say("The flanges are welded to the column's wall. A through diaphragm's edge would take no fillet.")


class Steels(NamedTuple):
    member: Grade | None
    face: Grade | None


class Backed(NamedTuple):
    """A joint's landings with their steels. `on_diaphragms` says that the flanges do not meet the joint's face."""

    landings: tuple[Landing, ...]
    on_diaphragms: bool = False
    conditions: tuple[str, ...] = ()


class Stated(NamedTuple):
    """What the tables say of the plates behind the flanges, and the grade of parts that have none. None is nothing."""

    stiffened: bool | None = None
    diaphragm: str | None = None
    thickness: float | None = None
    grade: str | None = None
    default_grade: str | None = None


def stated_backing(member: Sequence[Layer], support: Sequence[Layer]) -> Stated:
    """Either the beam's layers or the column's can say that there are no stiffeners."""
    if not member and not support:
        return Stated()
    said = [flag for layers in (member, support) if (flag := first(layers, "stiffened")) is not None]
    layers = sorted((*member, *support), key=lambda layer: layer.source == DEFAULT)
    return Stated(
        stiffened=all(said) if said else None,
        diaphragm=first(layers, "diaphragm"),
        thickness=first(layers, "diaphragm_thickness_mm"),
        grade=first(layers, "diaphragm_grade"),
        default_grade=first(member, "grade"),
    )


class Backings:
    def __init__(self, metals: Metals) -> None:
        self._metals = metals
        self._known: dict[object, Backed] = {}

    def of(self, junction: Junction, steels: Steels, stated: Stated, welds: tuple[Weld, ...]) -> Backed:
        """Like joints share the answer."""
        pieces = tuple((fitting.use, fitting.part, fitting.piece.grades) for fitting in junction.fittings)
        shapes = junction.landings, junction.section, junction.column, junction.face, junction.thickness
        key = shapes, steels, stated, welds, pieces, junction.support.section_name
        return self._known.get(key) or self._known.setdefault(key, self._backed(junction, steels, stated, welds))

    def _backed(self, junction: Junction, steels: Steels, stated: Stated, welds: Sequence[Weld]) -> Backed:
        landings = junction.landings
        if not landings and stated.diaphragm and junction.column and junction.plate is None:
            unknown = Backing(Evidence.ASSUMED)
            landings = tuple(Landing(part, backing=None if part == "web" else unknown) for part in PARTS)
        welded = {weld.part: weld for weld in welds}
        if landings and len(welds) == 1:
            return Backed((self._pinned(junction, landings, steels, stated),))
        found, conditions = [], set()
        for landing in landings:
            landing = self._with_steels(junction, landing, steels, stated.default_grade)
            if landing.backing and _goes_by_type(junction, landing.backing, steels, stated):
                if welded[landing.part].size:
                    conditions.add(_ON_WALL)
                else:
                    landing = self._on_through_diaphragm(junction, landing, steels, stated)
            found.append(self._as_stated(junction, landing, steels, stated))
        through = [item.backing is not None and item.backing.kind is Backer.THROUGH_DIAPHRAGM for item in found]
        return Backed(tuple(found), through[:2] == [True, True], tuple(conditions))

    def _pinned(self, junction: Junction, landings: Sequence[Landing], steels: Steels, stated: Stated) -> Landing:
        """The web alone, backed as far as both flanges' levels are."""
        *flanges, web = (self._with_steels(junction, item, steels, stated.default_grade) for item in landings)
        backings = [self._as_stated(junction, flange, steels, stated).backing for flange in flanges]
        known = [backing for backing in backings if backing]
        return web._replace(backing=max(known, key=lambda item: _DOUBT.index(item.evidence), default=None))

    def _with_steels(self, junction: Junction, landing: Landing, steels: Steels, default: str | None) -> Landing:
        def grades(uses: Sequence[Use]) -> list[Grade | None]:
            pieces = [item.piece for item in junction.fittings if item.use in uses and item.part == landing.part]
            return [self._metals.stated(piece.grades, (), default) for piece in pieces]

        if landing.backing and landing.backing.plate:
            plate = landing.backing.plate._replace(grade=_weakest(grades(_BEHIND)))
            landing = landing._replace(backing=landing.backing._replace(plate=plate))
        # A weld is as strong as the weakest steel that it joins, so a weaker haunch or cover plate counts as the face.
        added = [grade for grade in grades(_ADDED) if grade and grade != steels.member]
        grade = _weakest([*(grades(_BUTTED) or [steels.face]), *added])
        if landing.face is None and grade == steels.face:
            return landing
        return landing._replace(face=Plate(landing.face.thickness if landing.face else junction.thickness, grade))

    def _as_stated(self, junction: Junction, landing: Landing, steels: Steels, stated: Stated) -> Landing:
        backing = landing.backing
        if backing is None or backing.kind is Backer.THROUGH_DIAPHRAGM:
            return landing
        kind = Backer.INNER_DIAPHRAGM if junction.face == "wall" else Backer.STIFFENERS
        if stated.stiffened is False or (stated.diaphragm == "none" and not stated.stiffened):
            return landing._replace(backing=Backing(Evidence.ABSENT, kind))
        if backing.evidence is Evidence.SHOWN:
            return landing
        if stated.diaphragm == "through":
            return self._on_through_diaphragm(junction, landing, steels, stated)
        evidence = Evidence.ASSUMED if stated.stiffened or stated.diaphragm else backing.evidence
        if not stated.thickness:
            return landing._replace(backing=Backing(evidence, kind))
        plate = Plate(stated.thickness, self._diaphragm_grade(steels, stated))
        return landing._replace(backing=Backing(Evidence.ASSUMED, kind, plate, _clear_width(junction)))

    def _on_through_diaphragm(self, junction: Junction, landing: Landing, steels: Steels, stated: Stated) -> Landing:
        width, flange = junction.section.plate(landing.part)
        least = max(junction.section.flange, junction.section.lower_flange) + _THICKER
        thickness = stated.thickness or next((t for t in _PLATES if t >= least - 0.01), math.ceil(least))
        plate = Plate(float(thickness), self._diaphragm_grade(steels, stated))
        assert junction.column is not None
        step = max(thickness - flange, 0.0) / 2
        return Landing(
            landing.part,
            touching=_widened(landing.touching, width / 2, junction.column),
            lands=(step, step),
            form=Form.BUTT,
            face=plate,
            backing=Backing(Evidence.ASSUMED, Backer.THROUGH_DIAPHRAGM, plate, junction.column.width + 2 * _STANDS_OUT),
            to_column_end=landing.to_column_end,
        )

    def _diaphragm_grade(self, steels: Steels, stated: Stated) -> Grade | None:
        """Unless it is stated, a diaphragm is as strong as the stronger of the beam and the column."""
        if stated.grade:
            return self._metals.stated([stated.grade])
        return max(steels.member, steels.face, key=_strength) if steels.member and steels.face else None


def _goes_by_type(junction: Junction, backing: Backing, steels: Steels, stated: Stated) -> bool:
    """Whether the column is a Japanese cold-formed tube, by its name or by round corners in a JIS steel."""
    if junction.face != "wall" or backing.evidence is not Evidence.ASSUMED or stated.diaphragm:
        return False
    names = f"{junction.support.section_name} {steels.face.name if steels.face else ''}"
    rounded = junction.support.section.radius > 0 and steels.face is not None and steels.face.tabled
    return stated.stiffened is not False and (rounded or bool(_COLD_FORMED.search(names)))


def _widened(touching: tuple[Stretch, ...] | None, half: float, column: Section) -> tuple[Stretch, ...] | None:
    """What a flange touches of a diaphragm, which stands out from the wall that it was measured on."""
    if not touching:
        return touching
    more = _STANDS_OUT + (lost_to_corner(column.radius) if column.shape == "box" else 0.0)
    reach = Stretch(round(max(touching[0].low - more, -half), 1), round(min(touching[-1].high + more, half), 1))
    return None if reach.high - reach.low > 2 * half - 0.5 else (reach,)


def _clear_width(junction: Junction) -> float:
    return junction.clear_width or (junction.column.width - junction.column.web if junction.column else 0.0)


def _strength(grade: Grade) -> tuple[float, float]:
    _, fy, fu = grade.bands[0]
    return fu, fy


def _weakest(grades: Sequence[Grade | None]) -> Grade | None:
    known = [grade for grade in grades if grade]
    return min(known, key=_strength) if known and len(known) == len(grades) else None
