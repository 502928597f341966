"""How the forces at a member end reach a weld group, as linear maps in world coordinates."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from compas_weld.connections.framing.ends import End
from compas_weld.connections.groups.root_lines import centre_of, runs_of
from compas_weld.contacts.contact import Contact
from compas_weld.geometry.vectors import Frame, Vec, add, cross, sub
from weldrules.model.check import Step
from weldrules.model.lines import Form
from weldrules.model.loads import Force

# The columns of `Loads.forces`.
N, V, M, V_MINOR, M_MINOR, T = Force
# A plate on its edge bends away from a force square to it, so it takes next to none while another plate can.
_OUT_OF_PLANE = 0.01
_GAUSS_POINTS = 0.5 - 0.5 / 3**0.5, 0.5 + 0.5 / 3**0.5


class Transfer(NamedTuple):
    """What one member end puts on a group.

    `matrix` turns its six forces, in the order of `Loads`, into a force and a moment about `at`.
    """

    end: End
    matrix: np.ndarray
    at: Vec

    def times(self, share: float) -> Transfer:
        return self._replace(matrix=self.matrix * share)

    def about(self, point: Vec) -> Transfer:
        """The same forces, with their moment taken about another point."""
        force, moment = self.matrix[:3], self.matrix[3:]
        return Transfer(self.end, np.vstack((force, moment + _crossing(sub(self.at, point)) @ force)), point)


class LoadPath(NamedTuple):
    """Transfers that act together, on the contacts with the indexes in `lines`, or on all of them.

    An `optional` path is left out where its ends have no forces, as long as another path has some.
    A path `for_cycles` carries no load cases.
    """

    transfers: tuple[Transfer, ...]
    lines: tuple[int, ...] = ()
    steps: tuple[Step, ...] = ()
    optional: bool = False
    for_cycles: bool = False


class Arrival(Enum):
    """How a load comes to a member: beside an end, from a brace or from what hangs there, or by a plate on its tip."""

    BRACE = auto()
    HUNG = auto()
    TIP = auto()


class Passing(NamedTuple):
    """A load that passes through a member's `end`, and that the end's own forces may lack."""

    end: End
    load: Transfer
    arrival: Arrival

    @property
    def brace(self) -> bool:
        """Only a brace is joined at the node as a rule."""
        return self.arrival is Arrival.BRACE


class FlangeForce(NamedTuple):
    """A stiffener's `share` of the force in a joint's flange. It enters by some lines and leaves by others.

    The force is what the bare column cannot take, or the `whole` of it where the flange is welded to the plate alone.
    """

    joint: str
    part: str
    share: float
    direction: Vec
    enters: tuple[int, ...]
    leaves: tuple[int, ...]
    whole: bool = False


def load_axes(frame: Frame) -> np.ndarray:
    """The matrix that turns the six forces of `Loads` in a frame into a world force and moment. It is orthogonal."""
    x, y, z = np.array(frame[1:])
    matrix = np.zeros((6, 6))
    matrix[:3, N], matrix[:3, V], matrix[:3, V_MINOR] = x, -z, -y
    matrix[3:, T], matrix[3:, M], matrix[3:, M_MINOR] = x, -y, z
    return matrix


def end_frame(end: End) -> Frame:
    return Frame(end.point, end.inward, cross(end.up, end.inward), end.up)


def end_forces(end: End, at: Vec, only: Sequence[int] = range(6)) -> Transfer:
    """The forces of an end as they are, or some of them, acting at a point."""
    matrix = np.zeros((6, 6))
    matrix[:, list(only)] = load_axes(end_frame(end))[:, list(only)]
    return Transfer(end, matrix, at)


def lengthwise(end: End, at: Vec, axial: float = 0.0, shear: float = 0.0, moment: float = 0.0) -> Transfer:
    """A force along the member: so much of its N, of its V, and of its M."""
    matrix = np.zeros((6, 6))
    matrix[:3, [N, V, M]] = np.outer(end.inward, (axial, shear, moment))
    return Transfer(end, matrix, at)


def shared(transfer: Transfer, own: Sequence[Contact], others: Sequence[Contact]) -> Transfer:
    """The part of some forces that `own` lines take, where they and `others` deform as one elastic weld group."""
    if not runs_of(others) or not runs_of(own):
        return transfer
    centre = centre_of([*own, *others])
    matrix = _stiffness(own, centre) @ np.linalg.pinv(_stiffness([*own, *others], centre), 1e-12)
    moved = transfer.about(centre)
    return moved._replace(matrix=matrix @ moved.matrix).about(centre_of(own))


def _stiffness(contacts: Sequence[Contact], centre: Vec) -> np.ndarray:
    """The force and moment on lines of unit throat, for a shift and a turn about `centre`."""
    total = np.zeros((6, 6))
    for contact in contacts:
        for run in runs_of([contact]):
            limp = np.zeros(3) if contact.form is Form.LAP else np.array(run.outward)
            spring = run.length / 2 * (np.eye(3) - (1 - _OUT_OF_PLANE) * np.outer(limp, limp))
            for share in _GAUSS_POINTS:
                arm = sub(add(run.start, sub(run.end, run.start), share), centre)
                movement = np.hstack((np.eye(3), -_crossing(arm)))
                total += movement.T @ spring @ movement
    return total


def _crossing(vector: Vec | np.ndarray) -> np.ndarray:
    """The matrix that takes the cross product with a vector."""
    x, y, z = vector
    return np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
