"""Braces, secondary beams and hangers that land on a member next to its end, so that they load that end's welds.

An analysis joins such a brace at the node, and the member's own forces then lack it.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from compas_weld.connections.attachment import Attachment
from compas_weld.connections.groups.holds import is_brace
from compas_weld.connections.groups.load_paths import Arrival, Passing, Transfer, end_forces
from compas_weld.connections.groups.root_lines import PARALLEL
from compas_weld.connections.groups.survey import Survey
from compas_weld.connections.groups.tip_loads import tip_loads
from compas_weld.model.structure import Member

# The member runs on through a splice, and a seam holds no end.
_NO_WAY_OUT = ("splice", "seam")
_HUNG = ("fin_plate", "cleat", "seat", "beam_on_girder", "branch", "bracket", "plain")


def with_passing_loads(groups: Sequence[Attachment], survey: Survey, has_forces: bool) -> list[Attachment]:
    """Each group learns of the loads that it lands beside an end, and of those beside the ends that it holds."""
    landing: dict[tuple[str, str], list[Passing]] = defaultdict(list)
    found = []
    for group in groups:
        if own := (*_landing(group, survey, has_forces), *(tip_loads(group, survey) if has_forces else ())):
            group = group._replace(duty=group.duty._replace(landing=own))
            for passing in own:
                landing[passing.end.key].append(passing)
        found.append(group)
    return [_with_passing(group, landing) for group in found] if landing else found


def _landing(group: Attachment, survey: Survey, has_forces: bool) -> tuple[Passing, ...]:
    braces = _braces_on(group)
    loads = braces or (_hung_on(group) if has_forces else [])
    if not loads:
        return ()
    # A part's row for both of its ends is one load.
    held = dict(load.end.key for load in loads)
    loads = [load for load in loads if load.end.key in held.items()]
    pieces = (group.attached, group.support) if braces else (group.support,)
    ends = [survey.end_at(piece, group.contacts) for piece in pieces if piece.id not in held]
    arrival = Arrival.BRACE if braces else Arrival.HUNG
    return tuple(Passing(end, load, arrival) for end in ends if end for load in loads)


def _hung_on(group: Attachment) -> list[Transfer]:
    """What secondary beams and hangers put on a beam."""
    beam = group.support
    if group.excluded or not group.contacts or group.kind not in _HUNG or not isinstance(beam, Member):
        return []
    if abs(beam.frame.x[2]) > PARALLEL:
        return []
    return group.duty.transfers


def _braces_on(group: Attachment) -> list[Transfer]:
    """What a group's braces put on its support."""
    end = group.duty.end
    if group.excluded or not group.contacts:
        return []
    if group.kind == "branch" and end and is_brace(end):
        return [end_forces(end, end.point)]
    if group.kind in ("gusset", "brace"):
        return [transfer for path in group.duty.paths for transfer in path.transfers]
    return []


def _with_passing(group: Attachment, landing: dict[tuple[str, str], list[Passing]]) -> Attachment:
    keys = dict.fromkeys(end.key for end in group.ends if group.kind not in _NO_WAY_OUT)
    passing = tuple(each for key in keys for each in landing.get(key, ()))
    return group._replace(duty=group.duty._replace(passing=passing)) if passing else group
