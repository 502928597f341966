"""An IFC file's units, as factors to N and mm."""

from __future__ import annotations

import math
from typing import Any

from compas_weld import limits
from compas_weld.readers.ifc.relations import optional

_PREFIXES = {
    **{"EXA": 1e18, "PETA": 1e15, "TERA": 1e12, "GIGA": 1e9, "MEGA": 1e6, "KILO": 1e3, "HECTO": 1e2, "DECA": 10.0},
    **{"DECI": 0.1, "CENTI": 1e-2, "MILLI": 1e-3, "MICRO": 1e-6, "NANO": 1e-9},
}
_BASE = {"METRE": 1000.0, "SQUARE_METRE": 1e6, "PASCAL": 1e-6}


def project_unit(file: Any, kind: str) -> float | None:
    """The factor of the project's LENGTHUNIT, FORCEUNIT or the like. None where it states no usable one."""
    try:
        for unit in file.by_type("IfcProject")[0].UnitsInContext.Units:
            if optional(unit, "UnitType") == kind:
                value = factor(unit)
                return value if math.isfinite(value) and value > 0 else None
    except (AttributeError, IndexError, KeyError, TypeError, ValueError, RuntimeError, OverflowError):
        pass
    return None


def factor(unit: Any, depth: int = 0) -> float:
    if depth > limits.NESTING:
        raise ValueError("a unit is defined by itself")
    if unit.is_a("IfcSIUnit"):
        return (_PREFIXES[unit.Prefix] if unit.Prefix else 1.0) * _BASE.get(unit.Name, 1.0)
    if unit.is_a("IfcDerivedUnit"):
        return math.prod(factor(element.Unit, depth + 1) ** element.Exponent for element in unit.Elements)
    measure = unit.ConversionFactor
    return measure.ValueComponent.wrappedValue * factor(measure.UnitComponent, depth + 1)
