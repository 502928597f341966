"""The WeldSpec property set of a member."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Sequence
from typing import Any

from compas_weld.readers.ifc.labels import key_of
from compas_weld.readers.ifc.relations import Property
from compas_weld.readers.ifc.units import factor
from compas_weld.specs import FIELDS, field_name, parse_field, suggestion
from compas_weld.structure import ENDS, Member
from weldrules.phrase import say

_END_PREFIX = re.compile(r"(start|end)[\s_.-]*(.+)", re.IGNORECASE)


def with_weld_spec(member: Member, properties: Sequence[Property], mm: float, warnings: list[str]) -> Member:
    """A value that cannot be used keeps the member from passing on a default in its place."""
    specs: dict[str, dict[str, Any]] = {"": {}, "start": {}, "end": {}}
    changes: dict[str, Any] = {}
    for prop in properties:
        if key_of(prop.set_name) not in ("weldspec", "psetweldspec") or prop.value == "":
            continue
        prefixed = _END_PREFIX.fullmatch(prop.name)
        end, name = (prefixed[1].lower(), field_name(prefixed[2])) if prefixed else ("", field_name(prop.name))
        if key_of(prop.name) in ("webgrade", "notchecked"):
            changes.setdefault("web_grade" if key_of(prop.name) == "webgrade" else "unsupported", str(prop.value))
        elif name is None:
            hint = suggestion(prop.name, FIELDS)
            warnings.append(say("WeldSpec has no property {name}{hint}", name=prop.name, hint=hint))
        elif name not in specs[end]:
            try:
                specs[end][name] = _value(name, prop, mm)
            except ValueError as error:
                cause = f"WeldSpec.{prop.name}: {error}"
                warnings.append(say("Member {member}: {cause}", member=member.label, cause=cause))
                changes["damage"] = cause
    if not changes and not any(specs.values()):
        return member
    return member._replace(spec=specs[""], end_specs=tuple(specs[end] for end in ENDS), **changes)  # type: ignore[arg-type]


def length_mm(prop: Property, mm: float) -> list[float]:
    """What a number may mean in mm, the likeliest first. Only a length measure is surely in the file's unit."""
    if prop.unit is not None:
        return [prop.value * factor(prop.unit)]
    if "LengthMeasure" in prop.measure:
        return [prop.value * mm, *([prop.value] if key_of(prop.name).endswith("mm") else [])]
    return [prop.value, *([] if key_of(prop.name).endswith("mm") else [prop.value * mm])]


def _value(name: str, prop: Property, mm: float) -> Any:
    if FIELDS[name].kind != "length" or isinstance(prop.value, (str, bool)):
        return parse_field(name, prop.value.replace(",", ".") if isinstance(prop.value, str) else prop.value)
    readings = [round(value, 3) for value in length_mm(prop, mm)]
    for value in readings:
        with contextlib.suppress(ValueError):
            return parse_field(name, value)
    return parse_field(name, readings[0])
