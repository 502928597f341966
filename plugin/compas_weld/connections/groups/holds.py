"""The fittings that hold member ends, and the share of each end's forces that reaches their welds.

An end is held by the parts that it laps on, is slotted over or stands on. Its forces pass through them, and through
any parts that are bolted on to them, to the first welds that lie on something else.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from enum import Enum
from typing import NamedTuple

from compas_weld.connections.beam_ends.junction import Use
from compas_weld.connections.framing.ends import End
from compas_weld.connections.groups.load_paths import (
    M_MINOR,
    V_MINOR,
    LoadPath,
    T,
    Transfer,
    V,
    end_forces,
    end_frame,
    lengthwise,
)
from compas_weld.connections.groups.pairings import Pairing
from compas_weld.connections.groups.root_lines import PARALLEL, centre_of, length_of
from compas_weld.connections.groups.routes import Route, route_from, spread
from compas_weld.connections.groups.survey import Survey
from compas_weld.contacts.contact import Joining
from compas_weld.geometry.spatial_index import Nearby, around
from compas_weld.geometry.vectors import Vec, add, dot, sub
from compas_weld.model.extents import extents, part_box
from compas_weld.model.structure import Member, Part
from weldrules.model.lines import Form

# A part holds an end only if it comes this near to the tip, in mm.
_SHORT_OF_TIP = 10.0
_LEAST_BRACE_SLOPE, _STEEPEST_BRACE = 15.0, 75.0


class Grip(Enum):
    """Which plate of the member a part holds."""

    WEB = "web"
    TOP = "top flange"
    BOTTOM = "bottom flange"
    WHOLE = "section"


class Hold(NamedTuple):
    """A part at a member's end. `link` is where they touch; a brace that is drawn through its gusset has none."""

    end: End
    part: Part
    grip: Grip
    link: Pairing | None


class Borne(NamedTuple):
    """Forces that reach a pairing through a hold. `share` is the part of the member's section that it holds.

    `coupled` says that both of the member's flanges are held. `source` is the id of the piece that they come from.
    """

    hold: Hold
    transfer: Transfer
    share: float
    coupled: bool
    source: str


def paths_of(borne: Sequence[Borne]) -> tuple[LoadPath, ...]:
    """Forces from one side of a weld add up. Those from its other side are their reaction, and would cancel them.

    A column's reaction need not be given.
    """
    sides: dict[str, list[Transfer]] = defaultdict(list)
    for each in borne:
        sides[each.source].append(each.transfer)
    return tuple(
        LoadPath(tuple(side), optional=len(sides) > 1 and all(transfer.end.bar.is_column for transfer in side))
        for side in sides.values()
    )


def is_brace(end: End) -> bool:
    return end.bar.member.role == "brace" or _LEAST_BRACE_SLOPE < end.bar.slope < _STEEPEST_BRACE


class Holds:
    """`anchoring` gives what reaches the welds of a fitting on its support, and `linking` those to the member."""

    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        self._anchoring: dict[frozenset[str], list[Borne]] = defaultdict(list)
        self._linking: dict[frozenset[str], Borne] = {}
        by_end: dict[tuple[str, str], list[Hold]] = defaultdict(list)
        for hold in _touching_holds(survey):
            by_end[hold.end.key].append(hold)
        for hold in _drawn_through(survey, set(by_end)):
            by_end[hold.end.key].append(hold)
        for holds in by_end.values():
            self._trace(holds)
        self._bolted = {key for key, holds in by_end.items() if any(map(_is_bolted, holds))}

    def is_bolted(self, end: End) -> bool:
        """Whether bolts through the member's own plates hold an end."""
        return end.key in self._bolted

    def anchoring(self, pairing: Pairing) -> Sequence[Borne]:
        return self._anchoring.get(pairing.key, ())

    def linking(self, pairing: Pairing) -> Borne | None:
        return self._linking.get(pairing.key)

    def _trace(self, holds: Sequence[Hold]) -> None:
        survey, end = self._survey, holds[0].end
        routes = [(hold, route_from(survey, hold.part, end.bar.member)) for hold in holds]
        # A part that leads nowhere, such as a pack or a web doubler, takes no share from those that do.
        live = [(hold, route) for hold, route in routes if route.anchors or _goes_on(survey, hold)] or routes
        grips = Counter(hold.grip for hold, _ in live)
        coupled = Grip.TOP in grips and Grip.BOTTOM in grips
        for hold, route in live:
            share = 1 / grips[hold.grip]
            forces = _forces(hold, _place(survey, hold, route), set(grips), _is_welded_itself(survey, end))
            if forces is None:
                continue
            forces = forces.times(share)
            if hold.link:
                self._linking[hold.link.key] = Borne(hold, forces, share, coupled, end.bar.member.id)
            for pairing, transfer, source in spread(survey, forces, route):
                self._anchoring[pairing.key].append(Borne(hold, transfer, share, coupled, source))


def _is_bolted(hold: Hold) -> bool:
    return hold.link is not None and hold.link.joining is Joining.BOLTED


def _goes_on(survey: Survey, hold: Hold) -> bool:
    return any(hold.end.bar.member.id not in pairing.key for pairing in survey.pairings_of(hold.part))


def _touching_holds(survey: Survey) -> Iterator[Hold]:
    for pairing in survey.pairings:
        member = next((piece for piece in pairing[:2] if isinstance(piece, Member)), None)
        part = pairing.other(member) if member else None
        if member is None or not isinstance(part, Part) or survey.services(part, Use.HAUNCH, Use.COVER_PLATE):
            continue
        if pairing.attached is part and not pairing.lapped and not pairing.slotted:
            continue
        end = survey.end_at(member, pairing.touching)
        if end and extents(part, end_frame(end)).low[0] <= _SHORT_OF_TIP + _cut_length(survey, pairing, end):
            yield Hold(end, part, _grip(pairing, end), pairing)
    for junction in survey.joints.values():
        if junction.plate:
            yield Hold(survey.ends(junction.member)[junction.end == "end"], junction.plate, Grip.WHOLE, None)


def _cut_length(survey: Survey, pairing: Pairing, end: End) -> float:
    """A plate on a sloping cut lies short of the tip."""
    return end.section.depth if survey.landing(pairing) else 0.0


def _drawn_through(survey: Survey, held: set[tuple[str, str]]) -> Iterator[Hold]:
    """Braces whose ends lie within a plate in their own plane, with no slot or lap to show how they are held."""
    plates = [part for part in survey.structure.parts if part.kind == "plate"]
    if not plates:
        return
    ends = [end for member in survey.structure.members for end in survey.ends(member) if is_brace(end)]
    near = Nearby(plates, [part_box(plate) for plate in plates]).touching(
        [around(e.point, e.section.depth) for e in ends]
    )
    for end, candidates in zip(ends, near):
        for plate in candidates if end.key not in held else ():
            x, y, z = plate.frame.local(end.point)
            within = abs(x) < plate.size[0] / 2 and abs(y) < plate.size[1] / 2 and abs(z) < end.section.depth
            if within and abs(dot(plate.frame.z, end.inward)) < 0.05:
                yield Hold(end, plate, Grip.WHOLE, None)


def _grip(pairing: Pairing, end: End) -> Grip:
    if not pairing.lapped:
        return Grip.WHOLE
    lap = max((c for c in pairing.touching if c.form is Form.LAP), key=lambda contact: contact.length)
    if abs(dot(lap.face.frame.z, end.up)) < PARALLEL:
        return Grip.WEB
    return Grip.TOP if dot(sub(lap.centre, end.point), end.up) > 0 else Grip.BOTTOM


def _is_welded_itself(survey: Survey, end: End) -> bool:
    """Whether the member's own flanges are welded to its support, and so take its moment."""
    if junction := survey.joints.get(end.key):
        return junction.plate is None and bool(junction.contacts)
    landed = [pairing for pairing in survey.pairings_of(end.bar.member) if survey.landing(pairing) is end]
    modelled = {contact.plate.part for pairing in landed for contact in pairing.contacts if contact.modelled}
    return {"top_flange", "bottom_flange"} <= modelled


def _forces(hold: Hold, at: Vec, grips: set[Grip], welded: bool) -> Transfer | None:
    """What the parts of one grip take together. Flanges that are both held take the moment and the axial force."""
    end, coupled = hold.end, {Grip.TOP, Grip.BOTTOM} <= grips
    if hold.grip is Grip.WHOLE:
        return end_forces(end, at)
    if hold.grip is Grip.WEB:
        return end_forces(end, at, (V,)) if coupled or welded else end_forces(end, at)
    if welded or (hold.grip is Grip.TOP and not coupled and Grip.WEB in grips):
        return None
    if not coupled:
        return end_forces(end, at)
    sign = 1 if hold.grip is Grip.BOTTOM else -1
    matrix = lengthwise(end, at, axial=0.5, moment=sign / end.section.depth).matrix
    matrix = matrix + end_forces(end, at, (V_MINOR, M_MINOR, T)).matrix / 2
    if hold.grip is Grip.BOTTOM and Grip.WEB not in grips:
        matrix = matrix + end_forces(end, at, (V,)).matrix
    return Transfer(end, matrix, at)


def _place(survey: Survey, hold: Hold, route: Route) -> Vec:
    """Where the forces enter a part: at its bolts, else amid its lap, and for a brace or an angle on the axis."""
    part, before = route.part, route.before
    keys = {piece.id for piece in before}
    laps = [c for pairing in survey.pairings_of(part) if pairing.other(part).id in keys for c in pairing.touching]
    at = survey.bolt_centre(part, before) or (centre_of(laps) if length_of(laps) else hold.end.point)
    if is_brace(hold.end) or hold.grip is Grip.WHOLE or hold.end.section.shape == "other":
        at = survey.on_axis(hold.end, at)
    # The offset of a lap is held by the member, which is far stiffer than the plate is out of its plane.
    if isinstance(part, Part) and part.kind == "plate" and abs(dot(part.frame.z, hold.end.inward)) < 0.5:
        at = add(at, part.frame.z, -part.frame.local(at)[2])
    return at
