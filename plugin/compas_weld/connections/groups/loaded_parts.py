"""Parts that a row of forces names, such as a hanger or the seat of a bracket. The forces act at their welds."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from compas_weld.connections.attachment import Attachment
from compas_weld.connections.framing.ends import End, make_bar
from compas_weld.connections.groups.load_paths import LoadPath, end_forces
from compas_weld.connections.groups.pairings import Pairing
from compas_weld.connections.groups.root_lines import centre_of, face_normal
from compas_weld.connections.groups.routes import route_from, spread
from compas_weld.connections.groups.survey import Survey
from compas_weld.geometry.vectors import UP, Vec, add, dot, scale, square_to, sub
from compas_weld.model.structure import Member, Part, Structure
from weldrules.model.section import Section

# A part this many times longer than wide is a bar, and is pulled along its length.
_BAR = 3.0


def as_members(structure: Structure) -> list[Member]:
    """Each part as a table of forces sees it, by those of its names that no member bears."""
    taken = {label.casefold() for member in structure.members for label in (member.name, *member.marks)}
    found = []
    for part in structure.parts:
        name, mark = ("" if label.casefold() in taken else label for label in (part.name, part.label))
        if part.kind != "bolt":
            origin, x, y, _ = part.frame
            section = Section("other", part.size[1], part.size[2], 0.0, 0.0)
            found.append(Member(part.id, name, origin, add(origin, x), y, section, marks=(mark,), role="brace"))
    return found


def with_own_forces(groups: list[Attachment], named: Sequence[tuple[Member, str]], survey: Survey) -> list[Attachment]:
    """`named` holds the parts, as `as_members` gave them, with the end that a row has for each."""
    parts = {part.id: part for part in survey.structure.parts} if named else {}
    paths: dict[frozenset[str], list[LoadPath]] = defaultdict(list)
    for member, end_name in named:
        route = route_from(survey, parts[member.id], member)
        if route.anchors:
            at, inward = _line_of_action(parts[member.id], route.anchors)
            end = End(make_bar(member), end_name, at, inward, square_to(inward, UP), member.section)
            by_pairing = defaultdict(list)
            for pairing, transfer, _ in spread(survey, end_forces(end, at), route._replace(before=())):
                by_pairing[pairing.key].append(transfer)
            for key, transfers in by_pairing.items():
                paths[key].append(LoadPath(tuple(transfers), optional=True))
    return [
        group._replace(duty=group.duty._replace(paths=(*group.duty.paths, *own)))
        if (own := paths.get(frozenset((group.attached.id, group.support.id))))
        else group
        for group in groups
    ]


def _line_of_action(part: Part, anchors: Sequence[Pairing]) -> tuple[Vec, Vec]:
    """Along a bar that is welded at its end, and else square to the face, from the centre of the welds."""
    contacts = [contact for anchor in anchors for contact in anchor.contacts]
    centre, axis = centre_of(contacts), part.frame.x
    along = dot(sub(centre, part.frame.origin), axis)
    if part.size[0] > _BAR * part.size[1] and abs(along) > part.size[0] / 4:
        return add(part.frame.origin, axis, along), scale(axis, -1) if along > 0 else axis
    return centre, face_normal(max(contacts, key=lambda contact: contact.length))
