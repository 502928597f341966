"""Running a design code over a model's joints and its other welds."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence
from functools import partial

from compas_weld.demands import Demands
from compas_weld.joints.ends import REACH
from compas_weld.joints.site import Site
from compas_weld.nearby import Nearby, around
from compas_weld.progress import Progress
from compas_weld.review import JointResult, OtherWeld
from compas_weld.structure import Structure
from compas_weld.welds import others
from compas_weld.welds.assembly import Assembler
from compas_weld.welds.found import Modelled
from compas_weld.welds.panels import load_panels
from weldrules.check import INCOMPLETE, NOT_CHECKED, PASS, missing
from weldrules.engine import judge, judge_weld
from weldrules.joint import Joint
from weldrules.phrase import say
from weldrules.rule import Code
from weldrules.settings import Settings
from weldrules.verdict import Verdict

_HOW_TO_DECLARE = say("If the end is welded, name the member in the weld table with connection = moment or pinned.")
_GROOVE = say("A groove weld outside the joints is not checked.")


def judge_sites(
    structure: Structure,
    sites: Sequence[Site],
    assembler: Assembler,
    modelled: Mapping[str, Modelled],
    demands: Demands,
    code: Code,
    settings: Settings,
    progress: Progress,
) -> list[JointResult]:
    """Like joints share one joint and one verdict."""
    found = [modelled.get(site.id, Modelled({}, frozenset())) for site in sites]
    assembled = [assembler.assemble(site, own.welds) for site, own in zip(sites, found)]
    loads_for, needs_loads = partial(demands.loads, structure), demands.given(structure)
    column_loads = partial(demands.column_loads, structure)
    joints = load_panels(sites, [item.joint for item in assembled], structure.members, column_loads)
    judged: dict[Joint, tuple[Joint, Verdict]] = {}
    excluded: dict[tuple[str, bool], Verdict] = {}
    results = []
    rows = list(zip(sites, assembled, joints, found, _doubts(structure, sites)))
    for site, item, joint, own, doubt in progress(rows, "Checking joints"):
        loads, spectrum = loads_for(site.member, site.end), demands.spectrum(site.member, site.end)
        grade = item.grade.name if item.grade else None
        if joint is None:
            remedy = (_HOW_TO_DECLARE,) * site.declarable
            verdict = Verdict(NOT_CHECKED, reasons=(item.excluded,), remedy=remedy)
            results.append(
                JointResult(site, None, excluded.setdefault((item.excluded, site.declarable), verdict), grade)
            )
            continue
        if needs_loads or spectrum:
            joint = joint._replace(loads=loads, needs_loads=needs_loads, spectrum=spectrum)
        joint, verdict = judged.get(joint) or judged.setdefault(joint, (joint, judge(joint, code, settings)))
        if doubt:
            verdict = _doubted(verdict, doubt)
        results.append(JointResult(site, joint, verdict, grade, item.notes + own.notes))
    return results


def judge_other_welds(
    structure: Structure, used: Container[str], code: Code, settings: Settings
) -> tuple[list[OtherWeld], list[str]]:
    """The welds that no joint took, and warnings of any weld that lies far from its parts."""
    elements: dict[str, others.Element] = {part.id: part for part in structure.parts}
    elements.update((member.id, member) for member in structure.members)
    welds = []
    warnings: list[str] = []
    for weld in sorted(structure.welds, key=lambda weld: weld.id):
        if weld.id in used:
            continue
        if others.lies_apart(weld, elements):
            warnings.append(say("Weld {id} lies far from the parts that it joins.", id=weld.id))
        if not weld.solids and not weld.measure and any(weld.sizes):
            warnings.append(say("A weld with no solid has a size that may be a leg or a throat. It is read as a leg."))
        leg, dihedral, length, at = others.measure_weld(weld)
        if weld.type == "fillet":
            verdict = judge_weld(leg, dihedral, length, others.plates(weld, at, elements), code, settings)
        else:
            leg, verdict = None, Verdict(NOT_CHECKED, reasons=(_GROOVE,))
        welds.append(OtherWeld(weld.id, weld.name, weld.parts, at, weld.type, leg, dihedral, length, verdict))
    return welds, warnings


def _doubts(structure: Structure, sites: Sequence[Site]) -> list[str]:
    """For each site, what damage to the file may have taken from it."""
    anywhere = next((item.cause for item in structure.unreadable if item.anywhere), "")
    lost = [item for item in structure.unreadable if item.near]
    zones = [around(site.frame.origin, site.section.depth + 2 * REACH) for site in sites] if lost else []
    near = Nearby(lost, [around(item.near, 0.0) for item in lost if item.near]).touching(zones) or [[]] * len(sites)
    return [
        site.member.damage or site.support.damage or (items[0].cause if items else anywhere)
        for site, items in zip(sites, near)
    ]


def _doubted(verdict: Verdict, cause: str) -> Verdict:
    """Lost data must never make a pass."""
    message = say("The file is damaged at this joint, so data may be lost: {cause}", cause=cause)
    return verdict._replace(
        status=INCOMPLETE if verdict.status == PASS else verdict.status,
        checks=(*verdict.checks, missing("model_data", "The model file", message)),
        reasons=(*verdict.reasons, message),
        remedy=(*verdict.remedy, say("Export the model again.")),
    )
