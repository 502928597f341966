"""The beads and markers that are added to a file, with the relations that tie them in."""

from __future__ import annotations

import string
from collections import defaultdict
from functools import cached_property, lru_cache
from typing import NamedTuple

from compas_weld.geometry.vectors import WORLD, Vec
from compas_weld.model.structure import ModelledWeld, Part, Piece, stable_guid
from compas_weld.readers.ifc.annotations import BEAD, GROUP, MARKER, SET_NAME
from compas_weld.review.beads import PROUD, line_solids
from compas_weld.review.lines import LineResult, line_results
from compas_weld.review.overlay import has_marker, marker_offset, marker_size
from compas_weld.review.results import JointResult, Result
from compas_weld.review.review import Review
from compas_weld.review.steel import grown
from compas_weld.step_text import listed, step_string
from compas_weld.writers.ifc.annotated import properties
from compas_weld.writers.ifc.annotated.block import Block
from compas_weld.writers.ifc.annotated.host import Host
from compas_weld.writers.ifc.annotated.property_sets import PropertySets
from compas_weld.writers.ifc.annotated.shapes import Shapes
from weldrules.model.check import Status
from weldrules.model.joint import PARTS

# Hashing is slow, so the entities of one result share a GlobalId but for its last character.
_PART_SLOTS = dict(zip(PARTS, "012"))
_MARKER, _CONNECTION, _ATTACHED, _SUPPORT = "3456"
_FREE_SLOTS = string.ascii_letters


class _Bead(NamedTuple):
    """`owners` are the lists of the objects that share each of its property sets."""

    part: str
    shape: str
    owners: list[list[str]]


class _Look(NamedTuple):
    """What like results share. `marker_owners` is None where they have no marker."""

    beads: list[_Bead]
    marker_owners: list[str] | None


class _Place(NamedTuple):
    """What the products of one result share. `name` and `tag` are STEP text, and `name` lacks its closing quote."""

    name: str
    tag: str
    axes: str
    status: Status
    neighbours: list[str]


def entity_of(piece: Piece, host: Host) -> int | None:
    return host.entities.get(piece.id) or (host.entities.get(piece.element) if isinstance(piece, Part) else None)


class Products:
    def __init__(self, review: Review, host: Host, block: Block, sets: PropertySets) -> None:
        self.review, self.host, self.block, self.sets = review, host, block, sets
        self._old_schema = host.schema == "IFC2X3"
        self._looks: dict[tuple[object, ...], _Look] = {}
        self._bead_shapes: dict[tuple[object, ...], str] = {}
        self._marker_shapes: dict[tuple[Vec, Status], str] = {}
        self._contained: dict[int | None, list[str]] = defaultdict(list)
        self._groups: dict[str, list[str]] = defaultdict(list)
        self._layers: dict[tuple[str, str], list[str]] = defaultdict(list)

    @cached_property
    def shapes(self) -> Shapes:
        return Shapes(self.host, self.block)

    @cached_property
    def _marker_size(self) -> float:
        return marker_size(self.review.structure)

    def add(self, result: Result) -> None:
        name = result.id
        look = self._look(result, self.review.type_marks[name])
        if not look.beads and look.marker_owners is None:
            return
        is_joint, attached = isinstance(result, JointResult), entity_of(result.attached, self.host)
        key = f"joint/{name}" if is_joint else f"group/{name}"
        guid, place = stable_guid(key)[:-1], self._place(result, name, attached)
        beads = []
        for index, bead in enumerate(look.beads):
            slot = _PART_SLOTS.get(bead.part) if is_joint else None
            slot = slot or _FREE_SLOTS[index : index + 1]
            own_guid = guid + slot if slot else stable_guid(f"{key}/{bead.part}")
            beads.append(self._product(BEAD, own_guid, bead.part, bead.shape, place))
            for owners in bead.owners:
                owners.append(beads[-1])
        if beads:
            self._connect(result, attached, guid, listed(beads))
        if look.marker_owners is not None:
            look.marker_owners.append(self._product(MARKER, guid + _MARKER, "marker", self._marker(result), place))

    def add_sleeve(self, weld: ModelledWeld, status: Status, owners: list[str]) -> None:
        """A bead round one of the model's own welds that no line's bead covers."""
        shells = [shell for mesh in weld.solids if (shell := grown(mesh, PROUD)).faces]
        if not shells:
            return
        name = step_string(f"{SET_NAME} {weld.name[:100]}".rstrip())[:-1]
        neighbours = self._contained[self.host.container(self.host.entities[weld.id])]
        place = _Place(
            name, step_string(weld.id[:255]), self.block.axes(WORLD.origin, WORLD.z, WORLD.x), status, neighbours
        )
        owners.append(
            self._product(BEAD, stable_guid(f"sleeve/{weld.id}"), "bead", self.shapes.sleeve(shells, status), place)
        )

    def _place(self, result: Result, tag: str, attached: int | None) -> _Place:
        which = result.junction.end if isinstance(result, JointResult) else result.attachment.kind.replace("_", " ")
        frame = result.frame
        return _Place(
            name=step_string(f"{SET_NAME} {result.attached.label[:100]} {which}")[:-1],
            tag=step_string(tag[:255]),
            axes=self.block.axes(frame.origin, frame.z, frame.x),
            status=result.verdict.status,
            neighbours=self._contained[self.host.container(attached or 0)],
        )

    def _look(self, result: Result, mark: str) -> _Look:
        key = result.sharing_key, mark, bool(result.modelled)
        if key not in self._looks:
            named = properties.type_mark(result, mark)
            lines = line_results(result, self.review.config.rules.scallop_mm)
            values = properties.bead_values(lines, result.verdict)
            beads = [self._bead(result, each, {**named, **own}) for each, own in zip(lines, values)]
            marked = self.review.config.markers and has_marker(result)
            self._looks[key] = _Look(
                [bead for bead in beads if bead.shape],
                self.sets.owners({**named, **properties.result_values(result)}) if marked else None,
            )
        return self._looks[key]

    def _bead(self, result: Result, each: LineResult, values: properties.Values) -> _Bead:
        line, status = each.line, result.verdict.status
        owners = [self.sets.owners(values)]
        # IFC2X3 has no set for welds.
        if not self._old_schema:
            owners.append(self.sets.fastener_owners(properties.fastener_values(line, self.host.schema)))
        proud = PROUD if result.modelled or line.weld.source == "model" else 0.0
        key = each.drawn, line.sides, line.plate.thickness, proud, status
        if key not in self._bead_shapes:
            prisms = line_solids(line, each.drawn, proud)
            self._bead_shapes[key] = self.shapes.bead(prisms, status) if prisms else ""
        return _Bead(line.name, self._bead_shapes[key], owners)

    def _marker(self, result: Result) -> str:
        key = marker_offset(result, self._marker_size), result.verdict.status
        if key not in self._marker_shapes:
            self._marker_shapes[key] = self.shapes.marker(self._marker_size, *key)
        return self._marker_shapes[key]

    def _product(self, role: str, guid: str, part: str, item: str, place: _Place) -> str:
        if role == BEAD:
            kind, tail = "IFCFASTENER", "" if self._old_schema else ",.WELD."
        else:
            kind, tail = "IFCBUILDINGELEMENTPROXY", ",$" if self._old_schema else ",.USERDEFINED."
        body, name = self.shapes.representation(item), f"{place.name} {_name_tail(part)}"
        reference = self.block.product(kind, guid, name, role, place.axes, body, place.tag + tail)
        place.neighbours.append(reference)
        self._groups[role].append(reference)
        self._layers[role, place.status].append(body)
        return reference

    def _connect(self, result: Result, attached: int | None, guid: str, beads: str) -> None:
        host, root = self.host, self.block.root
        support = entity_of(result.support, host)
        if support is None and isinstance(result, JointResult):
            support = entity_of(result.junction.support, host)
        if attached != support and attached in host.elements and support in host.elements:
            root(
                "IFCRELCONNECTSWITHREALIZINGELEMENTS",
                guid + _CONNECTION,
                "$",
                f"$,#{attached},#{support},{beads},'weld'",
            )
            return
        for slot, number in ((_ATTACHED, attached), (_SUPPORT, support if support != attached else None)):
            if number:
                root("IFCRELASSIGNSTOPRODUCT", guid + slot, "$", f"{beads},$,#{number}")

    def add_relations(self, model: str) -> None:
        block = self.block
        for index, (container, products) in enumerate(self._contained.items()):
            if container:
                guid = stable_guid(f"contained/{model}/{index}")
                block.root("IFCRELCONTAINEDINSPATIALSTRUCTURE", guid, "$", f"{listed(products)},#{container}")
        titles = {BEAD: f"{SET_NAME} beads", MARKER: f"{SET_NAME} markers"}
        for role, products in self._groups.items():
            guid = stable_guid(f"group/{model}/{role}")[:-1]
            group = block.root("IFCGROUP", guid + "0", f"'{titles[role]}'", f"'{GROUP}'")
            block.root("IFCRELASSIGNSTOGROUP", guid + "1", "$", f"{listed(products)},$,{group}")
        for (role, status), bodies in sorted(self._layers.items()):
            block.add(f"IFCPRESENTATIONLAYERASSIGNMENT('{titles[role]} {status}',$,{listed(bodies)},$)")


@lru_cache(maxsize=256)
def _name_tail(part: str) -> str:
    """The last words of a name, with its closing quote."""
    return step_string(part.replace("_", " ")[:60])[1:]
