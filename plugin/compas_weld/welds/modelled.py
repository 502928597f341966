"""Giving each weld of the model to the flange side or web that it lies on."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from compas_weld.joints.site import Site
from compas_weld.mesh import Mesh
from compas_weld.nearby import Box, Nearby, around
from compas_weld.overlay import RootLine, root_line
from compas_weld.structure import ModelledWeld
from compas_weld.vectors import dot, sub, unit
from compas_weld.welds.layers import MODEL
from compas_weld.welds.probing import Bead, probe
from compas_weld.welds.stated import stated_size
from weldrules.beads import Run, runs
from weldrules.joint import PARTS, Face, Joint, Weld
from weldrules.phrase import say

_ON_ROOT = 30.0
_UNPLACED = say("The model's weld has no solid, so its stated size is taken for the flanges and the web alike.")
_AS_LEG = say(
    "The model does not say whether the weld's size is a leg or a throat. It is read as a leg, which is safe."
)
_GROOVE = say("The model holds a groove weld, and does not say that it has complete penetration.")


class Modelled(NamedTuple):
    """A joint's welds by part, and the ids of the model's welds that make them."""

    welds: dict[str, Weld]
    used: frozenset[str]
    notes: tuple[str, ...] = ()


def assign_welds(sites: Sequence[Site], welds: Sequence[ModelledWeld]) -> dict[str, Modelled]:
    """By site id, for the sites that have a weld in the model."""
    solid = [weld for weld in welds if weld.solids]
    zones = [around(site.frame.origin, _radius(site)) for site in sites]
    near = Nearby(solid, [bounds(weld.solids) for weld in solid]).touching(zones)
    by_part: dict[str, list[ModelledWeld]] = {}
    for weld in welds:
        for part in () if weld.solids else weld.parts:
            by_part.setdefault(part, []).append(weld)
    placed = [weld for weld in welds if not weld.solids and not weld.parts and weld.origin]
    loose = Nearby(placed, [around(weld.origin, 0.0) for weld in placed if weld.origin]).touching(zones)
    found: dict[str, Modelled] = {}
    measured: dict[object, dict[Run, Bead | None]] = {}
    for site, candidates, unlinked in zip(sites, near, loose):
        if site.excluded and not site.declarable:
            continue
        other = site.plate.id if site.plate else site.support.id
        linked = [weld for weld in by_part.get(site.member.id, ()) if other in weld.parts]
        result = _from_solids(site, candidates, measured) if candidates else None
        result = result or (_from_properties(site, linked, unlinked) if linked or unlinked else None)
        if result:
            found[site.id] = result
    return found


def bounds(solids: Sequence[Mesh]) -> Box:
    points = np.concatenate([solid.vertices for solid in solids])
    return tuple(points.min(axis=0).tolist()), tuple(points.max(axis=0).tolist())


def _radius(site: Site) -> float:
    return math.hypot(site.section.depth, site.section.overall_width) / 2 / max(site.normal[0], 0.3) + _ON_ROOT


def _bare(site: Site) -> Joint:
    face = Face(site.face, site.thickness, None, site.width)
    return Joint(
        site.section, None, face, (), None, site.kind, "moment", site.skew, site.plan_skew, site.bottom_skew, site.toes
    )


def _from_solids(
    site: Site, candidates: Sequence[ModelledWeld], measured: dict[object, dict[Run, Bead | None]]
) -> Modelled | None:
    joint = _bare(site)
    # A weld that the model links to other parts alone, such as a stiffener's, is not this member's.
    candidates = [weld for weld in candidates if len(weld.parts) < 2 or site.member.id in weld.parts]
    fillets = [
        (weld, solid.seen_from(site.frame)) for weld in candidates if weld.type == "fillet" for solid in weld.solids
    ]
    key = joint, *((solid.vertices.round(2) + 0.0).tobytes() + solid.edges.tobytes() for _, solid in fillets)
    if key not in measured:
        solids = [solid for _, solid in fillets]
        lines = [run for part in PARTS for run in runs(joint, part)]
        measured[key] = {run: probe(root_line(site, run), solids, _corners(site, run)) for run in lines}
    beads = measured[key]
    used: set[str] = set()
    welds, notes = {}, []
    for part in PARTS:
        own = {run: bead for run, bead in beads.items() if run.part == part}
        makers = [fillets[i][0] for bead in own.values() if bead for i in bead.owners]
        grooves = [weld for weld in candidates if weld.type != "fillet" and _along(site, weld, list(own))]
        if grooves:
            groove = min(grooves, key=lambda weld: weld.type == "cjp")
            welds[part] = _stated(joint, part, groove, (True, True))
            notes += [_GROOVE] * (groove.type == "groove")
        else:
            welds[part] = _fillet(site, part, own)._replace(site=any(weld.site for weld in makers))
        used.update(weld.id for weld in (*makers, *grooves))
    return Modelled(welds, frozenset(used), tuple(dict.fromkeys(notes))) if used else None


def _corners(site: Site, run: Run) -> tuple[float, float]:
    """The radius that each end of a run stops at, or −1 at a flange's free tip."""
    section = site.section
    if run.part == "web" or section.shape == "box":
        return section.radius, section.radius
    tip = min(section.plate(run.part)[0], site.width) / 2 - 1e-6
    return -1.0 if abs(run.y1) >= tip else section.radius, -1.0 if abs(run.y2) >= tip else section.radius


def _fillet(site: Site, part: str, beads: dict[Run, Bead | None]) -> Weld:
    sizes, coverage, long_leg, segment = [0.0, 0.0], [1.0, 1.0], 0.0, math.inf
    for side in (0, 1):
        lines = {run: bead for run, bead in beads.items() if run.side == side}
        found = [bead for bead in lines.values() if bead]
        # Half of a flange's inside is as good as none: the other outstand is welded on one side.
        if not found or any(bead is None and run.length > 3 * site.section.web for run, bead in lines.items()):
            continue
        sizes[side] = min(bead.leg for bead in found)
        whole = sum(math.dist(*root_line(site, run)[:2]) for run in lines)
        coverage[side] = min(round(sum(sum(bead.lengths) for bead in found) / whole, 3), 1.0)
        long_leg = max(long_leg, *(bead.long_leg if bead.long_leg > 1.05 * bead.leg else 0.0 for bead in found))
        segment = min(segment, *(min(bead.lengths) if len(bead.lengths) > 1 else math.inf for bead in found))
    weld = Weld(part, "fillet", (sizes[0], sizes[1]), long_leg=long_leg, source=MODEL)
    if segment < math.inf:
        return weld._replace(segment=round(segment), pitch=round(segment / min(*coverage, 0.99)))
    return weld._replace(coverage=(coverage[0], coverage[1]))


def _along(site: Site, weld: ModelledWeld, lines: Sequence[Run]) -> bool:
    """Whether a groove weld's solid runs along most of a part."""
    points = np.concatenate([solid.seen_from(site.frame).vertices for solid in weld.solids])
    run = lines[0]
    line, thickness = root_line(site, run), site.section.plate(run.part)[1]
    length, axis = math.dist(line.start, line.end), np.array(unit(sub(line.end, line.start)))
    for solid in weld.solids:
        # The solid must be there in the middle: the welds of the neighbouring plates touch both ends.
        local = solid.seen_from(site.frame).vertices - line.start
        at, close = local @ axis, np.linalg.norm(np.cross(local, axis), axis=1) <= 1.5 * thickness + 10
        pairs = at[solid.edges][close[solid.edges].all(axis=1)]
        if len(pairs) and np.ptp(pairs, axis=1).max() >= 0.3 * length:
            local = points - line.start
            near = np.linalg.norm(np.cross(local, axis), axis=1) <= 1.5 * thickness + 10
            slack = 2 * (site.section.radius + 35) if run.part == "web" else 0.05 * length
            return bool(np.ptp(np.clip(local[near] @ axis, 0, length)) >= length - slack)
    return False


def _stated(joint: Joint, part: str, weld: ModelledWeld, sides: tuple[bool, bool]) -> Weld:
    """A part's weld from stated sizes. A side that the weld is not known to lie on has an unknown size."""
    if weld.type in ("cjp", "groove"):
        return Weld(part, "cjp" if weld.type == "cjp" else "fillet", site=weld.site, source=MODEL)
    second = 0 if weld.all_round or weld.sizes[1] is None else 1
    first, other = (
        stated_size(weld, which, angle) if on else None
        for which, angle, on in zip((0, second), joint.angles(part), sides)
    )
    if first and other and weld.sizes[0] != weld.sizes[second]:
        first = other = min(first, other)
    broken = weld.pitch and weld.length and weld.pitch > weld.length
    segment, pitch = (weld.length or 0.0, weld.pitch or 0.0) if broken else (0.0, 0.0)
    return Weld(part, weld.type, (first, other), segment=segment, pitch=pitch, site=weld.site, source=MODEL)


def _from_properties(site: Site, linked: Sequence[ModelledWeld], unlinked: Sequence[ModelledWeld]) -> Modelled | None:
    """Welds with no solid. One that is the joint's only weld, and long enough, runs all round."""
    joint, section = _bare(site), site.section
    lines = {run: root_line(site, run) for part in PARTS for run in runs(joint, part)}
    places = {weld.id: _nearest(site, weld, lines) for weld in (*linked, *unlinked)}
    welds = [*linked, *(weld for weld in unlinked if places[weld.id])]
    if not welds:
        return None
    notes = [_AS_LEG] * any(weld.type == "fillet" and not weld.measure for weld in welds)
    notes += [_GROOVE] * any(weld.type == "groove" for weld in welds)
    only, outline = welds[0], 0.85 * (section.width + section.lower_width + section.web_height)
    if len(welds) == 1 and linked and (only.all_round or not only.length or only.length >= outline or only.pitch):
        whole = {part: _stated(joint, part, only, (True, True)) for part in PARTS}
        return Modelled(whole, frozenset((only.id,)), (_UNPLACED, *notes))
    by_part = {}
    for part in PARTS:
        found = []
        for weld in welds:
            run = places[weld.id]
            if run and run.part == part and (weld.pitch or (weld.length or math.inf) >= 0.85 * run.length):
                both = weld.all_round or bool(weld.sizes[1]) or weld.type != "fillet"
                found.append(_stated(joint, part, weld, (both or run.side == 0, both or run.side == 1)))
        first, second = (min(filter(None, (weld.sizes[side] for weld in found)), default=None) for side in (0, 1))
        like = min(found, key=lambda weld: (weld.type == "cjp", -weld.pitch), default=Weld(part, source=MODEL))
        by_part[part] = like._replace(sizes=(first, second))
    notes.append(say("The model's welds have no solids, so only those that stand on a flange or the web are counted."))
    return Modelled(by_part, frozenset(weld.id for weld in welds), tuple(notes))


def _nearest(site: Site, weld: ModelledWeld, lines: dict[Run, RootLine]) -> Run | None:
    if weld.origin is None:
        return None
    point = site.frame.local(weld.origin)

    def distance(run: Run) -> float:
        start, end = lines[run][:2]
        axis, step = unit(sub(end, start)), sub(point, start)
        at = min(max(dot(step, axis), 0.0), math.dist(start, end))
        return math.dist(step, (axis[0] * at, axis[1] * at, axis[2] * at))

    run = min(lines, key=distance)
    return run if distance(run) <= _ON_ROOT else None
