"""results.json: strict JSON, the same for the same input. docs/outputs.md lists the fields."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache, partial
from typing import IO, TYPE_CHECKING, cast

import compas_weld
from compas_weld.review.built_up import built_up_welds
from compas_weld.review.lines import weld_lines
from compas_weld.review.results import GroupResult, JointResult, OtherWeld, Result
from compas_weld.review.review import Review
from compas_weld.writers.json_entries import (
    checks_data,
    classes_data,
    fatigue_data,
    number,
    outcome_data,
    plain,
    point,
    texts,
    weld_data,
)
from compas_weld.writers.json_rows import Row, spell, write_rows
from weldrules.model.check import FAIL, NOT_CHECKED, Check
from weldrules.model.joint import Joint
from weldrules.model.lines import WeldLine
from weldrules.model.section import Section
from weldrules.model.verdict import Verdict

if TYPE_CHECKING:
    from compas_weld.review import result_dicts as dicts

FORMAT = 1
# These have a field of their own, or change only how the results are shown.
_UNLISTED_SETTINGS = ("code", "markers", "lang", "inches")


def results_data(review: Review) -> dicts.ResultsDict:
    """What results.json holds, as plain values that share nothing with each other."""
    return {
        **_head(review),
        "joints": [joint_data(review, result) for result in review.joints],
        "weld_groups": [group_data(review, result) for result in review.groups],
        "other_welds": [_other_weld_data(weld) for weld in review.other_welds],
        **_tail(review),
    }


def joint_data(review: Review, result: JointResult) -> dicts.JointDict:
    return {**_place(review, result), **_judgement(review, result), "checks": checks_data(result.verdict.checks)}


def group_data(review: Review, result: GroupResult) -> dicts.GroupDict:
    return {**_group_place(review, result), **_group_judgement(result), "checks": checks_data(result.verdict.checks)}


def _other_weld_data(weld: OtherWeld) -> dicts.OtherWeldDict:
    return {**_weld_place(weld), **_weld_judgement(weld), "checks": checks_data(_weld_checks(weld))}


def summary_data(review: Review) -> dicts.SummaryDict:
    return {
        "joints": len(review.joints),
        **cast("dicts.StatusCounts", review.counts),
        "other_ends": len(review.other_ends),
        "other_welds": len(review.other_welds),
        "unreadable": len(review.structure.unreadable),
        "left_out": sum(review.structure.left_out.values()),
        "weld_groups": cast("dicts.StatusCounts", dict(review.group_counts)),
    }


def write_json(review: Review, stream: IO[bytes]) -> None:
    """One joint or group to a line."""
    stream.write(b"{\n")
    for name, value in _head(review).items():
        stream.write(b'"%b": %b,\n' % (name.encode(), spell(value)))
    stream.write(b'"joints": [')
    keys = [result.sharing_key for result in review.joints]
    write_rows(stream, review.joints, keys, Row(partial(_place, review), partial(_judgement, review), _checks))
    stream.write(b'\n],\n"weld_groups": [')
    keys = [result.sharing_key for result in review.groups]
    write_rows(stream, review.groups, keys, Row(partial(_group_place, review), _group_judgement, _checks))
    stream.write(b'\n],\n"other_welds": [')
    keys = [(bool(weld.group), id(weld.verdict)) for weld in review.other_welds]
    write_rows(stream, review.other_welds, keys, Row(_weld_place, _weld_judgement, _weld_checks))
    stream.write(b"\n]")
    for name, values in cast("dict[str, list[object]]", _tail(review)).items():
        rows = b",".join(b"\n  " + spell(value) for value in values)
        stream.write(b',\n"%b": [%b]' % (name.encode(), rows and rows + b"\n"))
    stream.write(b"\n}\n")


def _checks(result: Result) -> Sequence[Check]:
    return result.verdict.checks


def _head(review: Review) -> dicts.HeadDict:
    settings = {name: value for name, value in plain(review.config).items() if name not in _UNLISTED_SETTINGS}
    return {
        "format": FORMAT,
        "code": review.code,
        "version": compas_weld.__version__,
        "summary": summary_data(review),
        "exit_code": review.exit_code,
        "inputs": [{"role": file.role, "name": file.name, "sha256": file.sha256} for file in review.inputs],
        "settings": settings,
    }


def _tail(review: Review) -> dicts.TailDict:
    structure = review.structure
    statuses = {group.id: group.verdict.status for group in review.groups}
    return {
        "other_ends": [
            {
                "member": end.member.id,
                "member_name": end.member.label,
                "end": end.end,
                "location_mm": point(end.location),
                "reason": str(end.reason),
                "group": end.group or None,
                "status": statuses.get(end.group, NOT_CHECKED),
            }
            for end in review.other_ends
        ],
        "unreadable": [{"id": lost.id, "name": lost.name, "cause": str(lost.cause)} for lost in structure.unreadable],
        "left_out": [{"what": str(what), "count": count} for what, count in sorted(structure.left_out.items())],
        "conditions": texts(review.conditions),
        "assumptions": texts(review.assumptions),
        "warnings": texts(review.warnings),
    }


def _place(review: Review, result: JointResult) -> dicts.JointPlaceDict:
    junction = result.junction
    return {
        "id": junction.id,
        "type_mark": review.type_marks[junction.id],
        "kind": junction.kind,
        "member": junction.member.id,
        "member_name": junction.member.label,
        "member_names": texts(filter(None, (*junction.member.marks, junction.member.name))),
        "end": junction.end,
        "support": junction.support.id,
        "support_name": junction.support.label,
        "plate": junction.plate.element if junction.plate else None,
        "storey": junction.member.storey,
        "grid": review.structure.place_name(junction.frame.origin),
        "face": junction.face,
        "location_mm": point(junction.frame.origin),
        "skew_deg": round(junction.acute[0], 2),
        "plan_skew_deg": round(junction.acute[1], 2),
        "grade": result.grade,
        "section": _section(junction.section, junction.member.section_name).copy(),
        "notes": texts((*junction.notes, *result.notes)),
    }


@lru_cache(maxsize=1024)
def _section(section: Section, name: str) -> dicts.SectionDict:
    return {
        "shape": section.shape,
        "name": name or section.label,
        "depth_mm": number(section.depth),
        "width_mm": number(section.width),
        "web_mm": number(section.web),
        "flange_mm": number(section.flange),
        "bottom_width_mm": number(section.lower_width),
        "bottom_flange_mm": number(section.lower_flange),
        "radius_mm": number(section.radius),
    }


def _judgement(review: Review, result: JointResult) -> dicts.JointVerdictDict:
    joint, verdict = result.joint, result.verdict
    return {
        **outcome_data(verdict),
        "connection": joint.connection if joint else None,
        "span_mm": number(joint.span) if joint else None,
        "welds": [weld_data(line, verdict) for line in weld_lines(result, review.config.rules.scallop_mm)],
        "seams": _seams(joint, verdict) if joint else [],
        "fatigue": fatigue_data(verdict.fatigue),
    }


def _seams(joint: Joint, verdict: Verdict) -> list[dicts.SeamDict]:
    return [
        {
            "part": weld.part,
            "type": weld.type,
            "size_mm": number(weld.size),
            "required_size_mm": number(verdict.required_size(weld.part)),
            "source": weld.source,
            **classes_data(verdict, weld.part),
        }
        for weld in built_up_welds(joint)
    ]


def _group_place(review: Review, result: GroupResult) -> dicts.GroupPlaceDict:
    attached, support = result.attached, result.support
    return {
        "id": result.id,
        "type_mark": review.type_marks[result.id],
        "kind": result.attachment.kind,
        "attached": attached.id,
        "attached_name": attached.label,
        "support": support.id,
        "support_name": support.label,
        "joint": result.attachment.joint or None,
        "assembly": attached.assembly,
        "storey": attached.storey or support.storey,
        "grid": review.structure.place_name(result.frame.origin),
        "location_mm": point(result.frame.origin),
        "modelled_welds": list(result.modelled),
        "notes": texts(result.notes),
    }


def _group_judgement(result: GroupResult) -> dicts.GroupVerdictDict:
    group, verdict = result.group, result.verdict
    return {
        **outcome_data(verdict),
        "lines": [_line(line, verdict) for line in group.lines] if group else [],
        "fatigue": fatigue_data(verdict.fatigue),
    }


def _line(line: WeldLine, verdict: Verdict) -> dicts.LineDict:
    return {
        **weld_data(line, verdict),
        "length_mm": number(line.length),
        "form": line.form.value,
        "plate_mm": number(line.plate.thickness),
        "face_mm": number(line.face.thickness),
        "dihedral_deg": [round(angle, 2) for angle in line.angles],
        "site_weld": line.weld.site,
    }


def _weld_place(weld: OtherWeld) -> dicts.WeldPlaceDict:
    return {
        "id": weld.id,
        "group": weld.group or None,
        "name": weld.name,
        "parts": list(weld.parts),
        "location_mm": point(weld.location),
        "type": weld.type,
        "leg_mm": number(weld.leg),
        "dihedral_deg": number(weld.dihedral),
        "length_mm": number(weld.length),
    }


def _weld_judgement(weld: OtherWeld) -> dicts.WeldVerdictDict:
    verdict = weld.verdict
    return {"status": verdict.status, "reasons": texts(verdict.reasons), "remedy": texts(verdict.remedy)}


def _weld_checks(weld: OtherWeld) -> Sequence[Check]:
    """A group has many welds and gives all its checks, so each weld repeats only those that decide."""
    verdict = weld.verdict
    if not weld.group:
        return verdict.checks
    return [check for check in verdict.checks if check is verdict.governing or check.status == FAIL]
