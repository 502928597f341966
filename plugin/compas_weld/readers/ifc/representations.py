"""The representations of an element, and the one among them that holds its solid."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

_NOT_BODIES = frozenset(
    ("axis", "box", "boundingbox", "footprint", "annotation", "profile", "clearance", "cog", "lighting", "surveypoints")
) | {"curve2d", "curve3d", "curve", "point", "geometriccurveset", "annotation2d", "edge", "vertex"}


class Representation(NamedTuple):
    identifier: Any
    entity: Any


def representations_of(element: Any) -> Iterator[Representation]:
    product = element[6]
    for entity in product[2] if product is not None else ():
        yield Representation(entity[1], entity)


def body_of(element: Any) -> Any:
    """The representation that holds an element's solid, or None."""
    return body_among(representations_of(element))


def body_among(representations: Iterable[Representation]) -> Any:
    found = None
    for identifier, entity in representations:
        if identifier == "Body":
            return entity
        if str(identifier).lower() not in _NOT_BODIES and str(entity[2]).lower() not in _NOT_BODIES:
            found = found or entity
    return found
