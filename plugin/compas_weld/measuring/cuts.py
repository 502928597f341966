"""How far each plate of a member reaches at its two ends."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from compas_weld.structure import Cut, Station, station_at
from compas_weld.vectors import Vec
from weldrules.section import Section

_FLUSH = 0.5


def end_cuts(points: np.ndarray, section: Section, stations: Sequence[Station], toes: int) -> tuple[Cut, Cut]:
    """`points` are the solid's vertices in the member's frame."""
    x, y, z = points.T
    depth: np.ndarray | float = section.depth
    if stations:
        places, which = np.unique(x.round(1), return_inverse=True)
        found = [station_at(stations, place) for place in places.tolist()]
        depth, z = np.array([s.section.depth for s in found])[which], z - np.array([s.dz for s in found])[which]
    top, bottom = z > depth / 2 - section.flange / 2, z < section.lower_flange / 2 - depth / 2
    edge = section.overall_width / 2
    middle = {"I": 0.0, "channel": toes * (section.web / 2 - edge)}.get(section.shape)
    off_web = abs(y - middle) if middle is not None else abs(abs(y) - edge + section.web / 2)
    web = ~top & ~bottom & (off_web <= section.web / 2 + _FLUSH)
    plates = [points[chosen] if chosen.any() else points for chosen in (top, bottom, web)]
    return _cut(plates, section, 1.0), _cut(plates, section, -1.0)


def _cut(plates: list[np.ndarray], section: Section, sign: float) -> Cut:
    tips: list[Vec] = []
    narrowest = math.inf
    for plate, width in zip(plates, (section.width, section.lower_width, 0.0)):
        reach = sign * plate[:, 0]
        front = plate[reach <= reach.min() + _FLUSH]
        tips.append(tuple(((front.min(axis=0) + front.max(axis=0)) / 2).tolist()))
        # A flange cut at a skew in plan ends in a point, and has lost no width.
        left = float(np.ptp(front[:, 1]))
        if section.shape != "box" and 2 * section.web < left < width - 2 * _FLUSH and _trimmed(plate, reach, left):
            narrowest = min(narrowest, round(left, 1))
    return Cut(tips[0], tips[1], tips[2], narrowest)


def _trimmed(plate: np.ndarray, reach: np.ndarray, left: float) -> bool:
    """Whether the flange regains its width only some way back, as rounded tips do not."""
    return float(np.ptp(plate[reach <= reach.min() + 5.0, 1])) < left + 2 * _FLUSH
