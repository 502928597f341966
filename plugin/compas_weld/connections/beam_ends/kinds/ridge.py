"""Two rafters that meet at a kink."""

from __future__ import annotations

from compas_weld.connections.beam_ends.junction import Claim, Junction
from compas_weld.connections.beam_ends.on_face import junction_on
from compas_weld.connections.beam_ends.surroundings import Surroundings
from compas_weld.connections.framing import mitres
from compas_weld.connections.framing.ends import Bar
from weldrules.model.section import WELDABLE_SHAPES

# The share of a rafter's depth that a post must stand behind to count as running on past it.
_WHOLE_DEPTH = 0.8
# Members that slope less than this make no kink.
_LEVEL = 0.01


def welded(place: Surroundings, max_gap: float) -> Claim | None:
    """Rafters that are mitred to each other over a post make a ridge, though the post reaches into them."""
    end, post = place.end, place.face if place.face and not place.face.bears else None
    if post and (post.overlap >= _WHOLE_DEPTH or end.inward[2] >= 0 or end.square_cut):
        return None
    ridge = _ridge(place, max_gap)
    return Claim(ridge) if ridge and not ridge.excluded and not (post and ridge.plate) else None


def unwelded(place: Surroundings, max_gap: float) -> Claim | None:
    """A ridge that looks bolted or set apart, where nothing else carries the end."""
    ridge = _ridge(place, max_gap)
    return Claim(ridge) if ridge else None


def _slopes(bar: Bar) -> bool:
    return not bar.is_column and (abs(bar.frame.x[2]) >= _LEVEL or bool(bar.member.stations))


def _ridge(place: Surroundings, max_gap: float) -> Junction | None:
    end = place.end
    if not any(map(_slopes, place.near)) or place.brace or end.section.shape not in WELDABLE_SHAPES:
        return None
    apex = mitres.ridge(end, place.beam_ends)
    if apex is None:
        return None
    other, mitre = apex
    return junction_on(end, other.bar.member, mitre, place.parts, max_gap)._replace(kind="ridge")
