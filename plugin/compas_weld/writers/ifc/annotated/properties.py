"""What the property sets say. A value of None is left out. docs/outputs.md lists the names."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple, Union

import compas_weld
from compas_weld.review.built_up import built_up_welds
from compas_weld.review.lines import LineResult, least_throat
from compas_weld.review.results import JointResult, Result
from compas_weld.review.review import Review
from weldrules.model.check import SEVERITY
from weldrules.model.joint import Joint
from weldrules.model.lines import WeldLine
from weldrules.model.verdict import DetailClass, Verdict
from weldrules.model.weld import Weld


class Length(NamedTuple):
    """A length that is written in the file's own unit. Those of WeldCheck are plain numbers in mm."""

    mm: float


class Text(NamedTuple):
    """Prose, which may be longer than a label."""

    text: str


Value = Union[str, float, bool, Length, Text, None]
Values = dict[str, Value]

_TYPES = {"fillet": "fillet", "cjp": "complete penetration", "pjp": "partial penetration"}
_IFC4X3_NAMES = {
    "a": "NominalThroatThickness",
    "e": "WeldElementSpacing",
    "l": "WeldElementLength",
    "s": "DeepPenetrationThroatThickness",
    "z": "WeldLegLength",
}


def _prose(sentences: Iterable[str]) -> Text | None:
    text = " ".join(dict.fromkeys(sentences))
    return Text(text) if text else None


def stamp(review: Review) -> Values:
    waived = _prose([", ".join(review.waived)])
    return {"Code": review.code, "CheckedBy": f"compas_weld {compas_weld.__version__}", "WaivedRules": waived}


def outcome(verdict: Verdict) -> Values:
    rule = verdict.governing_rule
    return {"Status": verdict.status, "Utilisation": verdict.utilisation, "GoverningRule": rule}


def advice(verdict: Verdict) -> Values:
    failure = verdict.governing.message if verdict.governing and verdict.status == "fail" else ""
    return {
        "Reasons": _prose(filter(None, (failure, *verdict.reasons))),
        "Remedy": _prose(verdict.remedy),
        **conditions([verdict]),
    }


def conditions(verdicts: Iterable[Verdict]) -> Values:
    return {"Conditions": _prose(condition for verdict in verdicts for condition in verdict.conditions)}


def type_mark(result: Result, mark: str) -> Values:
    if isinstance(result, JointResult):
        return {"JointType": mark}
    return {"GroupType": mark, "GroupKind": result.attachment.kind}


def result_values(result: Result) -> Values:
    if isinstance(result, JointResult):
        return joint_values(result.joint, result.verdict)
    verdict = result.verdict
    return {**outcome(verdict), **_fatigue(verdict), **advice(verdict)}


def joint_values(joint: Joint | None, verdict: Verdict) -> Values:
    values = outcome(verdict)
    if joint is not None:
        for weld in joint.welds:
            part, sizes = _camel_case(weld.part), _sizes(weld, verdict.required(weld.part), verdict.detail(weld.part))
            values.update({part + name: value for name, value in sizes.items()})
        values.update(_seams(joint, verdict))
    return {**values, **_fatigue(verdict), **advice(verdict)}


@lru_cache(maxsize=256)
def _camel_case(part: str) -> str:
    return "".join(word.capitalize() for word in part.split("_"))


def _fatigue(verdict: Verdict) -> Values:
    details = (verdict.fatigue.details if verdict.fatigue else None) or {}
    return {
        "FatigueDamage": details.get("damage"),
        "FatigueLifeCycles": details.get("life_cycles"),
        "FatigueLifeYears": details.get("life_years"),
    }


def _sizes(weld: Weld, required: Weld | None, detail: DetailClass | None) -> Values:
    return {
        "WeldType": weld.type if weld.known else None,
        "Leg_mm": weld.leg,
        "Depth_mm": weld.size if weld.type == "pjp" else None,
        "RequiredWeldType": required.type if required else None,
        "RequiredLeg_mm": required.leg if required else None,
        "RequiredDepth_mm": required.size if required and required.type == "pjp" else None,
        "FatigueClass": detail.toe if detail else None,
        "FatigueRootClass": detail.root if detail else None,
    }


def _seams(joint: Joint, verdict: Verdict) -> Values:
    values: Values = {}
    for seam in joint.seams:
        name, detail = _camel_case(seam.part), verdict.detail(seam.part)
        peaks = (c.demand for c in verdict.checks if c.rule == "residual_stress" and c.part == seam.part)
        values[f"{name}Leg_mm"] = seam.leg
        values[f"{name}RequiredLeg_mm"] = verdict.required_size(seam.part)
        values[f"{name}FatigueClass"] = detail.toe if detail else None
        values[f"{name}ResidualCompression"] = next(peaks, None)
    if joint.panel:
        values["CornerDepth_mm"] = built_up_welds(joint)[-1].size
        values["CornerRequiredDepth_mm"] = verdict.required_size("corner")
    return values


def _line_values(each: LineResult) -> Values:
    return {
        **_sizes(each.weld, each.required, each.detail),
        "Throat_mm": least_throat(each.line, each.weld),
        "RequiredThroat_mm": least_throat(each.line, each.required),
    }


def bead_values(lines: Iterable[LineResult], verdict: Verdict) -> Iterator[Values]:
    overall, advised = outcome(verdict), advice(verdict)
    for each in lines:
        shown = "given size" if each.drawn is each.weld else "required size" if each.required else "no size"
        yield {
            **overall,
            "Part": each.line.name,
            **_line_values(each),
            "Source": each.weld.source,
            "DrawnAt": shown,
            **advised,
        }


def modelled_values(verdict: Verdict, lines: Sequence[LineResult]) -> Values:
    """For one of the model's own welds. Where it lies on several lines, the sizes are those of the worst."""
    worst = max(lines, key=lambda each: (SEVERITY[each.status], each.utilisation or 0.0), default=None)
    sizes = {"Part": worst.line.name, **_line_values(worst)} if worst else {}
    return {**outcome(verdict), **sizes, **advice(verdict)}


def fastener_values(line: WeldLine, schema: str) -> Values:
    """Pset_FastenerWeld, which other programs read as the design: it holds no size or type that was only proposed."""
    weld = line.weld
    values: Values = {"l": Length(line.length)}
    if weld.type == "cjp" or weld.size:
        kind = _TYPES[weld.type]
        values.update(Type1=kind, Type2=kind if weld.type != "cjp" and all(weld.sizes) else None)
    if weld.size and weld.type == "pjp":
        values["s"] = Length(weld.size)
    elif weld.size:
        throat = least_throat(line, weld) or 0.0
        values.update(z=Length(weld.size), a=Length(throat), Intermittent=weld.intermittent)
        if weld.intermittent:
            # ISO 2553 measures the gap; the IFC4X3 property is defined from centre to centre.
            values.update(l=Length(weld.segment), e=Length(weld.pitch - (0 if schema == "IFC4X3" else weld.segment)))
    names = _IFC4X3_NAMES if schema == "IFC4X3" else {}
    return {names.get(name, name): value for name, value in values.items()}


def is_writable(value: Value) -> bool:
    if isinstance(value, Length):
        return value.mm > 0.01
    return math.isfinite(value) if isinstance(value, float) else value is not None
