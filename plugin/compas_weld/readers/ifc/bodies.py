"""The measured shape of an element. A shape that several elements share is read once."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from compas_weld import limits
from compas_weld.geometry.measuring.compound_bodies import Measured, is_closed, measure_body, measure_each
from compas_weld.geometry.measuring.holes import drill_of, drilled
from compas_weld.geometry.measuring.shapes import Shape, boxed
from compas_weld.geometry.mesh import Mesh
from compas_weld.geometry.vectors import WORLD, Frame, Vec, dot
from compas_weld.readers.ifc.kernel import kernel_mesh
from compas_weld.readers.ifc.placements import Placements
from compas_weld.readers.ifc.representations import body_of
from compas_weld.readers.ifc.solids import Body, Solids, Source, require_shallow
from weldrules.model.section import Section

# An opening no wider than this is a bolt hole or a snipe, which changes no section and no size.
_HOLE = 30.0


class Placed(NamedTuple):
    """A shape, and the rigid or mirrored frame that puts it and its `attachments` in the world."""

    shape: Shape
    frame: Frame
    profile_name: str = ""
    flat: tuple[float, ...] = ()
    attachments: tuple[Shape, ...] = ()
    nesting: int = 0

    def within(self, outer: Frame, mappings: int = 0) -> Placed:
        frame = outer if self.frame == WORLD else outer.place(self.frame)
        return Placed(self.shape, frame, self.profile_name, self.flat, self.attachments, self.nesting + mappings)


class Tool(NamedTuple):
    """An opening's solid, within the shape that it cuts. An extrusion has `axes`, and a `notch` is no mere hole."""

    solid: Mesh
    axes: Frame | None
    notch: bool


class Known(NamedTuple):
    """The shapes that have been measured, by the entities that give them and by their corners."""

    read: dict[object, Placed]
    measured: dict[object, Measured]


class Bodies:
    def __init__(self, placements: Placements, openings: dict[int, list[Any]]) -> None:
        self.placements, self.solids = placements, Solids(placements)
        self._openings = openings
        # By the number of a representation, and by the numbers of its items, which Tekla shares.
        self._read: dict[object, Placed] = {}
        self._measured: dict[object, Measured] = {}
        self._separate: dict[object, list[Shape]] = {}
        self._cut: dict[object, Measured] = {}
        self._followed: dict[int, Source] = {}

    def placed(self, element: Any, representation: Any) -> Placed:
        """Raises ValueError with the cause where the shape cannot be read."""
        whole = self._unplaced(representation, 0)
        if openings := self._openings.get(element.id()):
            whole = self._opened(element, representation, whole, openings)
        frame = self.placements.of(element[5])
        return whole.within(frame)

    def study(self, elements: Sequence[Any]) -> Known:
        """Measures these elements' own shapes. A fault is met again when its element is read."""
        for element in elements:
            with contextlib.suppress(Exception):
                self._unplaced(body_of(element), 0)
        return Known(self._read, self._measured)

    def learn(self, known: Known) -> None:
        """Starts from what another process has studied."""
        self._read, self._measured = known

    def follow(self, representation: Any) -> None:
        """Reads ahead where a mapped shape is put, which needs no measuring."""
        if source := self._rigid_source(representation):
            self._followed[representation.id()] = source

    def _unplaced(self, representation: Any, depth: int) -> Placed:
        """A representation's shape within its own coordinates."""
        require_shallow(depth)
        key = representation.id()
        if key not in self._read:
            source = self._followed.pop(key, None) or self._rigid_source(representation)
            if source:
                self._read[key] = self._unplaced(source.representation, depth + 1).within(source.frame, mappings=1)
            else:
                self._read[key] = self._of_items(representation[3])
        placed = self._read[key]
        require_shallow(depth + placed.nesting)
        return placed

    def _rigid_source(self, representation: Any) -> Source | None:
        """What a lone mapped item shows, unless it scales it."""
        items = representation[3]
        if len(items) != 1 or items[0].is_a() != "IfcMappedItem":
            return None
        source = self.solids.mapped(items[0])
        return source if _rigid(source.frame) else None

    def _of_items(self, items: Any) -> Placed:
        key = tuple(item.id() for item in items)
        if key not in self._read:
            body = self.solids.body(items)
            shape, attachments = self._measure(body)
            self._read[key] = Placed(shape, WORLD, body.profile_name, body.flat, attachments, body.nesting)
        return self._read[key]

    def boxed(self, element: Any, representation: Any) -> Placed:
        """A bolt's solids in their box. Their section is of no use, and slow to measure."""
        items = representation[3]
        key = "boxed", *(item.id() for item in items)
        if key not in self._read:
            body = self.solids.body(items)
            if not body.solids:
                raise ValueError("its shape holds no solid")
            self._read[key] = Placed(boxed(list(map(_sound, body.solids))), WORLD)
        return self._read[key].within(self.placements.of(element[5]))

    def separated(self, placed: Placed) -> list[Shape]:
        """Each closed solid of a body on its own. Empty where it is all one."""
        key = placed.shape.solids
        if key not in self._separate:
            solids = [solid for shape in (placed.shape, *placed.attachments) for solid in shape.solids]
            if len(solids) == 1 and placed.shape.kind not in ("plate", "angle", "haunch"):
                solids = solids[0].shells()
            self._separate[key] = measure_each(solids) if len(solids) > 1 and all(map(is_closed, solids)) else []
        return self._separate[key]

    def a_corner(self, element: Any, representation: Any) -> Vec:
        """A point of an element in the world, for the cost of reading one of its items."""
        solid = self.solids.body(representation[3][:1]).solids[0]
        return self.placements.of(element[5]).point(tuple(solid.vertices[0].tolist()))

    def in_world(self, element: Any, representation: Any) -> tuple[Mesh, ...]:
        frame = self.placements.of(element[5])
        return tuple(_sound(solid.placed(frame)) for solid in self.solids.body(representation[3]).solids)

    def _measure(self, body: Body) -> Measured:
        """Exports often repeat one solid in full for each element."""
        if not body.solids:
            raise ValueError("its shape holds no solid")
        key = body.prisms, *(hash((_sound(solid).vertices.tobytes(), solid.edges.tobytes())) for solid in body.solids)
        if key not in self._measured:
            self._measured[key] = measure_body(body.solids, body.extrusions)
        return self._measured[key]

    def _opened(self, element: Any, representation: Any, whole: Placed, openings: list[Any]) -> Placed:
        """A shape less its openings. Like elements with like openings share the result."""
        around = self.placements.of(element[5]).place(whole.frame)
        tools = [tool for opening in openings for tool in self._tools(opening, around)]
        key = whole.shape.solids, *((tool.solid.vertices.round(2) + 0.0).tobytes() for tool in tools)
        if key not in self._cut:
            self._cut[key] = self._less(element, representation, whole, tools)
        shape, attachments = self._cut[key]
        return whole._replace(shape=shape, attachments=attachments)

    def _tools(self, opening: Any, around: Frame) -> list[Tool]:
        representation = body_of(opening)
        if representation is None:
            return []
        body, own = self.solids.body(representation[3]), self.placements.of(opening[5])
        frame = Frame(around.local(own.origin), *map(around.local_vector, own[1:]))
        return [
            Tool(_sound(solid.placed(frame)), prism and frame.place(prism.frame), _is_notch(solid))
            for solid, prism in zip(body.solids, body.extrusions)
        ]

    def _less(self, element: Any, representation: Any, whole: Placed, tools: list[Tool]) -> Measured:
        pieces = (whole.shape, *whole.attachments)
        notched = any(tool.notch for tool in tools)
        holed = _drilled(pieces, tools)
        if holed is not None and not notched:
            return Measured(holed[0], tuple(holed[1:]))
        if holed is not None:
            solids = tuple(solid for piece in holed for solid in piece.solids)
        else:
            mesh = kernel_mesh(element, representation).seen_from(whole.frame)
            solids = tuple(mesh.shells()) if whole.attachments or len(whole.shape.solids) > 1 else (mesh,)
        if not notched and not whole.attachments:
            return Measured(whole.shape._replace(solids=solids))
        shape, attachments = self._measure(Body(solids))
        return Measured(_with_stated_radius(shape, whole.shape.section), attachments)


def _is_notch(tool: Mesh) -> bool:
    return bool(np.sort(np.ptp(tool.vertices, axis=0))[1] > _HOLE)


def _drilled(pieces: Sequence[Shape], tools: Sequence[Tool]) -> list[Shape] | None:
    """None where an opening is more than a hole right through."""
    holed = list(pieces)
    for tool in tools:
        drill = tool.axes and drill_of(tool.solid, tool.axes)
        if drill is None:
            return None
        for index, piece in enumerate(holed):
            solids = tuple(filter(None, (drilled(solid, drill) for solid in piece.solids)))
            if len(solids) < len(piece.solids):
                return None
            holed[index] = piece._replace(solids=solids)
    return holed


def _with_stated_radius(shape: Shape, stated: Section) -> Shape:
    """A profile's outline is drawn without its radii, so slices do not find them."""
    if shape.stations or shape.section.shape != stated.shape or math.dist(shape.section[1:5], stated[1:5]) >= 0.3:
        return shape
    return shape._replace(section=shape.section._replace(radius=stated.radius))


def _rigid(frame: Frame) -> bool:
    return frame == WORLD or all(abs(dot(axis, axis) - 1) < 1e-9 for axis in frame[1:])


def _sound(solid: Mesh) -> Mesh:
    if not abs(solid.vertices).max() < limits.COORDINATE_MM:
        raise ValueError("its coordinates are not finite, or absurdly large")
    return solid
