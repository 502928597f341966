"""A gusset on its support. It carries the forces of all its braces, where their axes cross it."""

from __future__ import annotations

from compas_weld.connections.attachment import Attachment, Duty
from compas_weld.connections.groups.holds import Borne, Grip, Holds, is_brace, paths_of
from compas_weld.connections.groups.pairings import Pairing
from compas_weld.connections.groups.survey import Survey
from compas_weld.geometry.vectors import dot
from weldrules.phrase import say

_BRACES = say("The braces' forces act along their axes. A gusset on two supports shares them elastically.")


def recognise(pairing: Pairing, survey: Survey, holds: Holds) -> Attachment | None:
    borne = holds.anchoring(pairing)
    if not any(map(_braces, borne)):
        return None
    return pairing.attachment("gusset", say("Gusset"), Duty(paths_of(borne), notes=(_BRACES,)))


def _braces(borne: Borne) -> bool:
    """Bracing in plan lies level, but it is slotted, is an angle or a bar, or laps on a level plate and is no beam."""
    end, part, grip, _ = borne.hold
    in_plane = part.kind == "plate" and abs(dot(part.frame.z, end.inward)) < 0.5
    level = abs(part.frame.z[2]) > 0.9 and end.section.shape not in ("I", "channel")
    tie = end.section.shape in ("round", "other")
    return is_brace(end) or (in_plane and (grip is Grip.WHOLE or level or tie))
