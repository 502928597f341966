"""The way that forces take through fittings, from the part that holds a member to the welds on its support."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compas_weld.connections.framing.ends import End
from compas_weld.connections.groups.load_paths import Transfer, end_frame, shared
from compas_weld.connections.groups.pairings import Pairing
from compas_weld.connections.groups.root_lines import centre_of
from compas_weld.connections.groups.survey import Survey
from compas_weld.contacts.contact import Joining
from compas_weld.geometry.vectors import dot
from compas_weld.model.extents import extents
from compas_weld.model.structure import Member, Part, Piece

# As many parts as may lie between the one at the member and the one that is welded to the support.
_MOST_LINKS = 2
# Forces are followed no further into a cluster of welded parts than this.
_MOST_PIECES = 8


class Route(NamedTuple):
    """`anchors` are the first welds on something else. `part` has them, and takes its forces from those `before` it.

    `tongues` are the welds through which the forces first pass, where the member ends in a cap with a tongue.
    """

    anchors: Sequence[Pairing]
    part: Piece
    before: Sequence[Piece]
    tongues: Sequence[Pairing] = ()


class Crossing(NamedTuple):
    """Forces that cross the welds of a pairing. `source` is the id of the piece that they come from."""

    pairing: Pairing
    transfer: Transfer
    source: str


def route_from(survey: Survey, first: Part, member: Member) -> Route:
    """Where no part is surely welded, the anchors are the contacts that a table may yet declare so."""
    tongues = _tongues(survey, first, member)
    for joining in (Joining.WELDED, Joining.UNKNOWN):
        parts: list[Piece] = [tongue.attached for tongue in tongues] or [first]
        before: list[Piece] = [member]
        seen = {member.id, first.id, *(part.id for part in parts)}
        for _ in range(_MOST_LINKS + 1):
            anchors = [pairing for part in parts for pairing in _anchors(survey, part, seen, joining)]
            if anchors:
                return Route(anchors, anchors[0].attached, before, tongues)
            onward = [m.other(part) for part in parts for m in survey.pairings_of(part) if m.lapped]
            fresh = {piece.id: piece for piece in onward if isinstance(piece, Part) and piece.id not in seen}
            seen.update(fresh)
            before, parts = parts, list(fresh.values())
    return Route([], first, [member], tongues)


def _tongues(survey: Survey, cap: Part, member: Member) -> list[Pairing]:
    """The welds of plates that stand on the cap of a tube, and are lapped on to something else."""
    pairings = [pairing for pairing in survey.pairings_of(cap) if member.id not in pairing.key]
    landings = (survey.landing(pairing) for pairing in survey.pairings_of(cap) if member.id in pairing.key)
    end = next(filter(None, landings), None)
    if end is None or not all(pairing.welded and pairing.support is cap and not pairing.lapped for pairing in pairings):
        return []
    pairings = [pairing for pairing in pairings if _stands_beyond(pairing, cap, end)]
    onward = [[m for m in survey.pairings_of(pairing.attached) if cap.id not in m.key] for pairing in pairings]
    return pairings if all(laps and all(lap.lapped for lap in laps) for laps in onward) else []


def _stands_beyond(pairing: Pairing, cap: Part, end: End) -> bool:
    """A plate on the member's own side, as a gusset on a base plate is, loads the cap and does not hold it."""
    return cap.frame.local(centre_of(pairing.contacts))[2] * dot(cap.frame.z, end.inward) < 0


def _lapped_end(survey: Survey, pairing: Pairing) -> End | None:
    """The end of the supporting member, where the attached part laps over its tip."""
    end = survey.end_at(pairing.support, pairing.touching) if pairing.lapped else None
    part = pairing.attached
    return end if end and isinstance(part, Part) and extents(part, end_frame(end)).low[0] < 0 else None


def _on_supports(survey: Survey, pairings: Sequence[Pairing]) -> list[Pairing]:
    """A member whose end laps on a part loads it. Only a column or a girder may hold it there, if nothing else does."""
    ends = [(pairing, _lapped_end(survey, pairing)) for pairing in pairings]
    holding = [pairing for pairing, end in ends if end and (end.bar.is_column or end.section.shape == "I")]
    return [pairing for pairing, end in ends if end is None] or holding


def _anchors(survey: Survey, part: Piece, behind: set[str], joining: Joining) -> list[Pairing]:
    """The welds of a part on its supports, with those of the ribs that stand between the two."""
    pairings = [pairing for pairing in survey.pairings_of(part) if pairing.joining is joining]
    own = _on_supports(survey, [m for m in pairings if m.attached.id == part.id and m.support.id not in behind])
    supports = {pairing.support.id for pairing in own}
    ribs = [m.attached for m in pairings if m.support.id == part.id and m.attached.id not in behind]
    return own + [
        pairing
        for rib in ribs
        if isinstance(rib, Part)
        for pairing in survey.pairings_of(rib)
        if pairing.welded and pairing.attached.id == rib.id and pairing.support.id in supports
    ]


def spread(survey: Survey, forces: Transfer, route: Route) -> Iterator[Crossing]:
    """Each weld's part of some forces. They go on through any part that an anchor lies on."""
    links = {piece.id for piece in route.before if isinstance(piece, Part)}
    for tongue in route.tongues:
        others = [contact for other in route.tongues if other is not tongue for contact in other.contacts]
        at = survey.on_axis(forces.end, centre_of(tongue.contacts))
        yield Crossing(tongue, shared(forces._replace(at=at), tongue.contacts, others), tongue.support.id)
    yield from _spread(survey, forces, route.anchors, links, {piece.id for piece in route.before} | {forces.end.key[0]})


def _spread(
    survey: Survey, forces: Transfer, anchors: Sequence[Pairing], links: set[str], behind: set[str]
) -> Iterator[Crossing]:
    anchored, keys = {anchor.attached.id for anchor in anchors}, {anchor.key for anchor in anchors}
    behind = behind | anchored
    for anchor in anchors:
        others = [contact for other in anchors if other is not anchor and other.welded for contact in other.contacts]
        part = shared(forces, anchor.contacts, others)
        yield Crossing(anchor, part, anchor.attached.id)
        # What leaves a piece by its anchor came in from the part before it, or from the plate that it props.
        for pairing in survey.pairings_of(anchor.attached):
            propping = pairing.attached.id == anchor.attached.id and pairing.support.id in anchored
            if pairing.key not in keys and (propping or pairing.key & links):
                yield Crossing(pairing, part, pairing.other(anchor.attached).id)
        support = anchor.support
        if isinstance(support, Part) and support.id not in behind and len(behind) < _MOST_PIECES:
            yield from _spread(survey, part, _anchors(survey, support, behind, Joining.WELDED), set(), behind)
