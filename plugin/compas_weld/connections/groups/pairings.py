"""The contacts of a model, gathered by the pair of pieces that they join."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from compas_weld.connections.attachment import Attachment, Duty
from compas_weld.connections.groups.root_lines import frame_of, length_of, runs_along, runs_of
from compas_weld.contacts.contact import Contact, Joining
from compas_weld.contacts.search import Contacts
from compas_weld.geometry.vectors import Frame, dot, sub
from compas_weld.model.structure import Member, Part, Piece
from weldrules.model.lines import Form
from weldrules.phrase import say

MAY_ONLY_BEAR = say("The pieces touch, but nothing in the model says that they are welded: they may only bear.")
_EVERY_EDGE = say("The lap is welded along every edge of the attached piece that lies on its support.")
# An edge shorter than this is a corner that grazes, unless the model has a bead on it.
_SHORTEST = 20.0


class Pairing(NamedTuple):
    """Two pieces that touch. `touching` holds all their contacts, whichever piece's edge they follow."""

    attached: Piece
    support: Piece
    touching: tuple[Contact, ...]
    joining: Joining

    @property
    def key(self) -> frozenset[str]:
        return frozenset((self.attached.id, self.support.id))

    @property
    def welded(self) -> bool:
        return self.joining is Joining.WELDED

    @property
    def contacts(self) -> tuple[Contact, ...]:
        """The lines to weld: those with a modelled bead, and the attached piece's own edges."""
        own = [c for c in self.touching if c.plate.piece.id == self.attached.id or c.form is Form.BUTT]
        own = [contact for contact in own if contact.length >= _SHORTEST] or own or list(self.touching)
        kept = {id(contact) for contact in own}
        return tuple(contact for contact in self.touching if contact.modelled or id(contact) in kept)

    @property
    def lapped(self) -> bool:
        """Whether the pieces lie face to face over most of their contacts."""
        return 2 * length_of(c for c in self.touching if c.form is Form.LAP) > length_of(self.touching)

    @property
    def slotted(self) -> bool:
        """Whether a plate passes lengthwise through a member's section."""
        for contact in self.touching:
            member, face = contact.plate.piece, contact.face.frame
            if isinstance(member, Member) and contact.form is Form.TEE and runs_along(contact, member.frame.x):
                _, across, up = member.frame.local_vector(face.z)
                reach = max(abs(across) * member.section.overall_width, abs(up) * member.section.depth) / 2
                if abs(dot(sub(face.origin, member.start), face.z)) < 0.8 * reach:
                    return True
        return False

    def other(self, piece: Piece) -> Piece:
        return self.support if piece.id == self.attached.id else self.attached

    def attaching(self, piece: Piece) -> Pairing:
        return self._replace(attached=piece, support=self.other(piece))

    def attachment(
        self, kind: str, title: str, duty: Duty, frame: Frame | None = None, contacts: Sequence[Contact] = ()
    ) -> Attachment:
        contacts = tuple(contacts) or self.contacts
        return Attachment(
            id=f"{self.attached.id}:{self.support.id}",
            kind=kind,
            title=title,
            attached=self.attached,
            support=self.support,
            frame=frame or frame_of(contacts),
            contacts=contacts,
            excluded="" if self.welded else MAY_ONLY_BEAR,
            modelled=tuple(sorted({weld for contact in contacts for weld in contact.modelled})),
            duty=duty,
            conditions=(_EVERY_EDGE,) if self.lapped and not any(c.modelled for c in contacts) else (),
        )


def pairings_of(contacts: Contacts, found: Iterable[Contact]) -> list[Pairing]:
    pairs: dict[tuple[str, ...], list[Contact]] = {}
    for contact in found:
        if runs_of([contact]):
            pairs.setdefault(tuple(sorted((contact.plate.piece.id, contact.face.piece.id))), []).append(contact)
    return [_pairing(contacts, _each_root_once(pairs[key])) for key in sorted(pairs)]


def _each_root_once(touching: Sequence[Contact]) -> list[Contact]:
    """The heel of an angle is both the edge of one leg's lap and the root of the other leg. It takes one bead."""
    laps = [contact for contact in touching if contact.form is Form.LAP]

    def doubles(contact: Contact, lap: Contact) -> bool:
        ends = [point for run in runs_of([lap]) for point in (run.start, run.end)]
        return all(any(math.dist(p, end) < 1.0 for end in ends) for r in runs_of([contact]) for p in (r.start, r.end))

    tees = [(tee, lap) for tee in touching if tee.form is Form.TEE for lap in laps if doubles(tee, lap)]
    spare = {id(lap if tee.modelled and not lap.modelled else tee) for tee, lap in tees}
    return [contact for contact in touching if id(contact) not in spare]


def _pairing(contacts: Contacts, touching: Sequence[Contact]) -> Pairing:
    pieces = touching[0].plate.piece, touching[0].face.piece
    attached, support = sorted(pieces, key=lambda piece: _rank(piece, touching))
    pairing = Pairing(attached, support, tuple(touching), _joining(contacts, touching))
    return pairing.attaching(support) if _hangs_on_member(pairing) else pairing


def _hangs_on_member(pairing: Pairing) -> bool:
    """A plate across a member's toes does, and one through a closed slot, though the member's edges stand on it."""
    member = pairing.attached
    if not isinstance(member, Member) or not isinstance(pairing.support, Part) or pairing.lapped:
        return False
    if all(runs_along(contact, member.frame.x) for contact in pairing.contacts) and not pairing.slotted:
        return True
    along = [member.frame.local(point)[0] for run in runs_of(pairing.touching) for point in (run.start, run.end)]
    return min(min(along), member.length - max(along)) > member.section.depth


def _rank(piece: Piece, touching: Sequence[Contact]) -> tuple[float, bool, float, float, str]:
    """The attached piece sorts first: the one whose edges stand on the other, else the part, else the one on top."""
    own = [contact for contact in touching if contact.plate.piece.id == piece.id]
    standing = round(length_of(contact for contact in own if contact.form in (Form.TEE, Form.FLARE)))
    lying = round(length_of(contact for contact in own if contact.form is Form.LAP))
    if isinstance(piece, Member):
        return -standing, True, -lying, -round(piece.start[2] + piece.end[2]), piece.id
    return -standing, False, -lying, round(math.prod(piece.size)), piece.id


def _joining(contacts: Contacts, touching: Sequence[Contact]) -> Joining:
    if any(contact.modelled for contact in touching):
        return Joining.WELDED
    found = {contacts.joining(contact) for contact in touching}
    return next(joining for joining in (Joining.BOLTED, Joining.WELDED, Joining.UNKNOWN) if joining in found)
