"""ifcopenshell's geometry kernel, for the solids that are not read directly. It is slow to load and to run."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np

from compas_weld import limits
from compas_weld.mesh import Mesh


def kernel_mesh(entity: Any, representation: Any = None) -> Mesh:
    """An item's solid, or an element's with its openings cut, in mm within its own coordinates."""
    import ifcopenshell.geom

    openings = [link.RelatedOpeningElement for link in entity.HasOpenings] if representation else []
    done: set[int] = set()
    for root in (entity, *openings):
        _refuse_cycles(root, done, ())
    try:
        shape = ifcopenshell.geom.create_shape(_settings(), entity, representation)
    except RuntimeError:
        raise ValueError(f"the geometry kernel cannot build #{entity.id()}") from None
    geometry = getattr(shape, "geometry", shape)
    if not len(geometry.faces):
        raise ValueError(f"nothing is left of its solid #{entity.id()}")
    return Mesh.from_triangles(np.array(geometry.verts) * 1000.0, geometry.faces)


@cache
def _settings() -> Any:
    import ifcopenshell.geom

    settings = ifcopenshell.geom.settings()
    settings.set("no-normals", True)
    return settings


def _refuse_cycles(entity: Any, done: set[int], path: tuple[int, ...]) -> None:
    """The kernel overflows its stack on an entity that contains itself."""
    key = entity.id()
    if key in path or len(path) > 4 * limits.NESTING:
        raise ValueError(f"its geometry #{key} contains itself, or is nested over {4 * limits.NESTING} deep")
    if key and key not in done and entity.is_a() not in ("IfcCartesianPoint", "IfcDirection", "IfcOwnerHistory"):
        for inner in _references(tuple(entity)):
            _refuse_cycles(inner, done, (*path, key))
        done.add(key)


def _references(values: tuple[Any, ...]) -> Iterator[Any]:
    for value in values:
        if isinstance(value, tuple):
            yield from _references(value) if value and not isinstance(value[0], (int, float)) else ()
        elif hasattr(value, "is_a"):
            yield value
