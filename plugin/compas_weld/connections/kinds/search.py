"""The list of kinds. Each pair of pieces that may be welded becomes a group of the first kind that knows it."""

from __future__ import annotations

from collections.abc import Sequence

from compas_weld.connections.attachment import Attachment
from compas_weld.connections.beam_ends.junction import Junction
from compas_weld.connections.groups.bare_faces import with_bare_lines
from compas_weld.connections.groups.braced_ends import with_passing_loads
from compas_weld.connections.groups.cross_sections import area_of
from compas_weld.connections.groups.holds import Holds
from compas_weld.connections.groups.loaded_parts import with_own_forces
from compas_weld.connections.groups.pairings import Pairing
from compas_weld.connections.groups.root_lines import PARALLEL, direction_of
from compas_weld.connections.groups.survey import Survey
from compas_weld.connections.groups.tip_loads import with_levers
from compas_weld.connections.kinds import (
    braces,
    end_plates,
    gussets,
    haunches,
    on_members,
    plain,
    ribs,
    seams,
    shear_connections,
    splices,
    stiffeners,
    through_diaphragms,
)
from compas_weld.contacts.contact import Joining
from compas_weld.contacts.search import Contacts
from compas_weld.geometry.vectors import dot
from compas_weld.model.structure import Member, Structure

KINDS = (
    seams.recognise,
    haunches.recognise,
    stiffeners.recognise,
    through_diaphragms.recognise,
    splices.recognise,
    end_plates.recognise,
    on_members.recognise,
    braces.recognise,
    gussets.recognise,
    shear_connections.recognise,
    ribs.recognise,
)


def find_attachments(
    structure: Structure,
    contacts: Contacts,
    joints: Sequence[Junction],
    loaded: Sequence[tuple[Member, str]] = (),
    has_forces: bool = False,
) -> list[Attachment]:
    """The groups of a model. `joints` were judged as welded, and `loaded` are the parts that have forces."""
    survey = Survey(structure, contacts, joints)
    holds = Holds(survey)
    pairings = [pairing for pairing in survey.pairings if pairing.joining is not Joining.BOLTED]
    groups = [_with_props(_recognise(pairing, survey, holds), survey) for pairing in pairings]
    if not structure.has_details:
        groups = [group for group in groups if _is_cut_to_fit(group, survey)]
    groups = with_passing_loads(with_own_forces(groups, loaded, survey), survey, has_forces)
    return [with_bare_lines(group, contacts) for group in (with_levers(groups, survey) if has_forces else groups)]


def _with_props(group: Attachment, survey: Survey) -> Attachment:
    """A part that is welded to a plate across its line, as a seat is to its rib, cannot turn about a lone bead."""
    if isinstance(group.attached, Member):
        return group
    pairings = [pairing for pairing in survey.pairings_of(group.attached) if pairing.welded and not pairing.lapped]
    welded = [c for m in pairings for c in m.contacts if c.modelled or not group.modelled]
    crossing = (
        abs(dot(direction_of(one), direction_of(other))) < PARALLEL for one in group.contacts for other in welded
    )
    return group._replace(duty=group.duty._replace(held=any(crossing)))


def _is_cut_to_fit(group: Attachment, survey: Survey) -> bool:
    """In a design model members cross, overlap and are split at nodes. Only a branch that lands all round is a weld."""
    end = group.duty.end
    if end is None or group.kind == "splice":
        return False
    landed = sum(contact.length * contact.plate.thickness for contact in group.contacts)
    return landed > 0.85 * area_of(survey.section(end))


def _recognise(pairing: Pairing, survey: Survey, holds: Holds) -> Attachment:
    for recognise in KINDS:
        if attachment := recognise(pairing, survey, holds):
            return attachment
    return plain.recognise(pairing, survey, holds)
