"""Putting a junction together with its weld data, grades and loads, as the joint that the rules judge."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from compas_weld.connections.beam_ends.junction import Junction
from compas_weld.contacts.search import Contacts
from compas_weld.model.config import Config
from compas_weld.model.structure import Member
from compas_weld.weld_data.backings import Backings, Steels, stated_backing
from compas_weld.weld_data.built_up import as_corner_layer, corner_of, seam_of
from compas_weld.weld_data.groups.seam_legs import seam_layers
from compas_weld.weld_data.joint_beads import Modelled
from compas_weld.weld_data.layers import DEFAULT, TABLE, WELD_SPEC, Layer, as_modelled, first, resolve_weld
from compas_weld.weld_data.metals import Metals
from weldrules.model.joint import PARTS, Connection, Face, Joint, Panel, Seam
from weldrules.model.materials import Grade
from weldrules.model.weld import Weld
from weldrules.phrase import say

if TYPE_CHECKING:
    from compas_weld.readers.tables.weld_rows import WeldRow
    from compas_weld.readers.tables.welds import WeldTable

    _Rows = tuple[WeldRow, ...]

DECLARED_BOLTED = say("The connection is declared bolted, and bolts are not checked.")
_BOX_INSIDE = say("The inside of a box cannot be welded, so each wall has one bead.")


class Assembled(NamedTuple):
    """`joint` is None where `excluded` says why the end is not checked.

    `proposed` holds the welds of a row that names the member, where they differ from those of the model.
    """

    joint: Joint | None
    grade: Grade | None
    excluded: str = ""
    notes: tuple[str, ...] = ()
    conditions: tuple[str, ...] = ()
    proposed: tuple[Weld, ...] = ()
    bolted: bool = False


class _Welds(NamedTuple):
    made: tuple[Weld, ...]
    proposed: tuple[Weld, ...]
    notes: tuple[str, ...]


class _Support(NamedTuple):
    """`seam_layers` begin with what the model shows of its seams."""

    layers: list[Layer]
    seam_layers: list[Layer]
    grade: Grade | None
    web_grade: Grade | None


class Assembler:
    def __init__(
        self,
        junctions: Sequence[Junction],
        table: WeldTable | None,
        config: Config,
        metals: Metals,
        contacts: Contacts | None = None,
    ) -> None:
        self._table, self._metals, self._contacts = table, metals, contacts
        self.table_overrides_model = config.table_overrides_model
        self._default = [Layer(DEFAULT, config.default)] if config.default else []
        self._rows = {
            junction.id: tuple(table.rows_for(junction.member, junction.end)) if table else () for junction in junctions
        }
        self._beam_rows = {row for rows in self._rows.values() for row in rows}
        self._tabled: dict[_Rows, list[Layer]] = {}
        self._supports: dict[str, _Support] = {}
        self._welds: dict[object, _Welds] = {}
        self._backings = Backings(metals)

    def assemble(self, junction: Junction, modelled: Modelled) -> Assembled:
        member, rows = junction.member, self._rows[junction.id]
        own = member.end_specs[junction.end == "end"]
        layers = self._layers(rows, [Layer(WELD_SPEC, own, exact=True)] if own else [], member)
        grade, web_grade = self._metals.of_member(member, layers)
        connection, notes = first(layers, "connection", "moment"), junction.notes
        if connection == "bolted":
            return Assembled(None, grade, junction.excluded or DECLARED_BOLTED, bolted=True)
        if junction.excluded and not _flanges_are_welded(junction, modelled):
            # Only a statement about this very end outweighs what the model shows.
            declared = [layer for layer in layers if layer.exact and layer.spec is not member.spec]
            if first(declared, "connection") != connection or not _could_be_welded(junction, connection):
                return Assembled(None, grade, junction.excluded, bolted=junction.bolted)
            notes += (say("The end is declared welded, though the model differs. {reason}", reason=junction.excluded),)

        welds = self._welds_of(junction, rows, layers, connection, modelled)
        support, span = self._support(junction.support), first(layers, "span_mm")
        face = self._face(junction, support, layers)
        backed = self._backings.of(
            junction, Steels(grade, face.grade), stated_backing(layers, support.layers), welds.made
        )
        joint = Joint(
            section=junction.section,
            grade=grade,
            face=face._replace(width=math.inf) if backed.on_diaphragms else face,
            welds=welds.made,
            span=junction.span if span is None else span,
            kind=junction.kind if junction.kind != "brace" else "knee",
            connection=connection,
            skew=junction.skew,
            plan_skew=junction.plan_skew,
            bottom_skew=junction.bottom_skew,
            toes=junction.toes,
            haunched=junction.haunched,
            filler=self._metals.filler(layers),
            web_grade=web_grade,
            seams=_seams(junction, grade, layers, support, self._contacts),
            panel=_panel(junction, support) if connection == "moment" else None,
            landings=backed.landings,
            cantilever=junction.cantilever and span is None,
            hinge=junction.hinge,
            bolted_web=connection == "moment" and first(layers, "web_bolted", _web_is_bolted(junction, modelled.welds)),
        )
        conditions = (*member.conditions, *junction.conditions, *backed.conditions, *modelled.conditions)
        return Assembled(joint, grade, notes=notes + welds.notes, conditions=conditions, proposed=welds.proposed)

    def _welds_of(
        self, junction: Junction, rows: _Rows, layers: Sequence[Layer], connection: Connection, found: Modelled
    ) -> _Welds:
        """Like ends share their welds."""
        member, box = junction.member, junction.section.shape == "box"
        modelled = found.welds
        specs = member.end_specs[junction.end == "end"], member.spec, modelled
        stated = [tuple(spec.items()) for spec in specs] if any(specs) else ()
        key = rows, box, connection, found.misplaced, *stated
        if key not in self._welds:
            if found.misplaced:
                layers = [layer for layer in layers if layer.exact]
            parts = PARTS if connection == "moment" else PARTS[2:]
            resolved = [resolve_weld(part, layers, modelled.get(part), box) for part in parts]
            said = [note for _, notes in resolved for note in notes]
            if box:
                said.append(_BOX_INSIDE)
            tabled = tuple(weld for weld, _ in resolved)
            made = tuple(as_modelled(modelled[w.part], layers, box) if w.part in modelled else w for w in tabled)
            differs = any(not _alike(*pair) for pair in zip(made, tabled))
            self._welds[key] = _Welds(made, tabled if differs else (), tuple(said))
        return self._welds[key]

    def _face(self, junction: Junction, support: _Support, layers: Sequence[Layer]) -> Face:
        stiffened = first(layers, "stiffened", True) and first(support.layers, "stiffened", True)
        return Face(
            kind=junction.face,
            thickness=junction.thickness,
            grade=self._face_grade(junction, support, layers),
            width=junction.width,
            clear_width=junction.clear_width,
            column=junction.column,
            stiffened=stiffened or junction.face in ("end_plate", "mitre"),
        )

    def _layers(self, rows: _Rows, own: list[Layer], member: Member) -> list[Layer]:
        if rows not in self._tabled:
            self._tabled[rows] = [Layer(TABLE, row.spec, row.part, row.exact) for row in rows]
        return (
            self._tabled[rows]
            + own
            + ([Layer(WELD_SPEC, member.spec, exact=True)] if member.spec else [])
            + self._default
        )

    def _support(self, member: Member) -> _Support:
        if member.id not in self._supports:
            rows = tuple(self._table.rows_for(member, "")) if self._table else ()
            layers = self._layers(rows, [], member)
            if member.section.shape == "box":
                shared = [row in self._beam_rows or bool(row.part) for row in rows]
                if member.spec:
                    shared.append(False)
                layers[: len(shared)] = [old if skip else as_corner_layer(old) for old, skip in zip(layers, shared)]
            modelled = seam_layers(self._contacts, member) if self._contacts else []
            self._supports[member.id] = _Support(layers, modelled + layers, *self._metals.of_member(member, layers))
        return self._supports[member.id]

    def _face_grade(self, junction: Junction, support: _Support, layers: Sequence[Layer]) -> Grade | None:
        if junction.plate:
            return self._metals.stated(junction.plate.grades, (), first(layers, "grade"))
        on_web = junction.face == "web" or (junction.face == "wall" and junction.column != junction.support.section)
        return support.web_grade if on_web and support.web_grade else support.grade


def _alike(modelled: Weld, tabled: Weld) -> bool:
    """Whether a row only repeats the model, whose sizes are measured."""
    if modelled.type != tabled.type or modelled.intermittent != tabled.intermittent:
        return False
    whole = modelled.coverage == tabled.coverage and modelled.stretches == tabled.stretches
    return whole and all(abs((a or 0.0) - (b or 0.0)) < 0.1 for a, b in zip(modelled.sizes, tabled.sizes))


def _could_be_welded(junction: Junction, connection: Connection) -> bool:
    """An end that plates hold clear of its face has no weld there, whatever a row says. Theirs are weld groups."""
    parts = PARTS if connection == "moment" else PARTS[2:]
    touching = [landing.touching for landing in junction.landings if landing.part in parts]
    return junction.declarable and not (junction.bolted and touching and all(item == () for item in touching))


def _flanges_are_welded(junction: Junction, modelled: Modelled) -> bool:
    """Welds that the model holds on both flanges outweigh a gap, or a plate that holds the web."""
    flanges = [modelled.welds[part] for part in PARTS[:2] if part in modelled.welds]
    shown = [weld for weld in flanges if weld.type == "cjp" or any(weld.sizes)]
    return len(shown) == 2 and junction.declarable and junction.kind != "brace"


def _web_is_bolted(junction: Junction, modelled: Mapping[str, Weld]) -> bool:
    """Whether a web that plates or bolts hold has no weld to the face as well."""
    if not junction.web_held:
        return False
    clear = any(landing.part == "web" and landing.touching == () for landing in junction.landings)
    return clear or ("web" in modelled and modelled["web"].absent == 2)


def _seams(
    junction: Junction, grade: Grade | None, layers: Sequence[Layer], support: _Support, contacts: Contacts | None
) -> tuple[Seam, ...]:
    own = seam_layers(contacts, junction.member) if contacts else []
    seams = [seam_of("seam", junction.member, junction.section, grade, [*own, *layers])]
    if junction.column:
        seams.append(seam_of("column_seam", junction.support, junction.column, support.grade, support.seam_layers))
    return tuple(filter(None, seams))


def _panel(junction: Junction, support: _Support) -> Panel | None:
    if junction.column is None:
        return None
    corner = corner_of(junction.support, junction.column, support.layers)
    return corner and Panel(junction.column, support.grade, corner.depth, beam_moment=None, source=corner.source)
