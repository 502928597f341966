"""What the source of the forces adds to the verdicts that rest on them."""

from __future__ import annotations

from collections.abc import Sequence

from compas_weld.judging.demands import Caveats, Demands
from compas_weld.judging.held_back import Result, held_back
from compas_weld.model.structure import ENDS
from compas_weld.review.results import GroupResult, JointResult
from weldrules.model.check import FAIL
from weldrules.model.verdict import Verdict
from weldrules.phrase import say


def with_caveats(results: Sequence[Result], demands: Demands) -> list[Result]:
    """Results that shared a verdict still do."""
    if not any(demands.caveats(None)):
        return list(results)
    changed: dict[tuple[int, Caveats], Verdict] = {}
    found = []
    for result in results:
        caveats = _caveats(result, demands)
        if any(caveats):
            key = id(result.verdict), caveats
            if key not in changed:
                changed[key] = _qualified(result.verdict, caveats)
            result = result._replace(verdict=changed[key])
        found.append(result)
    return found


def _caveats(result: JointResult | GroupResult, demands: Demands) -> Caveats:
    if isinstance(result, JointResult):
        return demands.caveats([(result.junction.member.id, result.junction.end)]) if result.joint else Caveats()
    if not result.group or not result.group.demands:
        return Caveats()
    # A plate carries the forces of a member that is neither of its group's pieces.
    own = demands.caveats([(piece.id, end) for piece in (result.attached, result.support) for end in ENDS])
    return own if any(own) else demands.caveats(None)


def _qualified(verdict: Verdict, caveats: Caveats) -> Verdict:
    if verdict.status != FAIL:
        verdict = verdict._replace(conditions=tuple(dict.fromkeys((*verdict.conditions, *caveats.conditions))))
    for doubt in caveats.doubts:
        verdict = held_back(verdict, "force_data", say("The forces"), doubt.reason, doubt.remedy)
        verdict = verdict._replace(sizing=verdict.sizing._replace(complete=False) if verdict.sizing else None)
    return verdict
