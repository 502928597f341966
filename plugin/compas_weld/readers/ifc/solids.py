"""IFC representation items as meshes. The common kinds are read directly, which is far quicker than the kernel."""

from __future__ import annotations

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from compas_weld import limits
from compas_weld.geometry.measuring.shapes import Prism
from compas_weld.geometry.mesh import Mesh
from compas_weld.geometry.vectors import UP, WORLD, Frame, Vec, cross, dot, scale, unit
from compas_weld.readers.ifc.kernel import kernel_mesh
from compas_weld.readers.ifc.meshes import face_set, faceted, shells
from compas_weld.readers.ifc.placements import Placements
from compas_weld.readers.ifc.profiles import Profile, read_profile

_BOOLEANS = ("IfcBooleanClippingResult", "IfcBooleanResult")
_EXTRUSIONS = ("IfcExtrudedAreaSolid", "IfcExtrudedAreaSolidTapered")
_MOST_SOLIDS = 20_000


class Body(NamedTuple):
    """`prisms` has an entry for each solid where any is an extrusion, and `profile_name` names the first profile.

    `flat` holds the thickness and width of a rectangular profile, and `nesting` counts the mappings within.
    """

    solids: tuple[Mesh, ...]
    prisms: tuple[Prism | None, ...] = ()
    profile_name: str = ""
    flat: tuple[float, ...] = ()
    nesting: int = 0

    @property
    def extrusions(self) -> tuple[Prism | None, ...]:
        return self.prisms or (None,) * len(self.solids)


class Source(NamedTuple):
    """A representation, and the frame that puts it in its map or in what shows it."""

    frame: Frame
    representation: Any


class _Clip(NamedTuple):
    """A plane, whose normal points into what is kept."""

    point: Vec
    normal: Vec


class Solids:
    def __init__(self, placements: Placements) -> None:
        self._placements = placements
        self._profiles: dict[int, Profile | None] = {}
        self._shared: dict[int, Body] = {}
        self._sources: dict[int, Source] = {}

    def forget(self) -> None:
        self._profiles.clear()
        self._shared.clear()
        self._sources.clear()

    def body(self, items: Any, depth: int = 0) -> Body:
        require_shallow(depth)
        bodies = [self._item(item, depth) for item in items]
        if len(bodies) == 1:
            return bodies[0]
        solids = tuple(solid for body in bodies for solid in body.solids)
        if len(solids) > _MOST_SOLIDS:
            raise ValueError(f"its shape holds over {_MOST_SOLIDS} solids")
        prisms = tuple(prism for body in bodies for prism in body.extrusions)
        name = next((body.profile_name for body in bodies if body.profile_name), "")
        return Body(solids, prisms, name, nesting=max((body.nesting for body in bodies), default=0))

    def profile(self, entity: Any) -> Profile | None:
        key = entity.id()
        if key not in self._profiles:
            self._profiles[key] = read_profile(entity, self._placements)
        return self._profiles[key]

    def mapped(self, item: Any) -> Source:
        """What an IfcMappedItem shows, and where it puts it."""
        target, source = self._placements.mapping(item[1]), self._source(item[0])
        return Source(target if source.frame == WORLD else target.place(source.frame), source.representation)

    def _source(self, source: Any) -> Source:
        key = source.id()
        if key not in self._sources:
            self._sources[key] = Source(self._placements.axes(source[0]), source[1])
        return self._sources[key]

    def _item(self, item: Any, depth: int) -> Body:
        kind = item.is_a()
        if kind == "IfcMappedItem":
            return self._mapped_item(item, depth)
        if kind == "IfcFacetedBrep":
            return self._brep(item)
        if kind in ("IfcFaceBasedSurfaceModel", "IfcShellBasedSurfaceModel"):
            return Body(shells(item[0], self._placements.mm) or (kernel_mesh(item),))
        if kind in ("IfcTriangulatedFaceSet", "IfcPolygonalFaceSet"):
            return Body((face_set(item, self._placements.mm),))
        if not item.is_a("IfcGeometricRepresentationItem"):
            raise ValueError(f"its shape #{item.id()} is an {kind}, which is no geometry")
        if any(item.is_a(line) for line in ("IfcCurve", "IfcPoint", "IfcGeometricSet", "IfcBoundingBox")):
            return Body(())
        return self._swept(item)

    def _brep(self, item: Any) -> Body:
        """Tekla gives each element a representation of its own, and shares the solid within."""
        key = item.id()
        if key not in self._shared:
            self._shared[key] = Body((faceted(item[0][0], self._placements.mm),))
        return self._shared[key]

    def _mapped_item(self, item: Any, depth: int) -> Body:
        key = item[0].id()
        if key not in self._shared:
            self._shared[key] = self.body(item[0][1].Items, depth + 1)
        frame, source = self.mapped(item).frame, self._shared[key]
        require_shallow(depth + 1 + source.nesting)
        prisms = tuple(prism and _mapped_prism(prism, frame) for prism in source.prisms)
        solids = tuple(solid.placed(frame) for solid in source.solids)
        return Body(solids, prisms, source.profile_name, nesting=source.nesting + 1)

    def _swept(self, item: Any) -> Body:
        solid, planes = self._unclipped(item)
        if solid.is_a() not in _EXTRUSIONS:
            return Body((kernel_mesh(item),))
        name, profile = solid[0].ProfileName or "", self.profile(solid[0])
        extruded = self._extrusion(solid, profile, planes) if profile and planes is not None else None
        if profile is None or extruded is None:
            return Body((kernel_mesh(item),), profile_name=name)
        flat = tuple(sorted(2 * size for size in profile.rings[0][2])) if _is_flat(solid[0]) else ()
        return extruded._replace(profile_name=name, flat=flat)

    def _unclipped(self, item: Any) -> tuple[Any, list[_Clip] | None]:
        """The solid under an item's cuts, and the cuts if all are planes."""
        planes: list[_Clip] | None = []
        for _ in range(4 * limits.NESTING):
            if item.is_a() not in _BOOLEANS:
                return item, planes
            tool = item[2]
            flat = item[0] == "DIFFERENCE" and tool.is_a() in ("IfcHalfSpaceSolid", "IfcBoxedHalfSpace")
            if planes is not None and flat and tool[0].is_a() == "IfcPlane":
                frame = self._placements.axes(tool[0][0])
                planes.append(_Clip(frame.origin, frame.z if tool[1] else scale(frame.z, -1)))
            else:
                planes = None
            item = item[1]
        raise ValueError(f"its solid #{item.id()} is cut from itself, or over {4 * limits.NESTING} times")

    def _extrusion(self, solid: Any, profile: Profile, planes: list[_Clip]) -> Body | None:
        """None where a plane cuts along the extrusion rather than across it."""
        position = self._placements.axes(solid[1])
        frame, along = position.place(profile.frame), position.vector(self._placements.direction(solid[2], UP))
        length = solid[3] * self._placements.mm
        if not length > 0:
            raise ValueError(f"its extrusion #{solid.id()} has no length")
        ring, edges, faces = _prism(profile.rings)
        base = ring @ np.array(frame[1:3]) + frame.origin
        tapered = len(solid) > 4
        spread = self._spread(solid, profile, position, base) if tapered else np.zeros(base.shape)
        if spread is None:
            return None
        rays = spread / length + along
        near, far = np.zeros(len(base)), np.full(len(base), length)
        for point, normal in planes:
            leans = rays @ normal
            if not (leans.min() >= 0.2 or leans.max() <= -0.2):
                return None
            reach = (point - base) @ normal / leans
            near, far = (np.maximum(near, reach), far) if leans[0] > 0 else (near, np.minimum(far, reach))
        if planes and (far - near < 0.01).any():
            return None
        mesh = Mesh(np.concatenate((base + near[:, None] * rays, base + far[:, None] * rays)), edges, faces)
        lean = dot(along, frame.z)
        side = frame.x if lean > 0 else scale(frame.x, -1)
        axes = Frame(frame.origin, along, side, frame.y)
        square = abs(lean) > 1 - 1e-9 and not tapered
        return Body((mesh,), (Prism(axes, profile.section if square else None, toes=1 if lean > 0 else -1),))

    def _spread(self, solid: Any, profile: Profile, position: Frame, base: np.ndarray) -> np.ndarray | None:
        """How far each corner of a tapered extrusion moves sideways. None where its two profiles do not match."""
        last = self.profile(solid[4])
        if last is None or list(map(len, last.rings)) != list(map(len, profile.rings)):
            return None
        # The outline of a parametric profile has no radii, and the slices of a taper must find them.
        if profile.section and profile.section.radius:
            return None
        frame = position.place(last.frame)
        return _prism(last.rings)[0] @ np.array(frame[1:3]) + frame.origin - base


def require_shallow(nesting: int) -> None:
    if nesting > limits.NESTING:
        raise ValueError(f"its shape contains itself, or is nested over {limits.NESTING} deep")


def _mapped_prism(prism: Prism, mapping: Frame) -> Prism | None:
    """A mapping may stretch an extrusion's length and leave its section as stated."""
    origin, x, y, z = mapping.place(prism.frame)
    x = unit(x)
    rigid = abs(dot(y, y) - 1) < 1e-9 and abs(dot(z, z) - 1) < 1e-9 and dot(cross(x, y), z) > 1 - 1e-9
    return prism._replace(frame=Frame(origin, x, y, z)) if rigid else None


def _is_flat(profile: Any) -> bool:
    return profile.is_a() == "IfcRectangleProfileDef"


@lru_cache(maxsize=256)
def _prism(rings: tuple[tuple[tuple[float, float], ...], ...]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The points of some rings, and the edges and faces of the prism between two copies of them."""
    count = sum(map(len, rings))
    loops: list[list[int]] = []
    for number, ring in enumerate(rings):
        loop = [sum(map(len, loops)) + i for i in range(len(ring))]
        anticlockwise = sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(ring, (*ring[1:], ring[0]))) > 0
        loops.append(loop if anticlockwise == (number == 0) else loop[::-1])
    sides = [[(a, b, b + count, a + count)] for loop in loops for a, b in zip(loop, (*loop[1:], loop[0]))]
    caps = [loop[::-1] for loop in loops], [[i + count for i in loop] for loop in loops]
    mesh = Mesh.from_faces((), [*sides, *caps])
    return np.array([point for ring in rings for point in ring]), mesh.edges, mesh.faces
