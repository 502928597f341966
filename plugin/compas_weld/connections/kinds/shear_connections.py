"""Fin plates, cleats, seats and flange plates. They carry the beam's forces from its bolts to the weld."""

from __future__ import annotations

from compas_weld.connections.attachment import Attachment, Duty
from compas_weld.connections.groups.holds import Borne, Grip, Hold, Holds, paths_of
from compas_weld.connections.groups.load_paths import end_frame
from compas_weld.connections.groups.pairings import Pairing
from compas_weld.connections.groups.survey import Survey
from compas_weld.geometry.vectors import add, dot, sub
from compas_weld.model.extents import extents
from weldrules.phrase import say

_AT_BOLTS = say("The member's forces act at the centre of its bolts, or of its lap where the model shows none.")
_AT_SUPPORT = say("The member's forces act at the face of its support.")


def recognise(pairing: Pairing, survey: Survey, holds: Holds) -> Attachment | None:
    if borne := holds.anchoring(pairing):
        paths, note = paths_of(borne), _AT_BOLTS
        own = next((each for each in borne if each.hold.part.id == pairing.attached.id), borne[0])
        hold, coupled = own.hold, own.coupled
    elif linked := holds.linking(pairing):
        paths, note = paths_of([_at_support(linked)]), _AT_SUPPORT
        hold, coupled, pairing = linked.hold, linked.coupled, _lapped_on(pairing, linked.hold, survey)
    else:
        return None
    kind, title = _kind(hold, coupled)
    shear = (kind == "seat" or hold.grip is Grip.WEB) and not hold.end.bar.is_column
    group = pairing.attachment(kind, title, Duty(paths, shear_connection=shear, notes=(note,)))
    joint = survey.joints.get(hold.end.key)
    return group.serving((joint.id,)) if joint and pairing.welded else group


def _kind(hold: Hold, coupled: bool) -> tuple[str, str]:
    if hold.grip is Grip.WHOLE:
        return "bracket", say("Bracket")
    flange_plate = coupled and hold.part.kind == "plate"
    if hold.grip is Grip.BOTTOM and not flange_plate and not hold.end.bar.is_column:
        return "seat", say("Seat")
    if hold.part.kind != "plate":
        return "cleat", say("Cleat")
    return ("fin_plate", say("Fin plate")) if hold.grip is Grip.WEB else ("flange_plate", say("Flange plate"))


def _lapped_on(pairing: Pairing, hold: Hold, survey: Survey) -> Pairing:
    """A beam is welded to a fin plate that stands on its support. Any other part is welded to the beam."""
    standing = any(m.welded and m.attached.id == hold.part.id and not m.lapped for m in survey.pairings_of(hold.part))
    return pairing.attaching(hold.end.bar.member if standing else hold.part)


def _at_support(linked: Borne) -> Borne:
    """The weld on the member carries the forces from the far edge of the part."""
    end, at = linked.hold.end, linked.transfer.at
    edge = extents(linked.hold.part, end_frame(end)).low[0]
    at = add(at, end.inward, edge - dot(sub(at, end.point), end.inward))
    return linked._replace(transfer=linked.transfer._replace(at=at))
