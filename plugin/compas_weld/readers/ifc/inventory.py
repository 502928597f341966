"""What the elements of an IFC file have become: members, parts, welds, or counted exclusions."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from compas_weld.geometry.measuring.shapes import as_bar
from compas_weld.geometry.mesh import Mesh, is_open
from compas_weld.geometry.vectors import WORLD, Vec, cross
from compas_weld.model.structure import Member, ModelledWeld, Part, Role, Unreadable
from compas_weld.readers.ifc import centre_lines
from compas_weld.readers.ifc.bodies import Placed
from compas_weld.readers.ifc.broken_entities import Broken
from compas_weld.readers.ifc.elements import Element, make_member, make_part, misnamed_member, misnamed_plate
from compas_weld.readers.ifc.flat_bars import free_bars
from compas_weld.readers.ifc.girders import Girder, PlateGirders
from compas_weld.readers.ifc.placements import Placements
from compas_weld.readers.ifc.relations import Relations, optional
from compas_weld.readers.ifc.representations import Representation, representations_of
from compas_weld.readers.ifc.weld_spec import with_weld_spec
from weldrules.model.grades import find_grade
from weldrules.phrase import say

_STEEP = 0.87


class _Source(NamedTuple):
    element: Element
    placed: Placed


class Inventory:
    """`numbers` maps each id to its entity's number, and `ids` each number to the id of the piece that it became.

    `wholes` are the members with no solid of their own, which are made of parts.
    """

    def __init__(self, relations: Relations, placements: Placements, broken: Broken, own_export: bool) -> None:
        self._relations, self._placements, self._broken, self._own_export = relations, placements, broken, own_export
        self.members: list[Member] = []
        self.parts: dict[str, Part] = {}
        self.welds: dict[int, ModelledWeld] = {}
        self.wholes: dict[int, Element] = {}
        self.unseen_bolts: list[int] = []
        self.unreadable: list[Unreadable] = []
        self.left_out: Counter[str] = Counter()
        self.warnings: list[str] = []
        self.numbers: dict[str, int] = {}
        self.ids: dict[int, str] = {}
        self._sources: dict[str, _Source] = {}
        self._starts: dict[int, Vec | None] = {}
        self._open: dict[tuple[Mesh, ...], bool] = {}

    def register(self, guid: str, number: int) -> str:
        """An element's id, which is its GlobalId unless another has that too."""
        key, count = guid, 1
        while self.numbers.setdefault(key, number) != number:
            count += 1
            key = f"{guid}#{count}"
        if count > 1:
            self.warnings.append(say("The GlobalId {id} is used more than once.", id=guid))
        self.ids[number] = key
        return key

    def piece_of(self, element: Element, count: int) -> Element:
        """One of several solids in an element, with an id of its own."""
        key = f"{element.id}/{count}"
        self.numbers[key] = element.number
        return element._replace(id=key, within=element.id)

    def add_solid_member(self, element: Element, placed: Placed) -> None:
        member = make_member(element, placed, self._stated_start(element))
        solids = placed.shape.solids
        if solids not in self._open:
            self._open[solids] = _has_lost_a_side(solids, placed.shape.frame.x)
        if self._open[solids]:
            member = member._replace(lost_data=say("its surface is open"))
        self.add_member(element, member)

    def add_member(self, element: Element, member: Member) -> None:
        role, lost_data = self._role(element, member), self._broken.descriptions.get(element.number, "")
        if role or lost_data:
            member = member._replace(role=member.role or role, lost_data=lost_data or member.lost_data)
        self.members.append(with_weld_spec(member, element.labels.weld_spec, self._placements.mm, self.warnings))
        if warning := misnamed_member(member):
            self.warnings.append(warning)

    def add_bolt(self, element: Element, placed: Placed) -> None:
        self.parts[element.id] = make_part(element, placed)._replace(kind="bolt")

    def add_part(self, element: Element, placed: Placed) -> None:
        part = self.parts[element.id] = make_part(element, placed)
        self._sources[part.id] = _Source(element, placed)
        if cause := self._broken.descriptions.get(element.number):
            self.unreadable.append(Unreadable(part.element, element.name or element.kind, cause, part.frame.origin))
        if part.kind == "plate" and not part.within:
            self.warnings += filter(None, [misnamed_plate(placed, element.labels.section_names)])

    def add_weld(self, element: Element, weld: ModelledWeld) -> None:
        self.welds[element.number] = weld
        if cause := self._broken.descriptions.get(element.number):
            at: Vec | None = tuple(weld.solids[0].vertices[0].tolist()) if weld.solids else weld.origin
            self.unreadable.append(Unreadable(element.id, element.name, cause, at, anywhere=at is None))

    def join_plates(self) -> None:
        """Makes members of the parts that are built-up members, or braces."""
        girders = PlateGirders([part for part in self.parts.values() if part.kind == "plate"])
        for girder in girders.long():
            self._add_girder(girder)
        for girder in girders.brackets(tuple(self.members)):
            self._add_girder(girder)
        for bar in free_bars(list(self.parts.values()), self.members):
            element, placed = self._sources[self.parts.pop(bar.id).id]
            member = make_member(element, placed._replace(shape=as_bar(placed.shape)), self._stated_start(element))
            self.add_member(element, member._replace(role="brace"))

    def _add_girder(self, girder: Girder) -> None:
        """A girder is the beam or column that its plates are parts of, and failing that takes the id of its web."""
        web = min(girder.webs, key=lambda plate: plate.id)
        element = self._sources[web.id].element
        element = element._replace(labels=element.labels._replace(grades=()))
        if (whole := self._relations.whole_of(element.number)) is not None:
            element = self.wholes.pop(whole.id(), element)
        element = element._replace(labels=element.labels._replace(section_names=("",)))
        member = make_member(element, Placed(girder.shape, WORLD), None)
        member = member._replace(built_up=True, web_grade=next(iter(web.grades), ""))
        self.add_member(element, member)
        self.members[-1] = _with_flange_grades(self.members[-1], girder.flanges)
        for plate in girder.plates:
            if not self.parts.pop(plate.id).within or plate.within == web.within:
                self.ids[self.numbers[plate.id]] = element.id

    def note_start(self, entity: Any, representations: Iterable[Representation]) -> None:
        """Reads ahead where a member starts, which needs no shape."""
        self._starts[entity.id()] = self._start_of(entity, representations)

    def _stated_start(self, element: Element) -> Vec | None:
        entity = element.entity
        return self._starts.pop(element.number, None) or self._start_of(entity, representations_of(entity))

    def _start_of(self, entity: Any, representations: Iterable[Representation]) -> Vec | None:
        if axis := centre_lines.axis_of(entity, representations, self._placements):
            return axis[0]
        frame = self._placements.of(entity[5])
        return None if frame == WORLD else frame.origin

    def _role(self, element: Element, member: Member) -> Role:
        kinds = optional(element.entity, "PredefinedType"), self._relations.type_kind(element.number)
        if "BRACE" in kinds and (self._own_export or abs(member.frame.x[2]) < 0.999):
            return "brace"
        # Only this product's own exports are known to mean a secondary beam by JOIST.
        return "secondary" if self._own_export and "JOIST" in kinds else ""


def _has_lost_a_side(solids: tuple[Mesh, ...], axis: Vec) -> bool:
    """A missing end hides nothing, but a missing side may hide a cope or a plate."""
    missing = np.sum([solid.areas.sum(axis=0) for solid in solids], axis=0)
    return math.hypot(*cross(missing.tolist(), axis)) > 1.0 and is_open(solids)


def _with_flange_grades(member: Member, flanges: list[Part]) -> Member:
    """A beam is checked at its ends, so its steel is that of the flanges there. A column's is its longest flange's."""

    def nearest(point: Vec) -> Part:
        return min(flanges, key=lambda plate: round(math.dist(plate.frame.origin, point) - plate.size[0] / 2, -1))

    if abs(member.frame.x[2]) > _STEEP:
        return member._replace(grades=max(flanges, key=lambda plate: plate.size[0]).grades or member.grades)
    first, last = (nearest(point).grades or member.grades for point in (member.start, member.end))
    start, end = member.end_specs
    if last[:1] != first[:1] and "grade" not in member.spec:
        end = {"grade": next(filter(find_grade, last), last[0]), **end} if last else end
    return member._replace(grades=first, end_specs=(start, end))
