"""A joint's welds as a throat section, with the stress that each unit force makes in each bead's own axes."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from weldrules.beads import Run, duty, runs, scallop_of, throats
from weldrules.formulas.group import Line, Properties, influence, properties
from weldrules.joint import Joint, Weld
from weldrules.section import elastic_properties


class ThroatSection(NamedTuple):
    """`unit` has shape (6 forces, 3 stresses, points); the stresses are σ⊥, τ⊥ and τ∥ on the throat.

    Points 2i and 2i + 1 are the ends of `runs[i]`, and `points` gives each part's slice of them. `eccentric` names
    the flanges whose stress is raised because they are welded on one side.
    """

    runs: tuple[Run, ...]
    unit: np.ndarray
    points: dict[str, slice]
    whole: Properties
    web_area: float
    eccentric: tuple[str, ...]

    def place(self, point: int) -> tuple[float, float]:
        run = self.runs[point // 2]
        return (run.y2, run.z2) if point % 2 else (run.y1, run.z1)


def throat_section(joint: Joint, scallop: float) -> ThroatSection | None:
    """None where no weld has a throat."""
    return _throat_section(joint.bare(), scallop)


@lru_cache(maxsize=4096)
def _throat_section(joint: Joint, scallop: float) -> ThroatSection | None:
    beads = [bead for weld in joint.welds for bead in _beads(joint, weld, scallop_of(joint, scallop))]
    if not beads:
        return None
    if len(beads) == 1 or len({(run.part, run.side) for run, _, _ in beads}) == 1:
        # Two half throats at ±a/6 have the section modulus of one line about its own axis.
        beads = [(_moved(run, side * a / 6), weld, a / 2) for run, weld, a in beads for side in (-1, 1)]
    lines = [Line(*run[2:6], a, run.part == "web") for run, _, a in beads]
    unit = influence(lines, *_load_axes(joint))
    eccentric = []
    points: dict[str, slice] = {}
    turns = []
    for index, (run, weld, _) in enumerate(beads):
        points[run.part] = slice(points[run.part].start if run.part in points else 2 * index, 2 * index + 2)
        turns += [_bead_axes(joint, weld, run)] * 2
        sides = throats(joint, weld)
        if run.part != "web" and joint.section.shape != "box" and not all(sides):
            # The plate's force passes half its thickness from the bead, and bends the throat.
            unit[:, 2 * index : 2 * index + 2, 0] *= 1 + 3 * joint.section.plate(run.part)[1] / max(sides)
            eccentric.append(run.part)
    web_area = sum(run.length * a for run, _, a in beads if run.part == "web")
    turned = np.ascontiguousarray(np.einsum("fpk,pjk->fjp", unit, np.array(turns)))
    all_runs = tuple(run for run, _, _ in beads)
    return ThroatSection(all_runs, turned, points, properties(lines), web_area, tuple(dict.fromkeys(eccentric)))


def _beads(joint: Joint, weld: Weld, scallop: float) -> list[tuple[Run, Weld, float]]:
    lines = runs(joint, weld.part, scallop)
    sides = [a * duty(weld, side) for side, a in enumerate(throats(joint, weld))]
    if weld.type == "cjp" and weld.part != "web":
        # A groove weld runs on behind the web, where a fillet is broken.
        inner = lines[0]._replace(side=1, z1=lines[-1].z1, z2=lines[-1].z1, nz=-lines[0].nz)
        lines = [lines[0], inner if len(lines) > 1 else lines[0]]
    return [(run, weld, sides[run.side]) for run in lines if sides[run.side] > 0 and run.length > 0]


def _moved(run: Run, by: float) -> Run:
    dy, dz = run.ny * by, run.nz * by
    return run._replace(y1=run.y1 + dy, z1=run.z1 + dz, y2=run.y2 + dy, z2=run.z2 + dz)


def _load_axes(joint: Joint) -> tuple[tuple[float, float], float]:
    """The member's centroid, and the y of its shear centre."""
    section = joint.section
    area, z, _ = elastic_properties(section)
    if section.shape != "channel":
        return (0.0, z), 0.0
    web = joint.toes * (section.web - section.overall_width) / 2
    y = web * section.web * section.web_height / area
    if len(joint.welds) == 1:
        return (y, z), web
    b, h = section.width - section.web / 2, section.depth - section.flange
    return (y, z), web - joint.toes * 3 * b * b * section.flange / (6 * b * section.flange + h * section.web)


def _bead_axes(joint: Joint, weld: Weld, run: Run) -> tuple[tuple[float, ...], ...]:
    """The directions of σ⊥, τ⊥ and τ∥ in the joint's axes."""
    groove = weld.type != "fillet"
    lean = math.radians(90.0 if weld.type == "cjp" else joint.skew if run.part == "web" else joint.plan_skew)
    sin, cos = math.sin(lean), math.cos(lean)
    along, plate = ((cos, 0.0, sin), (sin, 0.0, -cos)) if run.part == "web" else ((cos, sin, 0.0), (sin, -cos, 0.0))
    out = (0.0, run.ny, run.nz)
    half = math.radians(90.0 if groove else joint.angles(run.part)[run.side] / 2)
    sin, cos = math.sin(half), math.cos(half)
    return (
        tuple(sin * p - cos * o for p, o in zip(plate, out)),
        tuple(cos * p + sin * o for p, o in zip(plate, out)),
        along,
    )
