"""What geometry says about one piece that is welded to another."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from compas_weld.connections.framing.ends import End
from compas_weld.connections.groups.load_paths import FlangeForce, LoadPath, Passing, Transfer
from compas_weld.contacts.contact import Contact
from compas_weld.geometry.vectors import Frame
from compas_weld.model.structure import Piece
from weldrules.model.group import Develop


class Duty(NamedTuple):
    """What a kind of connection asks of its welds.

    Attributes:
        paths: How the forces of member ends reach the welds. Each is checked on its own.
        flange_forces: For a stiffener, the beam flanges that it backs.
        develop: What the welds must carry where no force is known.
        section_area: The area in mm² that `Develop.MEMBER` asks them to yield.
        full_strength: Whether they must develop that whatever the forces, as a moment joint must.
        end: The member end whose own section is welded here. Its weld data gives the sizes.
        shear_connection: Whether the config's `design_shear` stands in for forces that are not given.
        may_bear: Whether compression could pass by contact, if the end were fitted for it.
        bare: The indexes of the contacts that lie on a member's plate with nothing behind it.
        held: Whether other welds keep the attached plate from turning about a lone bead.
        paired: Whether it is a branch with another beside it, as in a K joint.
        laid_along: Whether a member lies on its support from end to end, so that no end brings its forces.
        passing: The loads that land on a member beside an end that is held here.
        landing: The loads that these welds bring to a member beside its end.
        lever: The length of a stub whose root is welded here, and whose tip nothing holds.
        notes: What was assumed to find the demand.
    """

    paths: tuple[LoadPath, ...] = ()
    flange_forces: tuple[FlangeForce, ...] = ()
    develop: Develop = Develop.TENSION
    section_area: float = 0.0
    full_strength: bool = False
    end: End | None = None
    shear_connection: bool = False
    may_bear: bool = False
    bare: tuple[int, ...] = ()
    held: bool = False
    paired: bool = False
    laid_along: bool = False
    passing: tuple[Passing, ...] = ()
    landing: tuple[Passing, ...] = ()
    lever: float = 0.0
    notes: tuple[str, ...] = ()

    @property
    def transfers(self) -> list[Transfer]:
        """Those of the paths that carry load cases."""
        return [transfer for path in self.paths if not path.for_cycles for transfer in path.transfers]


class Attachment(NamedTuple):
    """The contacts of one piece on its support, as a kind of connection has recognised them.

    Attributes:
        id: Stable across runs.
        kind: The kind's name in results.json, such as fin_plate.
        title: The kind in words, for people.
        frame: The frame of the weld group. Its origin is the group's location.
        contacts: In the order of the group's lines. A weld that is declared on a model of lines may have none.
        joint: The id of the beam end that it belongs to, or an empty string.
        relied_on: Whether that joint's verdict rests on it.
        excluded: Why it is not checked, or an empty string.
        modelled: The ids of the model's own welds in it.
        duty: What its welds must carry.
        serves: The ids of all the joints that rest on it, as those on both sides of a stiffener do.
        conditions: What the model cannot show, and a pass rests on.
    """

    id: str
    kind: str
    title: str
    attached: Piece
    support: Piece
    frame: Frame
    contacts: tuple[Contact, ...] = ()
    joint: str = ""
    relied_on: bool = False
    excluded: str = ""
    modelled: tuple[str, ...] = ()
    duty: Duty = Duty()
    serves: tuple[str, ...] = ()
    conditions: tuple[str, ...] = ()

    @property
    def ends(self) -> list[End]:
        """The member ends that it holds."""
        loading = [] if self.kind == "seam" else [transfer.end for transfer in self.duty.transfers]
        return [*loading, self.duty.end] if self.duty.end else loading

    def serving(self, joints: tuple[str, ...]) -> Attachment:
        """The same group, as one that some joints rely on."""
        joints = tuple(dict.fromkeys(joints))
        return self._replace(joint=joints[0], relied_on=True, serves=joints) if joints else self

    def keeping(self, lines: Sequence[int]) -> Attachment:
        """The same group with only some of its contacts. A force that had only the others is gone."""
        if len(lines) == len(self.contacts):
            return self

        def renumbered(indexes: tuple[int, ...]) -> tuple[int, ...]:
            return tuple(lines.index(index) for index in indexes if index in lines)

        duty = self.duty
        paths = [p._replace(lines=renumbered(p.lines)) for p in duty.paths if not p.lines or renumbered(p.lines)]
        flanges = [f._replace(enters=renumbered(f.enters), leaves=renumbered(f.leaves)) for f in duty.flange_forces]
        return self._replace(
            contacts=tuple(self.contacts[index] for index in lines),
            duty=duty._replace(paths=tuple(paths), flange_forces=tuple(flanges), bare=renumbered(duty.bare)),
        )
