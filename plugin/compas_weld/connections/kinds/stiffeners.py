"""Stiffeners and inner diaphragms. Behind a joint's flange, they take the force that the bare column cannot."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from compas_weld.connections.attachment import Attachment, Duty
from compas_weld.connections.beam_ends.junction import Fitting, Use
from compas_weld.connections.framing.ends import End, Plane
from compas_weld.connections.groups.holds import Holds, paths_of
from compas_weld.connections.groups.load_paths import FlangeForce, LoadPath, lengthwise
from compas_weld.connections.groups.pairings import Pairing
from compas_weld.connections.groups.root_lines import PARALLEL, centre_of, direction_of
from compas_weld.connections.groups.survey import Service, Survey
from compas_weld.contacts.contact import Contact
from compas_weld.geometry.vectors import Vec, dot, square_to, sub
from compas_weld.model.structure import Member, Part
from weldrules.model.section import Section
from weldrules.phrase import say

_BACKING = (Use.STIFFENER, Use.INNER_DIAPHRAGM, Use.FLANGE_PLATE)
# A line crosses the flange's force, rather than follows it, up to this cosine.
_ACROSS = 0.5
# Behind an end plate a stiffener stands clear of the bolts, up to this many mm off its flange.
_OFF_LEVEL = 40.0
_BY_AREA = say("The stiffeners and the web behind a flange share its force by their areas.")


def recognise(pairing: Pairing, survey: Survey, holds: Holds) -> Attachment | None:
    plate, member = pairing.attached, pairing.support
    if not isinstance(plate, Part) or not isinstance(member, Member):
        return None
    borne = holds.anchoring(pairing)
    paths = tuple(path._replace(optional=True) for path in paths_of(borne))
    inside = all(contact.face.closed for contact in pairing.contacts)
    kind, title = ("diaphragm", say("Diaphragm")) if inside else ("stiffener", say("Stiffener"))
    group = as_backing(pairing.attachment(kind, title, Duty(paths)), plate, member, survey)
    between_plates = len({contact.face.name for contact in pairing.contacts}) > 1 and not pairing.lapped
    fitted = between_plates and not borne and abs(dot(plate.frame.z, member.frame.x)) >= _ACROSS
    if fitted and not group.duty.flange_forces:
        pulls = tuple(_under_members(group.contacts, plate, member, survey))
        return group._replace(duty=group.duty._replace(paths=pulls, notes=(_BY_AREA,) if pulls else ()))
    return group if group.serves or fitted else None


def as_backing(group: Attachment, plate: Part, column: Member, survey: Survey) -> Attachment:
    """The group of a plate on a column, with the forces of any flanges that the plate backs."""
    services = survey.services(plate, *_BACKING) or _at_flange_levels(plate, column, survey)
    if not services:
        return group
    forces = tuple(_flange_force(service, group.contacts, column, survey) for service in services)
    paths = [path._replace(optional=True) for path in group.duty.paths]
    paths += [path for pair in zip(services, forces) for path in _cycles(*pair, group.contacts, survey)]
    group = group._replace(duty=group.duty._replace(paths=tuple(paths), flange_forces=forces))
    needing = [junction for junction, fitting in services if junction.plate or fitting in junction.fittings]
    return group.serving(tuple(junction.id for junction in needing))


def _at_flange_levels(plate: Part, column: Member, survey: Survey) -> list[Service]:
    """A joint does not name the stiffeners behind its end plate, or the far one of a pair. They take its forces too."""
    if plate.kind != "plate" or abs(dot(plate.frame.z, column.frame.x)) < PARALLEL:
        return []
    services = []
    for junction in survey.joints_on(column):
        frame, section = junction.frame, junction.section
        normal = frame.vector(junction.normal)
        for part, sign in (("top_flange", 1), ("bottom_flange", -1)):
            thickness = section.plate(part)[1]
            flange = Plane(frame.origin, normal).meet(
                frame.point((0, 0, sign * (section.depth - thickness) / 2)), frame.x
            )
            x, y, z = plate.frame.local(flange)
            if abs(z) < plate.size[2] + thickness + _OFF_LEVEL and math.hypot(x, y) < plate.size[0] + _OFF_LEVEL:
                services.append(Service(junction, Fitting(plate, Use.STIFFENER, part)))
    return services


def _fellows(service: Service, column: Member, survey: Survey) -> int:
    """How many plates back the same flange."""
    junction, fitting = service
    if fitting in junction.fittings:
        return sum(1 for other in junction.fittings if other.part == fitting.part and other.use is fitting.use)
    plates = [pairing.attached for pairing in survey.pairings_of(column) if isinstance(pairing.attached, Part)]
    found = [other for plate in plates for other in _at_flange_levels(plate, column, survey)]
    return sum(1 for other in found if other.junction is junction and other.fitting.part == fitting.part)


def _ways(contacts: Sequence[Contact], source: Vec, direction: Vec) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """The lines by which a force enters, which cross it nearest its source, and those along it by which it leaves."""
    along = [i for i, contact in enumerate(contacts) if abs(dot(direction_of(contact), direction)) > _ACROSS]
    across = {i: abs(dot(sub(c.centre, source), direction)) for i, c in enumerate(contacts) if i not in along}
    return tuple(i for i, distance in across.items() if distance < min(across.values()) + 5.0), tuple(along)


def _flange_force(service: Service, contacts: Sequence[Contact], column: Member, survey: Survey) -> FlangeForce:
    junction, fitting = service
    direction = square_to(column.frame.x, junction.frame.x)
    enters, leaves = _ways(contacts, junction.frame.origin, direction)
    share = 1 / max(_fellows(service, column, survey), 1)
    if fitting.use is Use.FLANGE_PLATE:
        # A flange that is welded to the plate itself needs no line to pass its force in.
        return FlangeForce(junction.id, fitting.part, share, direction, (), leaves or enters, whole=True)
    return FlangeForce(junction.id, fitting.part, share, direction, enters, leaves)


def _by_area(entering: Sequence[Contact], plates: float, flange: float, support: Section) -> float:
    """One stiffener's share of a flange's force, where it, its fellows and the web behind them are equally stressed."""
    if not entering or support.shape != "I":
        return 1 / plates
    own = sum(contact.length * contact.plate.thickness for contact in entering)
    return own / (own * plates + support.web * (flange + 5 * (support.flange + support.radius)))


def _pulls(
    end: End, arm: float, share: float, contacts: Sequence[Contact], *ways: tuple[int, ...]
) -> Iterator[LoadPath]:
    """A share of the force in the flange that lies `arm` above the other."""
    for lines in filter(None, ways):
        at = centre_of([contacts[index] for index in lines])
        yield LoadPath((lengthwise(end, at, axial=0.5, moment=-1 / arm).times(share),), lines)


def _cycles(service: Service, force: FlangeForce, contacts: Sequence[Contact], survey: Survey) -> Iterator[LoadPath]:
    """Under cycles nothing yields, so the stiffeners and the column's web share the flange's force by their areas."""
    junction, section = service.junction, service.junction.section
    end = survey.ends(junction.member)[junction.end == "end"]
    share = _by_area([contacts[i] for i in force.enters], 1 / force.share, section.flange, junction.support.section)
    for path in _pulls(end, section.depth - section.flange, share, contacts, force.enters, force.leaves):
        yield path._replace(optional=True, for_cycles=True)


def _under_members(contacts: Sequence[Contact], plate: Part, support: Member, survey: Survey) -> Iterator[LoadPath]:
    """The forces of the flanges that are welded to the support in line with the plate, as a knee's column's are."""
    for pairing in survey.pairings_of(support):
        end = survey.landing(pairing) if pairing.welded and pairing.support is support else None
        for flange in pairing.contacts if end else ():
            if end and flange.plate.part.endswith("flange") and _in_line(plate, flange):
                fellows = [
                    m
                    for m in survey.pairings_of(support)
                    if isinstance(m.attached, Part) and _in_line(m.attached, flange)
                ]
                enters, leaves = _ways(contacts, flange.centre, end.inward)
                share = _by_area([contacts[i] for i in enters], len(fellows), flange.plate.thickness, support.section)
                arm = math.copysign(end.section.depth - end.section.flange, dot(sub(flange.centre, end.point), end.up))
                yield from _pulls(end, arm, share, contacts, enters, leaves)


def _in_line(plate: Part, flange: Contact) -> bool:
    x, y, z = plate.frame.local(flange.centre)
    parallel = abs(dot(plate.frame.z, flange.plate.frame.z)) > PARALLEL
    return parallel and abs(z) < plate.size[2] + flange.plate.thickness and math.hypot(x, y) < plate.size[0]
