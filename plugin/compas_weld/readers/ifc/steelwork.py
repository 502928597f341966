"""Reading the elements of an IFC file. One that cannot be read is reported, and the rest go on."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import shapely

from compas_weld import forked
from compas_weld.geometry.measuring.shapes import Shape
from compas_weld.geometry.spatial_index import Box, bounds_of
from compas_weld.geometry.vectors import add, scale
from compas_weld.model.config import Config
from compas_weld.model.structure import ModelledWeld, Unreadable
from compas_weld.progress import Progress
from compas_weld.readers.ifc import analysis, centre_lines, classifying, fasteners
from compas_weld.readers.ifc.annotations import is_annotation
from compas_weld.readers.ifc.bodies import Bodies, Placed
from compas_weld.readers.ifc.broken_entities import trace_broken
from compas_weld.readers.ifc.classifying import ANALYSED, FASTENERS, FITTINGS, LINEAR, OTHER_TRADES, VAGUE, Sort
from compas_weld.readers.ifc.connections import Link, read_links
from compas_weld.readers.ifc.elements import Element
from compas_weld.readers.ifc.envelopes import Envelopes
from compas_weld.readers.ifc.inventory import Inventory
from compas_weld.readers.ifc.labels import Labeller, Labels
from compas_weld.readers.ifc.opening import Opened
from compas_weld.readers.ifc.placements import Placements
from compas_weld.readers.ifc.relations import FAULTS, Relations, text
from compas_weld.readers.ifc.representations import body_among, body_of, representations_of
from compas_weld.readers.ifc.source import is_own_export
from compas_weld.readers.ifc.units import project_unit
from weldrules.phrase import say

_ELEMENT_FAULTS = (*FAULTS, shapely.errors.ShapelyError)
_UNKNOWN = "solid of unknown material"
_BLOCK = say("solid block, too thick for a plate")
_OUTSIDE = say("steel outside the frame")
_NO_SHAPE = say("part with no shape")
_STOOD_IN = say("member with no shape, read from the analysis model")
# No solid of a connection lies further than this from its members.
_CONNECTION_REACH = 600.0
# Placements and solids are kept for this many elements to share, so that a large model does not fill the memory.
_REMEMBERED = 5000
# Fewer members do not repay a second process.
_MANY = 500


class Steelwork:
    def __init__(self, opened: Opened, mm: float, config: Config) -> None:
        self.relations = Relations(opened.file)
        self.placements = Placements(mm, project_unit(opened.file, "PLANEANGLEUNIT") or 1.0)
        self.links, self.broken = read_links(self.relations), trace_broken(opened)
        self.found = Inventory(self.relations, self.placements, self.broken, is_own_export(opened.data))
        self._weld_properties = config.weld_properties
        self._bodies = Bodies(self.placements, self.relations.openings)
        self._labeller = Labeller(self.relations, project_unit(opened.file, "PRESSUREUNIT") or 1e-6)
        self._prepared: dict[int, tuple[Any, Labels]] = {}
        self._shapeless: list[Element] = []
        self._doubtful: list[Element] = []

    def prepare(self) -> None:
        """A child measures a steel member of each type, while this process reads the words and places of all."""
        members = [entity for kind in LINEAR for entity in self.relations.all(kind)]
        if not _MANY <= len(members) <= _REMEMBERED or not forked.can_fork():
            return
        samples = {kind.id(): e for e in members if (kind := self.relations.type_of(e.id())) is not None}
        steel = [entity for entity in samples.values() if self._look_over(entity) in ("steel", "")]
        with forked.worked_out_meanwhile(partial(self._bodies.study, steel)) as studied:
            for entity in members:
                if entity.id() not in self._prepared:
                    self._look_over(entity)
            if known := studied():
                self._bodies.learn(known)

    def _look_over(self, entity: Any) -> str | None:
        """Its material, or None for a fault, which is met again when the element is read."""
        with contextlib.suppress(*_ELEMENT_FAULTS):
            labels, shapes = self._labeller.labels(entity), list(representations_of(entity))
            body = body_among(shapes)
            self._prepared[entity.id()] = body, labels
            self.found.note_start(entity, shapes)
            if body is not None:
                self._bodies.follow(body)
            return labels.material
        return None

    def read(self, progress: Progress) -> Inventory:
        classes = {e.id(): (e, kind) for kind in (*LINEAR, *FITTINGS, *VAGUE) for e in self.relations.all(kind)}
        for count, number in enumerate(progress(sorted(classes), "Reading elements"), 1):
            self._guarded(*classes.pop(number), self._element)
            if count % _REMEMBERED == 0:
                self.placements.forget()
                self._bodies.solids.forget()
        for kind in OTHER_TRADES:
            for entity in self.relations.all(kind):
                if self._labeller.is_steel(entity):
                    self._guarded(entity, kind, self._of_other_trade)
        self._read_doubtful()
        self.found.join_plates()
        self._read_analysis_members()
        return self.found

    def _guarded(self, entity: Any, kind: str, read: Callable[[Element], None]) -> None:
        number = entity.id()
        key, name = f"#{number}", ""
        try:
            key, name = self.found.register(text(entity[0]) or key, number), text(entity[2])
            body, labels = self._prepared.pop(number, None) or (None if kind == ANALYSED else body_of(entity), None)
            if kind in LINEAR or not (is_annotation(entity) or (body is None and kind in VAGUE)):
                read(Element(entity, number, kind, key, name, body, labels or self._labeller.labels(entity)))
        except _ELEMENT_FAULTS as error:
            cause = self.broken.shapes.get(number) or _cause(error, number)
            near = None if kind in LINEAR else self.placements.spot(entity)
            anywhere = kind in FITTINGS and not near
            box = self._remains(entity) if kind in LINEAR and number not in self.broken.shapes else None
            self.found.unreadable.append(Unreadable(key, name or entity.is_a(), cause, near, anywhere, box))

    def _remains(self, entity: Any) -> Box | None:
        with contextlib.suppress(*_ELEMENT_FAULTS):
            return bounds_of(self._bodies.in_world(entity, body_of(entity)))
        return None

    def _element(self, element: Element) -> None:
        broken = self.broken.shapes.get(element.number)
        weld = element.kind not in LINEAR and self._is_weld(element)
        if element.labels.material not in ("steel", "") and not weld:
            self.found.left_out[element.labels.material] += 1
        elif element.kind in VAGUE and not (weld or classifying.may_be_steelwork(element)):
            if not broken:
                self._unmarked(element)
        elif broken:
            raise ValueError(broken)
        elif weld:
            self._weld(element)
        elif element.body is None:
            self._without_solid(element)
        elif element.kind in FASTENERS:
            self.found.add_bolt(element, self._bodies.boxed(element.entity, element.body))
        else:
            self._solid(element)

    def _unmarked(self, element: Element) -> None:
        """Nothing says that it is steel, so nothing is lost if it cannot be read."""
        with contextlib.suppress(*_ELEMENT_FAULTS):
            if classifying.is_simple(element.body):
                self._solid(element)
            elif classifying.may_be_connection(element.body):
                self._doubtful.append(element)

    def _of_other_trade(self, element: Element) -> None:
        """Some programs export a base plate as a slab or a footing. Decks, stairs and railings are only counted."""
        if element.body is None:
            return
        with contextlib.suppress(*_ELEMENT_FAULTS):
            likely = classifying.may_be_frame(element) and element.number not in self.broken.shapes
            if likely and classifying.is_frame(self._bodies.placed(element.entity, element.body).shape):
                self._solid(element)
                return
        self.found.left_out[_OUTSIDE] += 1

    def _without_solid(self, element: Element) -> None:
        if element.kind in FASTENERS:
            self.found.unseen_bolts.append(element.number)
        if element.entity.IsDecomposedBy:
            self.found.wholes[element.number] = element
        elif element.kind not in LINEAR:
            self.found.left_out[_NO_SHAPE] += 1
        elif axis := centre_lines.axis_line(element.entity, self.placements):
            member = centre_lines.line_member(element, axis, element.labels.profile, self.placements)
            self.found.add_member(element, member)
        else:
            self._shapeless.append(element)

    def _solid(self, element: Element) -> None:
        placed = self._bodies.placed(element.entity, element.body)
        sort = classifying.sort_solid(element, placed)
        pieces = self._bodies.separated(placed) if classifying.may_be_several(element, placed, sort) else []
        if pieces and classifying.are_separate(element, pieces, placed.shape, sort):
            if element.labels.material or element.kind in FITTINGS:
                self._pieces(element, placed, pieces, members=True)
            else:
                self._doubtful.append(element)
        elif sort in (Sort.UNKNOWN, Sort.BLOCK):
            self.found.left_out[_BLOCK if sort is Sort.BLOCK else _UNKNOWN] += 1
        else:
            self._pieces(element, placed, placed.attachments, members=False)
            self._add(element, placed, sort)

    def _add(self, element: Element, placed: Placed, sort: Sort) -> None:
        if sort is Sort.MEMBER:
            self.found.add_solid_member(element, placed)
        elif sort is Sort.BOLT:
            self.found.add_bolt(element, placed)
        else:
            self.found.add_part(element, placed)

    def _pieces(self, element: Element, placed: Placed, pieces: Sequence[Shape], members: bool) -> None:
        """Adds each solid of a body. Only where the body is no member itself may they be `members`."""
        beads = []
        for count, shape in enumerate(pieces, 1):
            sort = classifying.sort_piece(shape)
            if sort is Sort.BEAD:
                beads += [solid.placed(placed.frame) for solid in shape.solids]
            else:
                sort = Sort.PART if sort is Sort.MEMBER and not members else sort
                self._add(self.found.piece_of(element, count), Placed(shape, placed.frame), sort)
        if beads:
            weld = self.found.piece_of(element, len(pieces) + 1)
            self.found.add_weld(weld, ModelledWeld(weld.id, element.name, None, tuple(beads)))

    def _read_doubtful(self) -> None:
        """Several solids of no stated material are steel where they look like a connection, and sit on a member."""
        envelopes = Envelopes(tuple(self.found.members) if self._doubtful else ())
        for element in self._doubtful:
            with contextlib.suppress(*_ELEMENT_FAULTS):
                corner = self._bodies.a_corner(element.entity, element.body)
                if element.kind in LINEAR or envelopes.hold_any([corner], _CONNECTION_REACH):
                    placed = self._bodies.placed(element.entity, element.body)
                    pieces = self._bodies.separated(placed)
                    if classifying.is_connection(element, pieces) and _sits_on(envelopes, placed, pieces):
                        self._pieces(element, placed, pieces, members=True)
                    else:
                        self.found.left_out[_UNKNOWN] += 1

    def _read_analysis_members(self) -> None:
        """They stand in for the physical members that have no shape."""
        physical, analysed = Envelopes(tuple(self.found.members) if self._shapeless else ()), set()
        only = not self.found.members
        for entity in self.relations.all(ANALYSED) if only or self._shapeless else ():
            if only or not self._is_modelled(entity, physical):
                self._guarded(entity, ANALYSED, self._analysis_member)
                analysed.add(entity.id())
        for element in self._shapeless:
            twins = [twin.id() for twin in self.relations.analysis_members(element.number)]
            if analysed.issuperset(twins) if twins else only and len(analysed) >= len(self._shapeless):
                self.found.left_out[_STOOD_IN] += 1
            else:
                lost = Unreadable(element.id, element.name or element.kind, "it has no solid and no axis")
                self.found.unreadable.append(lost)

    def _is_modelled(self, entity: Any, physical: Envelopes) -> bool:
        """An analysis line often runs along the top of its beam, or through the slab above it."""
        with contextlib.suppress(*_ELEMENT_FAULTS):
            line = analysis.line_of(entity, self.placements)
            points = [add(scale(line.start, share), line.end, 1 - share) for share in (0.35, 0.5, 0.65)]
            return all(physical.holding(points, 200.0))
        return False

    def _analysis_member(self, element: Element) -> None:
        if element.labels.material not in ("steel", ""):
            self.found.left_out[element.labels.material] += 1
            return
        if broken := self.broken.shapes.get(element.number):
            raise ValueError(broken)
        line = analysis.line_of(element.entity, self.placements)
        listed = (link.ProfileDefinition for link in self.relations.profiles.get(element.number, ()))
        member = centre_lines.line_member(element, line, element.labels.profile or next(listed, None), self.placements)
        self.found.add_member(element, member._replace(pinned=analysis.released(element.entity, line, self.placements)))

    def _is_weld(self, element: Element) -> bool:
        owner, link = self.relations.type_of(element.number), self.links.get(element.number, Link())
        properties = self.relations.properties(element.number) if element.entity.is_a() == "IfcFastener" else []
        said = fasteners.is_weld(element.entity, owner, link.words, properties, self._weld_properties)
        if said is None and element.body is not None and element.number not in self.broken.shapes:
            return fasteners.are_beads(self._bodies.in_world(element.entity, element.body))
        return bool(said)

    def _weld(self, element: Element) -> None:
        solids = self._bodies.in_world(element.entity, element.body) if element.body else ()
        weld = ModelledWeld(element.id, element.name, self.placements.spot(element.entity), solids)
        weld = fasteners.stated_weld(
            weld, self.relations.properties(element.number), self._weld_properties, self.placements.mm
        )
        self.found.add_weld(element, weld)


def _sits_on(envelopes: Envelopes, placed: Placed, pieces: Sequence[Shape]) -> bool:
    """Whether a plate or a cleat touches a member, with a corner or with the middle of its face."""
    for piece in pieces:
        if classifying.sort_piece(piece) is Sort.PART:
            points = [piece.box.origin, *map(tuple, piece.solids[0].vertices.tolist())]
            if envelopes.hold_any(list(map(placed.frame.point, points)), 3.0 + min(*piece.size, 60.0) / 2):
                return True
    return False


def _cause(error: Exception, number: int) -> str:
    """Our own errors are sentences about the element. A library's would mean nothing to the user."""
    ours = type(error) is ValueError and str(error).startswith(("it", "the ", "nothing"))
    return str(error) if ours else f"its data in or under #{number} is malformed"
