"""Stubs and cantilevers whose forces hold a shear but no moment, as a row for all beams does."""

from __future__ import annotations

from collections.abc import Sequence

from compas_weld.judging.groups.verdicts import against_worst, on_condition
from compas_weld.judging.joint_verdicts import JointVerdicts
from compas_weld.review.results import JointResult
from weldrules.model.check import PASS
from weldrules.model.joint import Joint
from weldrules.model.loads import Force, Loads
from weldrules.model.verdict import Verdict
from weldrules.phrase import say

# What stands at the tip of a member this short, in depths, is as likely its load as its support.
_LONGEST_STUB = 6.0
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
    is_stub = joint.cantilever or span <= _LONGEST_STUB * joint.section.depth
    if not is_stub or loads.forces[:, Force.M].any() or not loads.forces[:, Force.V].any():
        return None
    forces = loads.forces.copy()
    forces[:, Force.M] = -span * forces[:, Force.V]
    return joint._replace(loads=Loads(loads.cases, forces, loads.short_term))


def _against(verdict: Verdict, levered: Verdict) -> Verdict:
    verdict = against_worst(verdict, levered, "force_data", say("The forces"), _NO_MOMENT, _GIVE_MOMENT)
    return on_condition(verdict, _AT_TIP) if verdict.status == PASS else verdict
