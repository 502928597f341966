"""Loads on the tip of a stub, or on a plate that one member's end alone carries, such as a post's cap.

An analysis puts them on the member's axis, and a row for `*` knows nothing of them. Statics says what the ends take.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from compas_weld.connections.attachment import Attachment
from compas_weld.connections.framing.ends import End
from compas_weld.connections.groups.holds import is_brace
from compas_weld.connections.groups.load_paths import Arrival, Passing
from compas_weld.connections.groups.survey import Survey
from compas_weld.model.structure import Member, Part

# A longer member, in depths, may have a support between its ends.
LONGEST_STUB = 6.0


def with_levers(groups: Sequence[Attachment], survey: Survey) -> list[Attachment]:
    """The group at the root of each stub learns its length."""
    held = {*survey.joints, *(end.key for group in groups for end in group.ends)}
    found = []
    for group in groups:
        root = group.duty.end
        if root and _is_stub(root) and root.far_key not in held:
            group = group._replace(duty=group.duty._replace(lever=root.bar.length))
        found.append(group)
    return found


def _is_stub(end: End) -> bool:
    return not end.bar.is_column and end.bar.length <= LONGEST_STUB * end.section.depth


def tip_loads(group: Attachment, survey: Survey) -> Iterator[Passing]:
    """What a fitting on such a plate brings to that end, and to a stub's root."""
    plate = group.support
    if group.excluded or not isinstance(plate, Part) or isinstance(group.attached, Member):
        return
    transfers = group.duty.transfers
    if not transfers or (tip := _carrier(plate, survey)) is None:
        return
    member = tip.bar.member
    for load in transfers:
        if load.end.bar.member.id != member.id and not load.end.bar.is_column:
            yield Passing(tip, load.times(-1.0), Arrival.TIP)
            if _is_stub(tip):
                yield Passing(survey.ends(member)[tip.name == "start"], load, Arrival.TIP)


def _carrier(plate: Part, survey: Survey) -> End | None:
    """None where bolts, another member or a footing may hold the plate."""
    pairings = survey.pairings_of(plate)
    holding = [
        each for each in pairings if each.lapped or each.support is not plate or isinstance(each.attached, Member)
    ]
    if len(holding) != 1 or not holding[0].welded or survey.contacts.bolts_through(plate):
        return None
    end = survey.landing(holding[0])
    if end is None or is_brace(end) or (end.bar.is_column and end.inward[2] > 0):
        return None
    return end
