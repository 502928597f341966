"""Members that an IFC file gives as a line with a profile, and no solid."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

from compas_weld.geometry.measuring.slices import recognise
from compas_weld.geometry.vectors import Vec, cross, square_to, sub, unit
from compas_weld.model.section_names import find_section, is_built_up
from compas_weld.model.structure import Member
from compas_weld.readers.ifc.analysis import Line
from compas_weld.readers.ifc.elements import Element
from compas_weld.readers.ifc.placements import Placements
from compas_weld.readers.ifc.profiles import outline, read_profile
from compas_weld.readers.ifc.relations import optional
from compas_weld.readers.ifc.representations import Representation, representations_of


def axis_of(element: Any, representations: Iterable[Representation], placements: Placements) -> tuple[Vec, Vec] | None:
    """The ends of an element's Axis representation, where it has a straight one."""
    for identifier, entity in representations:
        if identifier == "Axis" and len(curves := entity[3]) == 1:
            curve = curves[0]
            if curve.is_a() == "IfcPolyline":
                ends = [placements.point(curve[0][i]) for i in (0, -1)]
            elif curve.is_a() == "IfcIndexedPolyCurve":
                listed = [(*curve[0][0][i], 0.0) for i in (0, -1)]
                ends = [(p[0] * placements.mm, p[1] * placements.mm, p[2] * placements.mm) for p in listed]
            else:
                return None
            frame = placements.of(element[5])
            return frame.point(ends[0]), frame.point(ends[1])
    return None


def axis_line(element: Any, placements: Placements) -> Line | None:
    ends = axis_of(element, representations_of(element), placements)
    if ends is None or not 1.0 < math.dist(*ends) < 1e7:
        return None
    frame, along = placements.of(element[5]), unit(sub(ends[1], ends[0]))
    # A profile's y lies along the placement's y where the member runs along its z.
    lengthwise = abs(frame.local_vector(along)[2]) > 0.9
    return Line(*ends, square_to(along, frame.y if lengthwise else frame.z))


def line_member(element: Element, line: Line, profile: Any, placements: Placements) -> Member:
    """With no solid to measure, the profile gives the section, and failing that its name."""
    labels = element.labels
    names = [optional(profile, "ProfileName") or "", *labels.section_names]
    drawn = read_profile(profile, placements) if profile is not None else None
    section, up = drawn.section if drawn else None, line.up
    if drawn and section is None and (found := recognise(outline(drawn))):
        section = found.section
        up = cross(line.up, unit(sub(line.end, line.start))) if found.turned else up
    elif drawn and abs(drawn.frame.y[0]) > 0.7:
        up = cross(line.up, unit(sub(line.end, line.start)))
    section = section or next(filter(None, map(find_section, names)), None)
    if section is None:
        raise ValueError("it has no solid, and no profile that gives its section")
    return Member(
        id=element.id,
        name=element.name,
        start=line.start,
        end=line.end,
        up=up,
        section=section,
        section_name=next(filter(None, names), ""),
        grades=labels.grades,
        grade_hints=labels.hints,
        storey=labels.storey,
        marks=labels.marks,
        built_up=any(map(is_built_up, names)),
        assembly=labels.assembly,
    )
