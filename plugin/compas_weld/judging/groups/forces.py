"""The forces and cycles on a weld group, from those of the member ends that it holds."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from compas_weld.connections.attachment import Attachment
from compas_weld.connections.framing.ends import End
from compas_weld.connections.groups.load_paths import FlangeForce, LoadPath, V, load_axes
from compas_weld.connections.groups.root_lines import centre_of
from compas_weld.geometry.vectors import Vec
from compas_weld.judging.demands import Demands
from compas_weld.judging.groups.backed_flanges import BackedFlanges
from compas_weld.judging.groups.case_sums import (
    added_loads,
    added_ranges,
    at_tip,
    cases_differ,
    moved_ranges,
    without_compression,
)
from compas_weld.judging.groups.passing_loads import PassingLoads, is_beam_end
from compas_weld.model.config import Config
from compas_weld.model.structure import Structure
from compas_weld.review.results import JointResult
from compas_weld.weld_data.groups.welds import GroupWelds
from weldrules.model.check import Step
from weldrules.model.loads import Loads, MovedSpectrum, Spectrum
from weldrules.model.rule import Code
from weldrules.phrase import say

_WHOLE = say("The plate takes the whole force of the flange that is welded to it.")
_ON_COLUMN = say("The stiffeners take the part of the flange's force that the bare column cannot.")


class Carried(NamedTuple):
    """A demand whose `lines` are still the indexes of contacts. `at` is in the group's frame."""

    loads: Loads | None
    spectrum: Spectrum | None
    at: Vec
    lines: tuple[int, ...] = ()
    steps: tuple[Step, ...] = ()
    notes: tuple[str, ...] = ()
    of_hinge: bool = False


class Forces(NamedTuple):
    """`lacking` names the member ends that load the group, but have no forces.

    `unlike` says that its members' cases differ, and `worst` that their mixes and passing loads are carried too.
    """

    carried: tuple[Carried, ...] = ()
    lacking: tuple[str, ...] = ()
    unlike: bool = False
    worst: bool = False

    @property
    def known(self) -> bool:
        return any(each.loads is not None for each in self.carried)


class GroupForces:
    """Equal loads are one object, so that like groups compare equal."""

    def __init__(
        self,
        structure: Structure,
        demands: Demands,
        joints: Mapping[str, JointResult],
        groups: Sequence[Attachment],
        welds: GroupWelds,
        code: Code,
        config: Config,
    ) -> None:
        self._structure, self._demands, self._joints = structure, demands, joints
        self._welds, self._code, self._config = welds, code, config
        self._loads: dict[object, Loads] = {}
        self._spectra: dict[object, Spectrum] = {}
        self._backed = BackedFlanges(joints, welds, code, config.rules)
        self._passing = PassingLoads(structure, demands, joints)
        self._burdened = {
            key: joints[key]._replace(joint=each.joint)
            for key, each in self._passing.on_joints(groups).items()
            if each.joint
        }
        self._worst_backed = (
            BackedFlanges({**joints, **self._burdened}, welds, code, config.rules) if self._burdened else self._backed
        )

    def on(self, attachment: Attachment, bearing: bool = False, worst: bool = False) -> Forces:
        """With `bearing`, the end's axial compression passes by contact."""
        carried: list[Carried] = []
        lacking: list[str] = []
        spared: list[str] = []
        unlike = False
        for path, mixed in product(attachment.duty.paths, (False, True) if worst else (False,)):
            found, without, differ = self._along(path, attachment, bearing, mixed)
            unlike = unlike or (differ and not path.for_cycles)
            if path.for_cycles:
                found, without = found._replace(loads=None), []
            if found.loads is not None or found.spectrum is not None:
                carried.append(found)
            (spared if path.optional else lacking).extend(without)
        carried += self._behind_flanges(attachment, self._worst_backed if worst else self._backed)
        lacking += self._backed.unknown(attachment.duty.flange_forces)
        forces = Forces(tuple(carried), unlike=unlike, worst=worst)
        return forces._replace(lacking=tuple(dict.fromkeys(lacking if forces.known else lacking + spared)))

    def _along(
        self, path: LoadPath, attachment: Attachment, bearing: bool, mixed: bool
    ) -> tuple[Carried, list[str], bool]:
        at, to_group = path.transfers[0].at, load_axes(attachment.frame).T
        loads, spectra, lacking, notes = [], [], [], list(attachment.duty.notes)
        for transfer in path.transfers:
            matrix, end = np.round(to_group @ transfer.about(at).matrix, 9), transfer.end
            own, spectrum = self._of_end(end)
            if own is None and attachment.duty.shear_connection and (own := self._design_shear(end)):
                notes.append(
                    say("The shear is {share:g} of the beam's shear strength.", share=self._config.design_shear)
                )
            if own is None:
                lacking.append(f"{end.bar.member.label} ({end.name})")
            else:
                own = self._with_passing(own, end, attachment) if mixed else own
                loads.append(
                    Loads(own.cases, (without_compression(own) if bearing else own.forces) @ matrix.T, own.short_term)
                )
            if spectrum is not None:
                spectra.append(moved_ranges(spectrum, matrix, nominal=attachment.duty.end is not None))
        total = self._one_loads(added_loads(loads, mixed)) if loads else None
        cycles = self._one_spectrum(added_ranges(spectra)) if spectra else None
        steps = tuple(step._replace(value=float(f"{step.value:.6g}")) for step in path.steps)
        carried = Carried(total, cycles, _local(attachment, at), path.lines, steps, tuple(dict.fromkeys(notes)))
        return carried, lacking, cases_differ(loads)

    def _with_passing(self, own: Loads, end: End, attachment: Attachment) -> Loads:
        own = at_tip(own, attachment.duty.lever) or own
        return self._passing.added(own, [each for each in attachment.duty.passing if each.end.key == end.key])

    def has_passing(self, attachment: Attachment) -> bool:
        """Whether a load that lands beside an end may add to what the group carries."""
        if any(flange.joint in self._burdened for flange in attachment.duty.flange_forces):
            return True
        if any(each.brace for each in attachment.duty.passing):
            return True
        ends = attachment.ends if attachment.duty.passing or attachment.duty.lever else ()
        loaded = ((end, self._of_end(end)[0]) for end in ends)
        return any(own is not None and self._with_passing(own, end, attachment) is not own for end, own in loaded)

    def passing_conditions(self, attachment: Attachment) -> tuple[str, ...]:
        return self._passing.conditions(attachment.duty.passing)

    def _of_end(self, end: End) -> tuple[Loads | None, Spectrum | None]:
        member, demands = end.bar.member, self._demands
        if is_beam_end(end, self._joints):
            return demands.loads(self._structure, member, end.name), demands.spectrum(member, end.name)
        return demands.named_loads(self._structure, member, end.name), demands.named_spectrum(member, end.name)

    def _design_shear(self, end: End) -> Loads | None:
        """A share of what the web, over the beam's whole depth, carries by the code."""
        share, section = self._config.design_shear, end.section
        grade, web_grade = self._welds.member_grades(end.bar.member)
        steel = web.at(section.web) if (web := web_grade or grade) and section.web else None
        if share is None or steel is None or self._code.resistance is None:
            return None
        stress = self._code.resistance.plate(steel, section.web, self._config.rules)[-1].value / math.sqrt(3)
        forces = np.zeros((1, 6))
        forces[0, V] = share * section.web_count * section.depth * section.web * stress
        return Loads(("design_shear",), forces, np.array([False]))

    def needed_by(self, attachment: Attachment) -> tuple[str, ...]:
        """The joints that rely on a group. One whose bare column is enough does not rely on its stiffeners."""
        flanges = attachment.duty.flange_forces
        spared = {flange.joint for flange in flanges} - {
            each.joint for each in flanges if self._backed.force(each) != 0 or self._worst_backed.force(each) != 0
        }
        return tuple(joint for joint in attachment.serves if joint not in spared)

    def _behind_flanges(self, attachment: Attachment, flanges: BackedFlanges) -> Iterator[Carried]:
        """A line by which a force enters takes that force. Those by which forces leave take what does not cancel."""
        backed = [(flange, flanges.force(flange)) for flange in attachment.duty.flange_forces]
        for flange, force in backed:
            if force is None:
                continue
            if flange.enters:
                yield self._pull(attachment, flange, force, flange.enters)
            opposed = sum(its or 0.0 for other, its in backed if flanges.adds_to(flange, other))
            if flange.leaves:
                yield self._pull(attachment, flange, force + opposed, flange.leaves)

    def _pull(self, attachment: Attachment, flange: FlangeForce, force: float, lines: tuple[int, ...]) -> Carried:
        forces = load_axes(attachment.frame).T[:, :3] @ np.multiply(flange.direction, force)
        loads = self._one_loads(Loads((flange.part,), forces[None], np.array([False])))
        at = _local(attachment, centre_of([attachment.contacts[index] for index in lines]))
        return Carried(
            loads,
            None,
            at,
            lines,
            (Step("Ps", round(force / 1e3, 3), "kN"),),
            (_WHOLE if flange.whole else _ON_COLUMN,),
            of_hinge=self._config.rules.full_strength,
        )

    def _one_loads(self, loads: Loads) -> Loads:
        forces = np.round(loads.forces, 0) + 0.0
        key = loads.cases, forces.tobytes(), loads.short_term.tobytes()
        return self._loads.setdefault(key, Loads(loads.cases, forces, loads.short_term))

    def _one_spectrum(self, spectrum: MovedSpectrum) -> Spectrum:
        arrays = spectrum.cycles, np.round(spectrum.ranges, 1), np.round(spectrum.loads, 3), spectrum.amounts
        key = *(array.tobytes() for array in arrays), spectrum.in_phase, spectrum.notes
        return self._spectra.setdefault(key, spectrum)


def _local(attachment: Attachment, point: Vec) -> Vec:
    x, y, z = (round(value, 2) + 0.0 for value in attachment.frame.local(point))
    return x, y, z
