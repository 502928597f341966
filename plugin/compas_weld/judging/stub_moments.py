"""Stubs and cantilevers whose forces hold a shear but no moment, as a row for all beams does."""

from __future__ import annotations

from collections.abc import Sequence

from compas_weld.connections.groups.tip_loads import LONGEST_STUB
from compas_weld.judging.groups.case_sums import at_tip
from compas_weld.judging.groups.verdicts import against_worst, on_condition
from compas_weld.judging.joint_verdicts import JointVerdicts
from compas_weld.review.results import JointResult
from weldrules.model.check import PASS
from weldrules.model.joint import Joint
from weldrules.model.verdict import Verdict
from weldrules.phrase import say

_NO_MOMENT = say("The forces give this short member no moment, and the welds do not hold its shear at its tip.")
_GIVE_MOMENT = say("Give the end's moment, in a row that names the member.")
_AT_TIP = say("The short member, whose moment is not given, carries no more than its given shear at its tip.")


def with_stub_moments(joints: Sequence[JointResult], verdicts: JointVerdicts) -> list[JointResult]:
    """The load may lie nearer the root, so this withholds a pass and gives no failure."""
    shared: dict[tuple[int, int], Verdict] = {}
    found = []
    for result in joints:
        key = result.sharing_key
        if key not in shared:
            levered = _loaded_at_tip(result.joint) if result.joint else None
            shared[key] = _against(result.verdict, verdicts.of(levered)) if levered else result.verdict
        found.append(result if shared[key] is result.verdict else result._replace(verdict=shared[key]))
    return found


def _loaded_at_tip(joint: Joint) -> Joint | None:
    loads, span = joint.loads, joint.span
    if loads is None or not span or joint.connection != "moment":
        return None
    # What stands at the tip of so short a member is as likely its load as its support.
    is_stub = joint.cantilever or span <= LONGEST_STUB * joint.section.depth
    levered = at_tip(loads, span) if is_stub else None
    return joint._replace(loads=levered) if levered else None


def _against(verdict: Verdict, levered: Verdict) -> Verdict:
    verdict = against_worst(verdict, levered, "force_data", say("The forces"), _NO_MOMENT, _GIVE_MOMENT)
    return on_condition(verdict, _AT_TIP) if verdict.status == PASS else verdict
