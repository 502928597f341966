"""The leg that a built-up member's modelled seams give to its joints."""

from __future__ import annotations

from compas_weld.contacts.search import Contacts
from compas_weld.model.structure import Member
from compas_weld.weld_data.layers import MODEL, Layer


def seam_layers(contacts: Contacts, member: Member) -> list[Layer]:
    """The smallest modelled fillet between the member's own plates. Their group checks their sides and stitches."""
    seams = contacts.between(member.id, member.id)
    legs = [contact.weld.leg for contact in seams if contact.weld and contact.weld.leg]
    return [Layer(MODEL, {"seam_leg_mm": min(legs)}, exact=True)] if legs else []
