"""Lengths and deposited masses of welds, for the schedule."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from compas_weld.writers.member_welds import MemberWeld
from weldrules.beads import runs, scallop_of, throats, walls, welded_length
from weldrules.check import PASS
from weldrules.formulas.fillet import throat
from weldrules.joint import Joint, Weld
from weldrules.verdict import Verdict

DENSITY = 7.85e-6  # kg/mm³
# The grooves that masses are estimated with: single bevels, and a root gap for complete penetration.
PJP_BEVEL, CJP_BEVEL, ROOT_GAP = 45.0, 35.0, 7.0


class Bead(NamedTuple):
    """One side of a weld, or both where they are alike. `size` is None where unknown, and 0 where there is no bead.

    The size of a complete-penetration weld is its plate. `excess` is the mass that the required size would save.
    """

    side: str
    type: str
    size: float | None
    throat: float | None
    dihedral: float
    length: float
    mass: float | None
    required_type: str
    required: float | None
    required_mass: float | None
    excess: float


def area(kind: str, size: float, dihedral: float = 90.0, long_leg: float = 0.0) -> float:
    """The cross-section of deposited metal in mm², with a flat face."""
    if kind == "fillet":
        return size * max(size, long_leg) * math.sin(math.radians(dihedral)) / 2
    if kind == "pjp":
        return size * size * math.tan(math.radians(PJP_BEVEL)) / 2
    return size * ROOT_GAP + size * size * math.tan(math.radians(CJP_BEVEL)) / 2


def joint_beads(joint: Joint, verdict: Verdict, weld: Weld, scallop: float) -> list[Bead]:
    required = verdict.required(weld.part)
    needs = {side: (size, mass) for side, size, _, _, mass in _sides(joint, required, scallop)} if required else {}
    beads = []
    for side, size, depth, length, mass in _sides(joint, weld, scallop):
        need, least = needs.get(side, (None, None))
        if required and need is None:
            need, least = next(iter(needs.values()))[0], 0.0
        if required and side == 0:
            least = (least or 0.0) + (needs.get(1, (0, 0.0))[1] or 0.0) * (weld.type == "cjp" or weld.sides == 1)
        kind = required.type if required else ""
        spare = mass - least if mass and least and kind == weld.type and verdict.status == PASS else 0.0
        name = (("left", "right") if weld.part == "web" else ("outer", "inner"))[side]
        angle = round(joint.angles(weld.part)[side], 1)
        beads.append(
            Bead(
                "" if weld.type == "cjp" else name,
                weld.type,
                size,
                depth,
                angle,
                length,
                mass,
                kind,
                need,
                least,
                spare,
            )
        )
    if len(beads) == 2 and (beads[0].size, beads[0].dihedral) == (beads[1].size, beads[1].dihedral):
        a, b = beads
        sums = {key: _sum(getattr(a, key), getattr(b, key)) for key in ("length", "mass", "required_mass", "excess")}
        return [a._replace(side="both", **sums)]
    return beads


def member_bead(weld: MemberWeld) -> Bead:
    """The four seams of an I-member, or the four corner welds of a box, over the member's whole length."""
    length, wall = 4 * weld.member.length, min(weld.section.web, weld.section.flange)
    size = wall if weld.type == "cjp" else weld.size
    required = wall if weld.required_type == "cjp" else weld.required
    mass = size and area(weld.type, size) * length * DENSITY
    least = required and area(weld.required_type, required) * length * DENSITY
    spare = mass - least if mass and least and weld.type == weld.required_type and weld.status == PASS else 0.0
    depth = size and (throat(size) if weld.type == "fillet" else size)
    side = "both" if weld.part == "seam" else ""
    return Bead(side, weld.type, size, depth, 90.0, length, mass, weld.required_type, required, least, spare)


def _sides(
    joint: Joint, weld: Weld, scallop: float
) -> Iterator[tuple[int, float | None, float | None, float, float | None]]:
    """The index, size, throat, length and mass of each side that is, or is meant to be, welded."""
    if weld.type == "cjp":
        plate = joint.section.plate(weld.part)[1]
        length = welded_length(joint, weld.part, scallop) * walls(joint, weld.part)
        yield 0, plate, plate, length, area("cjp", plate) * length * DENSITY
        return
    lines = runs(joint, weld.part, scallop_of(joint, scallop))
    share = weld.segment / weld.pitch if weld.pitch > weld.segment > 0 else 1.0
    for side, (size, depth, angle) in enumerate(zip(weld.sizes, throats(joint, weld), joint.angles(weld.part))):
        if weld.sides == 2 or size or (side == 0 and not weld.sizes[1]):
            length = sum(run.length for run in lines if run.side == side) * share * (weld.coverage[side] if size else 1)
            mass = size and area(weld.type, size, angle, weld.long_leg) * length * DENSITY
            yield side, size, depth if size else None, length, mass


def _sum(first: float | None, second: float | None) -> float | None:
    return None if first is None or second is None else first + second
