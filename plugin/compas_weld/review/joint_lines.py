"""A beam end's weld lines where they really lie: on the skewed face, in the joint's frame."""

from __future__ import annotations

import math
from functools import lru_cache

from compas_weld.geometry.vectors import Vec, square_to, sub, unit
from weldrules.model import beam_end_lines
from weldrules.model.joint import Joint
from weldrules.model.lines import Run, Side, WeldLine


def lines_of(joint: Joint, scallop: float) -> tuple[WeldLine, ...]:
    return _lines(joint.bare(), scallop)


@lru_cache(maxsize=256)
def _lines(joint: Joint, scallop: float) -> tuple[WeldLine, ...]:
    return tuple(_line(joint, line) for line in beam_end_lines.lines_of(joint, scallop))


def _line(joint: Joint, line: WeldLine) -> WeldLine:
    tilt = 0.0
    if line.name == "bottom_flange" and joint.bottom_skew is not None:
        tilt = joint.skew - joint.bottom_skew
    first, second = (_on_face(side, joint.plan_skew, joint.skew, tilt) for side in line.sides)
    return line._replace(sides=(first, second))


@lru_cache(maxsize=1024)
def _on_face(side: Side, plan_skew: float, skew: float, tilt: float) -> Side:
    """`tilt` is that of the side's plate, from the top flange."""
    by_y, by_z = (1 / math.tan(math.radians(angle)) for angle in (plan_skew, skew))
    plate: Vec = (math.cos(math.radians(tilt)), 0.0, math.sin(math.radians(tilt)))
    runs = []
    for run in side.runs:
        start, end = ((by_y * y + by_z * z, y, z) for _, y, z in (run.start, run.end))
        runs.append(Run(start, end, square_to(unit(sub(end, start)), plate), square_to(plate, run.outward)))
    return side._replace(runs=tuple(runs))
