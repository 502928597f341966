"""The welds of a member end under its forces."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from weldrules.beads import duty, throats, walls
from weldrules.check import FAIL, Check, Step, compare, missing
from weldrules.checks.needs import BACKED, full_strength_joint, lacking, metals
from weldrules.checks.resistance import Aisc, Resistance
from weldrules.joint import Joint, Loads, Weld
from weldrules.phrase import say
from weldrules.rule import Rule
from weldrules.settings import Settings
from weldrules.throat_section import ThroatSection, throat_section

_FORCES = (
    ("N", 1e3, "kN"),
    ("V", 1e3, "kN"),
    ("M", 1e6, "kN·m"),
    ("Vm", 1e3, "kN"),
    ("Mm", 1e6, "kN·m"),
    ("T", 1e6, "kN·m"),
)
_ELASTIC = say(
    "The throat section is elastic: σ = N/A + M·z/Iy + Mm·y/Iz. The web welds take V/Aw, and the flange welds Vm and T."
    " These are resolved on each bead's throat."
)
_BASE_METAL = "AISC 360, J2.4 and J4"


def _needs_forces(joint: Joint, settings: Settings) -> bool:
    return joint.loads is not None or joint.needs_loads or not full_strength_joint(joint, settings)


def _stresses(group: ThroatSection, loads: Loads) -> np.ndarray:
    """σ⊥, τ⊥ and τ∥, each with shape (cases, points)."""
    return (loads.forces @ group.unit.reshape(6, -1)).reshape(len(loads.forces), 3, -1).transpose(1, 0, 2)


def _peak(ratios: np.ndarray) -> tuple[int, int]:
    """The case and the point. NaN counts as the greatest."""
    return divmod(int(ratios.argmax()), ratios.shape[1])


def _case_steps(group: ThroatSection, loads: Loads, case: int, point: int) -> list[Step]:
    forces = loads.forces[case].tolist()
    y, z = group.place(point)
    return [
        *((name, force / size, unit, "") for (name, size, unit), force in zip(_FORCES, forces) if force),
        ("A", group.whole.area, "mm²", ""),
        ("Aw", group.web_area, "mm²", ""),
        ("Iy", group.whole.zz, "mm⁴", ""),
        ("Iz", group.whole.yy, "mm⁴", ""),
        ("y", y, "mm", ""),
        ("z", z, "mm", ""),
    ]


def stress_rule(code: Resistance) -> Rule:
    def check(joint: Joint, settings: Settings) -> Iterator[Check]:
        loads = joint.loads
        lack = lacking(joint)
        if loads is None or not len(loads.forces):
            lack = say("No forces are given for this end.")
        if lack or loads is None:
            yield missing("weld_stress", code.source, lack)
            return
        group = throat_section(joint, settings.scallop_mm)
        if group is None:
            yield Check("weld_stress", FAIL, code.source, message=say("No weld has a throat to carry the forces."))
            return
        stresses = _stresses(group, loads)
        for weld in joint.welds:
            if weld.part in group.points:
                yield _weld_check(code, joint, weld, settings, group, loads, stresses[:, :, group.points[weld.part]])

    scope = "I, box and channel ends with forces. Pinned ends, and all ends once forces are given, need them."
    return Rule("weld_stress", code.source, scope, check, _needs_forces, "helps")


def _weld_check(
    code: Resistance,
    joint: Joint,
    weld: Weld,
    settings: Settings,
    group: ThroatSection,
    loads: Loads,
    stress: np.ndarray,
) -> Check:
    metal = metals(joint, weld.part)
    normal, across, along = stress
    open_fillet = weld.type == "fillet" and joint.section.shape != "box"
    if weld.type == "cjp":
        rating = code.plate(metal.weakest, metal.thickness, settings)
        equivalent = np.sqrt(normal**2 + 3 * (across**2 + along**2))
    else:
        rating = code.throat(metal, settings)
        equivalent = code.stress(normal, across, along, metal, settings, open_fillet)
    case, point = _peak(equivalent / np.where(loads.short_term, code.short_term, 1.0)[:, None])
    demand, there = float(equivalent[case, point]), tuple(stress[:, case, point].tolist())
    point += group.points[weld.part].start
    steps = [*_case_steps(group, loads, case, point), *rating]
    steps += [(symbol, value, "MPa", "") for symbol, value in zip(("σ⊥", "τ⊥", "τ∥"), there)]
    if weld.type == "cjp":
        steps.append(("σe", demand, "MPa", "√(σ⊥² + 3 · (τ⊥² + τ∥²))"))
    else:
        steps += code.working(there, demand, settings, open_fillet)
    symbol, capacity = rating[-1][:2]
    if loads.short_term[case] and code.short_term != 1:
        symbol, capacity = f"{code.short_term:g} · {symbol}", capacity * code.short_term
    notes = (
        [_ELASTIC, BACKED]
        if joint.connection == "moment"
        else [_ELASTIC, say("A pinned end is welded on its web only.")]
    )
    if weld.part in group.eccentric:
        notes.append(say("The stress in a flange welded on one side is raised by 1 + 3·t/a for its eccentricity."))
    y, z = group.place(point)
    return compare(
        "weld_stress",
        demand,
        capacity,
        "MPa",
        code.source,
        f"σe ≤ {symbol}",
        steps,
        part=weld.part,
        assumptions=notes,
        message=say("Case {case} governs, at y = {y:.0f} mm and z = {z:.0f} mm.", case=loads.cases[case], y=y, z=z),
        details={"case": loads.cases[case], "point_mm": (y, z)},
    )


def _base_metal(joint: Joint, settings: Settings) -> Iterator[Check]:
    """Each plate passes its welds' force per mm in tension and shear, and the face behind them in shear."""
    group = None if lacking(joint) else throat_section(joint, settings.scallop_mm)
    if group is None or joint.loads is None or not len(joint.loads.forces):
        return
    stresses = _stresses(group, joint.loads)
    for weld in joint.welds:
        if weld.type == "cjp" or weld.part not in group.points:
            continue
        normal, across, along = stresses[:, :, group.points[weld.part]]
        metal = metals(joint, weld.part)
        throat = sum(a * duty(weld, side) for side, a in enumerate(throats(joint, weld))) / walls(joint, weld.part)
        thickness = joint.section.plate(weld.part)[1]
        # The face shears on two planes, one on each side of the plate.
        shear_thickness = min(thickness, 2 * joint.face.thickness * metal.face.fu / metal.plate.fu)
        tension, shear = np.hypot(normal, across) * throat, np.abs(along) * throat
        equivalent = np.hypot(0.6 * tension / thickness, shear / shear_thickness)
        case, point = _peak(equivalent)
        rating = Aisc.rupture("Fu", metal.plate.fu, settings)
        demand = float(equivalent[case, point])
        steps = (
            ("qt", float(tension[case, point]), "N/mm", ""),
            ("qv", float(shear[case, point]), "N/mm", ""),
            ("t", thickness, "mm", ""),
            ("tv", shear_thickness, "mm", ""),
            *rating,
            ("σe", demand, "MPa", "√((0.6 · qt / t)² + (qv / tv)²)"),
        )
        details = {"case": joint.loads.cases[case]}
        yield compare(
            "base_metal", demand, rating[-1][1], "MPa", _BASE_METAL, "σe ≤ fw", steps, part=weld.part, details=details
        )


BASE_METAL = Rule(
    "base_metal",
    _BASE_METAL,
    "Rupture of the plates beside fillet and partial-penetration welds, where forces are given.",
    _base_metal,
    lambda joint, settings: joint.loads is not None,
)
