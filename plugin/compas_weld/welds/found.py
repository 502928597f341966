"""What the model's own welds give a joint."""

from __future__ import annotations

from typing import NamedTuple

from compas_weld.joints.site import Site
from weldrules.joint import Face, Joint, Weld
from weldrules.phrase import say

# How far a weld may stand from its root line.
ON_ROOT = 30.0
GROOVE = say("The model holds a groove weld, and does not say that it has complete penetration.")


class Modelled(NamedTuple):
    """A joint's welds by part, and the ids of the model's welds that make them."""

    welds: dict[str, Weld]
    used: frozenset[str]
    notes: tuple[str, ...] = ()


def bare_joint(site: Site) -> Joint:
    """The site as a joint with no welds or grades, which is enough to lay out its root lines."""
    face = Face(site.face, site.thickness, None, site.width)
    return Joint(
        site.section, None, face, (), None, site.kind, "moment", site.skew, site.plan_skew, site.bottom_skew, site.toes
    )
