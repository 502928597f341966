"""Fatigue of a member end's welds, at the toe on plate stress and at the root on throat stress."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from weldrules import stress_ranges
from weldrules.beads import duty, throats, walls
from weldrules.check import FAIL, Check, Step, compare, missing
from weldrules.checks.needs import lacking_size
from weldrules.damage import METHODS, Damage, Ranges, miner
from weldrules.fatigue_details import class_curve, end_class
from weldrules.formulas import fatigue
from weldrules.formulas.fatigue import Curve
from weldrules.joint import Joint, Spectrum, Weld
from weldrules.phrase import PART_NAMES, say
from weldrules.rule import Rule
from weldrules.settings import Settings
from weldrules.throat_section import throat_section

_SOURCES = {
    "jssc": "JSSC fatigue guideline; Kim and Yamada, eq. 1, 8, 11 and 12",
    "en1993": "EN 1993-1-9, 7.1 and table 8.5",
    "aisc360": "AISC 360, appendix 3",
}
_ADDED = say("The ranges of all forces are added at the worst point of the weld, whatever their signs.")


class _Rated(NamedTuple):
    """The damage at one place. `main` is the mode that is plotted, and `lives` the damage by each method."""

    total: float
    main: Damage
    steps: Sequence[Step]
    notes: Sequence[str] = ()
    by_method: dict[str, float] | None = None


def _design_curve(curve: Curve, symbol: str, factors: Sequence[Step], settings: Settings) -> tuple[Curve, list[Step]]:
    """A curve lowered by some factors, the last of `factors` being their product, and by γMf."""
    steps: list[Step] = [(f"{symbol}f", curve.strength, "MPa", ""), *factors]
    factor, formula = (factors[-1][1], f"{factors[-1][0]} · {symbol}f") if factors else (1.0, f"{symbol}f")
    if settings.gamma_mf != 1:
        steps.append(("γMf", settings.gamma_mf, "", ""))
        factor, formula = factor / settings.gamma_mf, f"{formula} / γMf"
    return curve.scaled(factor), [*steps, (f"{symbol}R", curve.strength * factor, "MPa", formula)]


def _thickness(thickness: float, family: str, settings: Settings) -> list[Step]:
    reference, exponent = settings.thickness_reference_mm, settings.thickness_exponent
    if family != "jssc" or thickness <= reference:
        return []
    factor = fatigue.thickness_factor(thickness, reference, exponent)
    return [("t", thickness, "mm", ""), ("Ct", factor, "", f"({reference:g} / t)^{exponent:g}")]


def _combined(ranges: Ranges, cycles: np.ndarray, curve: Curve, factors: Sequence[Step], settings: Settings) -> _Rated:
    curve, rating = _design_curve(curve, "Δσ", factors, settings)
    method = settings.fatigue_method
    values, notes = ranges.combined(method)
    damage = miner(curve, values, cycles)
    steps = [
        *ranges.steps(method, damage.block, float(values[damage.block])),
        *rating,
        *damage.steps("Δσe", "ΔσR", "D"),
    ]
    by_method = {
        other: damage.total if other == method else miner(curve, ranges.combined(other)[0], cycles).total
        for other in METHODS
        if ranges.allows(other)
    }
    return _Rated(damage.total, damage, steps, notes, by_method)


def _plain(
    values: np.ndarray, cycles: np.ndarray, curve: Curve, x: str, settings: Settings, result: str = "D"
) -> _Rated:
    curve, rating = _design_curve(curve, x, (), settings)
    damage = miner(curve, values, cycles)
    steps = [(x, float(values[damage.block]), "MPa", ""), *rating, *damage.steps(x, f"{x}R", result)]
    return _Rated(damage.total, damage, steps)


def _curve(name: str, family: str, settings: Settings) -> Curve:
    curve = class_curve(name, family, settings)
    if curve is None:
        raise ValueError(f"{name!r} is not a fatigue class")
    return curve


def _plate_ranges(joint: Joint, part: str, spectrum: Spectrum, settings: Settings) -> Ranges:
    normal, shear = stress_ranges.at_toe(joint, part, settings.scallop_mm) @ spectrum.sizes
    return Ranges("toe", normal, shear, stress_ranges.weld_angle(joint, part), spectrum.in_phase)


def _aisc_root(joint: Joint, weld: Weld, spectrum: Spectrum, root: Ranges, settings: Settings) -> _Rated:
    """Category C reduced by R on the plate's stress, with no threshold, or category F on the throat."""
    thickness = joint.section.plate(weld.part)[1]
    sides = [a * duty(weld, side) for side, a in enumerate(throats(joint, weld)) if a > 0]
    total = len(sides) * min(sides) / walls(joint, weld.part)
    if weld.type == "fillet":
        leg = total / math.sqrt(2)
        size, formula = ("w", leg, "mm", ""), "min(1, (0.103 + 1.24 · w / t) / t^0.167)"
        name, factor = "C''", fatigue.aisc_fillet_reduction(leg, thickness)
    else:
        size, formula = ("g", thickness - total, "mm", ""), "min(1, (1.12 − 1.01 · g / t) / t^0.167)"
        name, factor = "C'", fatigue.aisc_groove_reduction(thickness - total, thickness)
    factors = [("t", thickness, "mm", ""), size, ("R", factor, "", formula)]
    curve = fatigue.aisc_curve("C")._replace(name=name, threshold=0.0)
    plate = _combined(_plate_ranges(joint, weld.part, spectrum, settings), spectrum.cycles, curve, factors, settings)
    throat = _plain(np.hypot(root.normal, root.shear), spectrum.cycles, fatigue.aisc_curve("F"), "Δτ", settings)
    return throat if throat.total > plate.total else plate


def _root(joint: Joint, weld: Weld, spectrum: Spectrum, root: Ranges, family: str, settings: Settings) -> _Rated:
    cycles = spectrum.cycles
    if family == "aisc360":
        return _aisc_root(joint, weld, spectrum, root, settings)
    if family == "en1993":
        across = _plain(root.normal, cycles, _curve("36*", family, settings), "Δσ", settings, "Dσ")
        along = _plain(root.shear, cycles, fatigue.en_curve(80.0, shear=True), "Δτ", settings, "Dτ")
        total = across.total + along.total
        main = along.main if along.total > across.total else across.main
        return _Rated(total, main, [*across.steps, *along.steps, ("D", total, "", "Dσ + Dτ")])
    factors = _thickness(joint.section.plate(weld.part)[1], family, settings)
    combined = _combined(root, cycles, _curve(settings.root_class, family, settings), factors, settings)
    shear = _plain(root.shear, cycles, _curve("S", family, settings), "Δτ", settings)
    return shear if shear.total > combined.total else combined


def _report(rule: str, family: str, weld: Weld, rated: _Rated, spectrum: Spectrum, settings: Settings) -> Check:
    cycles, damage, name = float(spectrum.cycles.sum()), rated.total, rated.main.curve.name

    def life(span: float, damage: float) -> float | None:
        return span / damage if damage > 0 and math.isfinite(span / damage) else None

    years = life(settings.spectrum_years, damage)
    details = {
        "damage": damage,
        "life_cycles": life(cycles, damage),
        "life_years": years,
        "class": name,
        "curve": rated.main.curve.corners(),
        "blocks": rated.main.blocks(),
        "lives": {method: life(cycles, total) for method, total in (rated.by_method or {}).items()},
    }
    if years is None:
        message = say("Class {name}: the life is unlimited.", name=name) if damage == 0 else ""
    else:
        message = say(
            "Class {name}: the life is {cycles:.3g} cycles, or {years:.3g} years.",
            name=name,
            cycles=cycles / damage,
            years=years,
        )
    notes = (_ADDED, *rated.notes, *spectrum.notes)
    return compare(
        rule,
        damage,
        1.0,
        "",
        _SOURCES[family],
        "D ≤ 1",
        rated.steps,
        part=weld.part,
        assumptions=notes,
        message=message,
        details=details,
    )


def _at_best(weld: Weld) -> Weld:
    """The kindest weld that an unsized one may turn out to be."""
    return weld._replace(type="cjp") if weld.source == "none" else weld.sized(3.0)


def _undecided(rule: str, source: str, weld: Weld) -> Check:
    message = say(
        "The fatigue class of the {part} depends on its weld, which is not given.", part=PART_NAMES[weld.part]
    )
    return missing(rule, source, message, weld.part)


def fatigue_rules(family: str) -> tuple[Rule, ...]:
    """The toe, root and least-class rules of jssc, en1993 or aisc360."""
    source = _SOURCES[family]

    def toe_damage(joint: Joint, weld: Weld, spectrum: Spectrum, settings: Settings) -> _Rated:
        curve = _curve(end_class(joint, weld, family, settings).toe, family, settings)
        factors = _thickness(joint.section.plate(weld.part)[1], family, settings)
        return _combined(_plate_ranges(joint, weld.part, spectrum, settings), spectrum.cycles, curve, factors, settings)

    def toe(joint: Joint, settings: Settings) -> Iterator[Check]:
        spectrum = joint.spectrum
        assert spectrum is not None
        for weld in joint.welds:
            rated = toe_damage(joint, weld, spectrum, settings)
            if rated.total > 1 and not weld.known and toe_damage(joint, _at_best(weld), spectrum, settings).total <= 1:
                yield _undecided("fatigue_toe", source, weld)
            else:
                yield _report("fatigue_toe", family, weld, rated, spectrum, settings)

    def root(joint: Joint, settings: Settings) -> Iterator[Check]:
        spectrum = joint.spectrum
        assert spectrum is not None
        if lack := lacking_size(joint.welds):
            yield missing("fatigue_root", source, lack)
            return
        group = throat_section(joint, settings.scallop_mm)
        for weld in joint.welds:
            if group is None or weld.part not in group.points:
                message = say("No weld has a throat to carry the forces.")
                yield Check("fatigue_root", FAIL, source, weld.part, message=message)
            elif weld.type != "cjp":
                across, along = stress_ranges.at_root(joint, weld, group) @ spectrum.sizes
                ranges = Ranges("root", across, along, in_phase=spectrum.in_phase)
                rated = _root(joint, weld, spectrum, ranges, family, settings)
                yield _report("fatigue_root", family, weld, rated, spectrum, settings)

    def least_class(joint: Joint, settings: Settings) -> Iterator[Check]:
        name = str(settings.least_fatigue_class)
        least = class_curve(name, family, settings)
        if least is None:
            yield missing("fatigue_class", source, say("This code has no fatigue class {name}.", name=name))
            return
        for weld in joint.welds:
            own, best = (
                _curve(end_class(joint, w, family, settings).toe, family, settings) for w in (weld, _at_best(weld))
            )
            if not weld.known and own.strength < least.strength <= best.strength:
                yield _undecided("fatigue_class", source, weld)
                continue
            steps = (("Δσmin", least.strength, "MPa", ""), ("Δσf", own.strength, "MPa", ""))
            message = say("The toe is class {name}, and the least allowed is {least}.", name=own.name, least=name)
            yield compare(
                "fatigue_class",
                least.strength,
                own.strength,
                "MPa",
                source,
                "Δσmin ≤ Δσf",
                steps,
                part=weld.part,
                message=message,
            )

    def cycled(joint: Joint, settings: Settings) -> bool:
        return joint.spectrum is not None and len(joint.spectrum.cycles) > 0

    def demanded(joint: Joint, settings: Settings) -> bool:
        return settings.least_fatigue_class is not None

    return (
        Rule(
            "fatigue_toe", source, "Every weld of an end that has cycles, on the plate's stress.", toe, cycled, "caps"
        ),
        Rule("fatigue_root", source, "Fillet and partial-penetration welds that have cycles.", root, cycled, "helps"),
        Rule(
            "fatigue_class",
            source,
            "Every weld of an end, where a least class is set.",
            least_class,
            demanded,
            "caps",
            shared=True,
        ),
    )
