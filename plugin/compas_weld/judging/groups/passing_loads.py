"""The forces of a member end with those of the braces, beams and hangers that land beside it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from compas_weld.connections.attachment import Attachment
from compas_weld.connections.framing.ends import End
from compas_weld.connections.groups.holds import is_brace
from compas_weld.connections.groups.load_paths import Arrival, Passing, V, end_frame, load_axes
from compas_weld.judging.demands import Demands
from compas_weld.judging.groups.case_sums import added_loads, either_of
from compas_weld.model.structure import Structure
from compas_weld.review.results import JointResult
from weldrules.model.joint import Joint
from weldrules.model.loads import Loads
from weldrules.phrase import say

IF_INCLUDED = say("A load lands near this end, and the welds do not hold if the member's forces lack it or its offset.")
ENLARGE = say("Enlarge the welds, or check by other means that the end's forces include that load.")


class Burdened(NamedTuple):
    """A joint with the loads beside it added, or None if it has none to add, and the condition for unknown ones."""

    joint: Joint | None
    conditions: tuple[str, ...]


class PassingLoads:
    def __init__(self, structure: Structure, demands: Demands, joints: Mapping[str, JointResult]) -> None:
        self._structure, self._demands, self._joints = structure, demands, joints

    def added(self, own: Loads, passing: Sequence[Passing]) -> Loads:
        """`own` itself where there is nothing to add. Beside an end, the member takes the moment of a load's offset."""
        braces = self._at_end([each for each in passing if each.brace])
        hung = self._at_end([each for each in passing if each.arrival is Arrival.HUNG])
        # An analysis gives these their own node, so they are missing only where the end has less shear than they bring.
        missing = sum(map(_greatest_shear, hung)) > _greatest_shear(own)
        total = added_loads([own, *braces, *(hung if missing else ())], mixed=True)
        on_tip = self._at_end([each for each in passing if each.arrival is Arrival.TIP])
        return either_of(total, added_loads(on_tip, mixed=True)) if on_tip else total

    def conditions(self, passing: Sequence[Passing]) -> tuple[str, ...]:
        """A pass rests on the braces that have no forces."""
        unknown = (each.load.end.bar.member.label for each in passing if each.brace and self._loads(each) is None)
        names = ", ".join(dict.fromkeys(unknown))
        return (say("The end's forces include those of {braces}.", braces=names),) if names else ()

    def on_joints(self, groups: Iterable[Attachment]) -> dict[str, Burdened]:
        """By id, the joints that have forces and a load beside them."""
        beside: dict[str, list[Passing]] = defaultdict(list)
        for group in groups:
            for passing in group.duty.landing:
                beside[_joint_id(passing.end)].append(passing)
        found = {}
        for key, loads in beside.items():
            joint = self._joints[key].joint if key in self._joints else None
            if joint and joint.loads is not None:
                total = self.added(joint.loads, loads)
                burdened = None if total is joint.loads else joint._replace(loads=total)
                found[key] = Burdened(burdened, self.conditions(loads))
        return found

    def _at_end(self, passing: Sequence[Passing]) -> list[Loads]:
        """One set of cases for each member, however many welds bring its force."""
        shares: dict[tuple[str, str], list[Passing]] = defaultdict(list)
        for each in passing:
            shares[each.load.end.key].append(each)
        found = []
        for parts in shares.values():
            if (its := self._loads(parts[0])) is not None:
                end = parts[0].end
                moved = np.sum([each.load.about(end.point).matrix for each in parts], axis=0)
                if parts[0].arrival is not Arrival.TIP:
                    moved[3:] = 0.0
                matrix = np.round(load_axes(end_frame(end)).T @ moved, 9)
                found.append(Loads(its.cases, its.forces @ matrix.T, its.short_term))
        return found

    def _loads(self, passing: Passing) -> Loads | None:
        """A row for `*` is no brace's force, and says nothing of what one beam puts on another's side."""
        end = passing.load.end
        any_row = passing.arrival is not Arrival.HUNG and is_beam_end(end, self._joints)
        read = self._demands.loads if any_row else self._demands.named_loads
        return read(self._structure, end.bar.member, end.name)


def is_beam_end(end: End, joints: Container[str]) -> bool:
    """Rows for `*` are written for beams."""
    return _joint_id(end) in joints or not (end.bar.is_column or is_brace(end))


def _joint_id(end: End) -> str:
    return ":".join(end.key)


def _greatest_shear(loads: Loads) -> float:
    return float(np.abs(loads.forces[:, V]).max(initial=0.0))
