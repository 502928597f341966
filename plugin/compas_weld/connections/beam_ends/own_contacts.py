"""The contacts that a joint's own welds take."""

from __future__ import annotations

from compas_weld.connections.beam_ends.junction import Junction, Use
from compas_weld.contacts.contact import Contact
from compas_weld.contacts.search import Contacts
from weldrules.model.lines import Form

# How far a contact may lie in front of the face, or outside the section.
AT_FACE = 12.0
# How far a diaphragm or a flange plate may carry a flange's weld out from the face.
_CARRIED_OUT = 600.0
_BACKERS = (Use.STIFFENER, Use.INNER_DIAPHRAGM, Use.THROUGH_DIAPHRAGM)


def section_pieces(junction: Junction) -> set[str]:
    """The ids of the pieces that make the section at the face."""
    added = (fitting.piece.id for fitting in junction.fittings if fitting.use in (Use.HAUNCH, Use.COVER_PLATE))
    return {junction.member.id, *added}


def own_contacts(junction: Junction, contacts: Contacts) -> tuple[Contact, ...]:
    """Those of the section at the face. A member that is drawn on into its support meets nothing more in there."""
    if not (junction.fittings or contacts.of(junction.member.id) or contacts.on(junction.member.id)):
        return ()
    pieces = section_pieces(junction)
    backers = {fitting.piece.id for fitting in junction.fittings if fitting.use in _BACKERS}
    found = []
    for piece in sorted(pieces):
        met = [own for own in contacts.on(piece) if own.form is Form.BUTT or own.plate.piece.id in backers]
        for contact in (*contacts.of(piece), *met):
            others = {contact.plate.piece.id, contact.face.piece.id} - pieces
            if others and contact.form is not Form.LAP and _within_end(junction, contact):
                found.append(contact)
    return tuple(found)


def height_of(junction: Junction, contact: Contact) -> float:
    """How far a contact lies in front of the face, or of the plate that carries a flange out from it."""
    x, y, z = junction.frame.local(contact.centre)
    nx, ny, nz = junction.normal
    height = x * nx + y * ny + z * nz
    edges = {item.piece.id for item in junction.fittings if item.use in (Use.THROUGH_DIAPHRAGM, Use.FLANGE_PLATE)}
    on_edge = contact.form is Form.BUTT and not edges.isdisjoint((contact.plate.piece.id, contact.face.piece.id))
    return 0.0 if on_edge and height <= _CARRIED_OUT else height


def _within_end(junction: Junction, contact: Contact) -> bool:
    _, y, z = junction.frame.local(contact.centre)
    section = junction.section
    inside = abs(y) <= section.overall_width / 2 + AT_FACE and abs(z) <= section.depth / 2 + AT_FACE
    pieces = contact.plate.piece.id, contact.face.piece.id
    through = any(item.use is Use.THROUGH_DIAPHRAGM and item.piece.id in pieces for item in junction.fittings)
    return inside and height_of(junction, contact) <= (_CARRIED_OUT if through else AT_FACE)
