"""The entries of results.json that joints, groups and other welds share."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterable, Mapping
from enum import Enum
from functools import lru_cache
from typing import TYPE_CHECKING, Any, cast

from compas_weld.geometry.vectors import Vec
from compas_weld.review.lines import least_throat
from weldrules.model.check import SEVERITY, Check
from weldrules.model.lines import WeldLine
from weldrules.model.verdict import Verdict

if TYPE_CHECKING:
    from compas_weld.review import result_dicts as dicts

# A counted history can hold a million blocks, and the curve is only there to be drawn.
_UNLISTED_DETAILS = ("blocks", "curve")


@lru_cache(maxsize=4096)
def number(value: float | None) -> float | None:
    """Six figures, which hide the last bits of floating-point noise. JSON has no NaN or infinity."""
    return float(f"{value:.6g}") + 0.0 if value is not None and math.isfinite(value) else None


def point(at: Vec | None) -> list[float] | None:
    if at is None or not all(map(math.isfinite, at)):
        return None
    return list(map(_hundredths, at))


@lru_cache(maxsize=4096)
def _hundredths(coordinate: float) -> float:
    """Rounding is slow, and a building's points share their coordinates."""
    return round(float(coordinate), 2) + 0.0


def texts(sentences: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(map(str, sentences)))


def plain(value: Any) -> Any:
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, float):
        return number(value)
    if isinstance(value, Enum):
        return plain(value.value)
    if dataclasses.is_dataclass(value):
        return {field.name: plain(getattr(value, field.name)) for field in dataclasses.fields(value)}
    if isinstance(value, (set, frozenset)):
        return sorted(map(plain, value))
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, (tuple, list)):
        return plain(value._asdict()) if hasattr(value, "_asdict") else [plain(item) for item in value]
    return plain(value.tolist()) if hasattr(value, "tolist") else str(value)


def classes_data(verdict: Verdict, part: str) -> dicts.ClassesDict:
    detail = verdict.detail(part)
    return {
        "fatigue_class": detail.toe if detail else None,
        "fatigue_root_class": detail.root if detail else None,
        "fatigue_class_reason": str(detail.reason) if detail else None,
    }


def weld_data(line: WeldLine, verdict: Verdict) -> dicts.WeldDict:
    weld, required = line.weld, verdict.required(line.name)
    return {
        "part": weld.part,
        "type": weld.type,
        "leg_mm": number(weld.leg),
        "depth_mm": number(weld.size) if weld.type == "pjp" else None,
        "side_sizes_mm": [None if weld.type == "cjp" else number(size) for size in weld.sizes],
        "required_type": required.type if required else None,
        "required_leg_mm": number(required.leg) if required else None,
        "required_depth_mm": number(required.size) if required and required.type == "pjp" else None,
        "throat_mm": number(least_throat(line, weld)),
        "required_throat_mm": number(least_throat(line, required)),
        "source": weld.source,
        **classes_data(verdict, weld.part),
    }


def fatigue_data(check: Check | None) -> dicts.FatigueDict | None:
    if check is None or check.details is None:
        return None
    figures = {key: plain(check.details.get(key)) for key in ("class", "damage", "life_cycles", "life_years", "lives")}
    return cast("dicts.FatigueDict", {"rule": check.rule, "part": check.part, **figures})


def checks_data(checks: Iterable[Check]) -> list[dicts.CheckDict]:
    return list(map(rule_data, by_rule(checks)))


def by_rule(checks: Iterable[Check]) -> Iterable[list[Check]]:
    rules: dict[str, list[Check]] = {}
    for check in checks:
        rules.setdefault(check.rule, []).append(check)
    return rules.values()


def rule_data(checks: Iterable[Check]) -> dicts.CheckDict:
    """A rule's worst check, with its other checks inside."""
    # The two flanges mostly have the same working, which is then given once.
    alike: dict[tuple[object, ...], list[Check]] = {}
    for check in sorted(checks, key=lambda c: (c.informative, -SEVERITY[c.status], -round(c.utilisation or 0.0, 9))):
        key = check.status, check.demand, check.capacity, check.clause, check.formula, check.message
        alike.setdefault((*key, *map(tuple, check.steps), *check.assumptions), []).append(check)
    first, *others = map(_check, alike.values())
    return {**first, "others": others}


def _check(alike: list[Check]) -> dicts.WorkingDict:
    check = alike[0]
    details = check.details or {}
    return {
        "rule": check.rule,
        "parts": texts(each.part for each in alike if each.part),
        "status": check.status,
        "informative": check.informative,
        "demand": number(check.demand),
        "capacity": number(check.capacity),
        "unit": check.unit,
        "utilisation": number(check.utilisation),
        "clause": str(check.clause),
        "message": str(check.message),
        "inputs": {symbol: [number(value), unit] for symbol, value, unit, formula in check.steps if not formula},
        "formula": check.formula,
        "working": check.working(),
        "assumptions": texts(check.assumptions),
        "details": {key: plain(value) for key, value in details.items() if key not in _UNLISTED_DETAILS},
    }


def outcome_data(verdict: Verdict) -> dicts.OutcomeDict:
    return {
        "status": verdict.status,
        "utilisation": number(verdict.utilisation),
        "governing_rule": verdict.governing_rule,
        "reasons": texts(verdict.reasons),
        "remedy": texts(verdict.remedy),
        "conditions": texts(verdict.conditions),
    }
