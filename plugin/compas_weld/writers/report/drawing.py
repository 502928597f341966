"""Scale drawings of a joint: an elevation, a section, and one flange's weld enlarged."""

from __future__ import annotations

import math
from typing import NamedTuple

from markupsafe import Markup

from compas_weld.overlay import drawn_weld
from compas_weld.writers.report.svg import Paper, Point, step, towards
from compas_weld.writers.report.symbols import Symbol, draw_symbol, symbol_of, symbol_width
from compas_weld.writers.terms import Terms
from weldrules.beads import runs, scallop_of, walls, welded_length
from weldrules.joint import Joint, Weld
from weldrules.phrase import PART_NAMES, say
from weldrules.verdict import Verdict

_HEIGHT = 74.0
_MIDDLE = _HEIGHT / 2
_SCALES = (0.25, 0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12.5, 15, 20, 25, 30, 40, 50, 100)
_UP: Point = (0.0, -1.0)
_DOWN: Point = (0.0, 1.0)


class View(NamedTuple):
    caption: str
    svg: Markup


class _Bead(NamedTuple):
    """`given` is false where the weld is drawn at a size that the user has not stated."""

    weld: Weld
    given: bool
    symbol: Symbol

    @property
    def style(self) -> str:
        return "bead" if self.given else "proposed"


def views(joint: Joint, verdict: Verdict, scallop: float, terms: Terms) -> list[View]:
    beads = {weld.part: _bead(joint, verdict, weld, scallop, terms.inches) for weld in joint.welds}
    section = joint.section
    # A sloping member takes more height: its cut is longer, and it climbs or falls across the paper.
    slope = math.radians(min(abs(90 - joint.skew), 75))
    scale = _scale(max(section.depth / math.cos(slope) / (46 - 14 * math.sin(slope)), section.overall_width / 26))
    weaker = min(beads, key=lambda part: _detail_rank(verdict, beads[part]))
    detail, detail_scale = _detail(joint, verdict, beads[weaker], terms)
    papers = (
        (say("Elevation"), _elevation(joint, beads, scallop, scale), scale),
        (say("Section"), _section(joint, beads, scallop, scale, terms), scale),
        (say("Detail, {part}", part=PART_NAMES[weaker]), detail, detail_scale),
    )
    return [
        View(f"{terms(name)} {f'1:{n:g}' if n >= 1 else f'{1 / n:g}:1'}", paper.svg(terms(name)))
        for name, paper, n in papers
    ]


def _scale(least: float) -> float:
    return next((scale for scale in _SCALES if scale >= least), math.ceil(least))


def _bead(joint: Joint, verdict: Verdict, weld: Weld, scallop: float, inches: bool) -> _Bead:
    length = welded_length(joint, weld.part, scallop)
    required = None if weld.known else verdict.required(weld.part)
    symbol = symbol_of(required or weld, length, inches, proposed=required is not None)
    if symbol.type == "cjp" and weld.part == "bottom_flange" and joint.section.shape != "box":
        # Both flanges are welded from above, so this groove opens away from the arrow.
        symbol = symbol._replace(sizes=symbol.sizes[::-1])
    return _Bead(weld if weld.known else drawn_weld(joint, verdict, weld), weld.known, symbol)


def _detail_rank(verdict: Verdict, bead: _Bead) -> tuple[bool, bool, float]:
    """The weaker flange is enlarged, or the web of a pinned end."""
    governs = verdict.governing is not None and verdict.governing.part == bead.weld.part
    return bead.weld.part == "web", not governs, bead.weld.size or math.inf


def _heading(skew: float) -> Point:
    """The direction on paper of a plate whose top meets an upright face at this angle."""
    angle = math.radians(min(max(skew, 10), 170))
    return math.sin(angle), -math.cos(angle)


def _flange_heading(joint: Joint, part: str) -> Point:
    return _heading(joint.angles(part)[1 if part == "bottom_flange" else 0])


def _faces(part: str, upper: Point, lower: Point) -> tuple[tuple[Point, Point], ...]:
    """The root and the direction along the face of a flange's beads, outer first."""
    sides = (upper, _UP), (lower, _DOWN)
    return sides[::-1] if part == "bottom_flange" else sides


def _draw_flange_weld(paper: Paper, bead: _Bead, upper: Point, lower: Point, heading: Point, scale: float) -> None:
    weld, thickness = bead.weld, lower[1] - upper[1]
    for side, (root, outward) in enumerate(_faces(weld.part, upper, lower)):
        size = (weld.sizes[side] or 0.0) / scale
        if weld.type == "fillet":
            if size:
                tip = (
                    step(root, outward, -min(weld.penetration / scale, thickness / 2)) if weld.penetration > 0 else root
                )
                paper.shape(bead.style, (tip, step(root, outward, size), step(root, heading, size)))
            continue
        depth = min(size / heading[0], thickness)
        if weld.type == "cjp":
            depth = 0.0 if bead.symbol.sizes[side] is None else thickness
        if depth:
            toe = step(root, heading, 0.8 * depth)
            paper.shape(bead.style, (step(root, outward, -depth), step(root, outward, depth / 4), toe))
        elif weld.type == "cjp" and weld.backing:
            near, far = root, step(root, heading, 25 / scale)
            paper.shape("steel", (near, far, step(far, outward, 9 / scale), step(near, outward, 9 / scale)))


def _elevation(joint: Joint, beads: dict[str, _Bead], scallop: float, scale: float) -> Paper:
    paper = Paper(66, _HEIGHT)
    section, x, reach = joint.section, 17.0, 24.0
    axis = _heading(joint.skew)
    middle = _MIDDLE - 0.3 * reach * axis[1]
    half = section.depth / 2 / scale / axis[0]
    top, bottom = middle - half, middle + half
    low = _flange_heading(joint, "bottom_flange")
    flanges = {
        "top_flange": (top, top + section.flange / scale / axis[0], axis),
        "bottom_flange": (bottom - section.lower_flange / scale / low[0], bottom, low),
    }

    def outline(upper: float, lower: float, first: Point, second: Point, sign: int = 1) -> list[Point]:
        run = reach * axis[0] if sign > 0 else 12.0
        far = x + sign * run
        return [
            (x, upper),
            (far, upper + run * first[1] / first[0]),
            (far, lower + run * second[1] / second[0]),
            (x, lower),
        ]

    if joint.face.kind == "mitre":
        paper.shape("beyond", outline(top, bottom, axis, low, -1))
        for upper, lower, heading in flanges.values():
            paper.shape("support", outline(upper, lower, heading, heading, -1))
        paper.box("support", x - min(joint.face.thickness / scale, 8), top - 3, x, bottom + 3)
    else:
        _draw_support(paper, joint, x, top, bottom, scale)
    paper.shape("beyond", outline(top, bottom, axis, low))
    cut = scallop_of(joint, scallop) / scale
    web_top, web_bottom = flanges["top_flange"][1], flanges["bottom_flange"][0]
    if cut:
        for y, heading, outward in ((web_top, axis, _DOWN), (web_bottom, low, _UP)):
            paper.arc("thin", step((x, y), heading, cut), step((x, y), outward, cut), cut, outward == _DOWN)
    web = beads["web"]
    width = section.web if web.weld.type == "cjp" else max(size or 0.0 for size in web.weld.sizes)
    if width:
        for start, end in _segments(web.weld, web_top + cut, web_bottom - cut, scale):
            paper.box(web.style, x, start, x + width / scale, end)
    for part, (upper, lower, heading) in flanges.items():
        paper.shape("steel", outline(upper, lower, heading, heading))
        if part in beads:
            _draw_flange_weld(paper, beads[part], (x, upper), (x, lower), heading, scale)
    paper.line("centre", step((x, middle), axis, -4), step((x, middle), axis, reach + 3))
    paper.arc("thin", (x, middle - 8), step((x, middle), axis, 8), 8, True)
    paper.text(step((x + 1, middle), _heading(joint.skew / 2), 9.5), f"{round(joint.skew, 1):g}°", "left")
    if "top_flange" not in beads:
        return paper
    rise, fall = max(-axis[1] / axis[0], 0) * reach * axis[0], max(low[1] / low[0], 0) * reach * axis[0]
    draw_symbol(paper, beads["top_flange"].symbol, (x + 0.6, top - 0.6), (x + 7, max(top - rise - 8, 6.5)))
    knee = (x + 7, min(bottom + fall + 8, _HEIGHT - 6.5))
    draw_symbol(paper, beads["bottom_flange"].symbol, (x + 0.6, bottom + 0.6), knee)
    return paper


def _draw_support(paper: Paper, joint: Joint, x: float, top: float, bottom: float, scale: float) -> None:
    face = joint.face
    back = x - min(face.thickness / scale, 12)
    if face.kind == "end_plate":
        paper.box("support", back, top - 4, x, bottom + 4)
        return
    paper.box("beyond", 2, top - 9, x, bottom + 9)
    paper.box("support", back, top - 9, x, bottom + 9)
    if face.stiffened:
        paper.box("hidden", 2, top, back, top + joint.section.flange / scale)
        paper.box("hidden", 2, bottom - joint.section.lower_flange / scale, back, bottom)


def _segments(weld: Weld, start: float, end: float, scale: float) -> list[tuple[float, float]]:
    """The stretches of a run that are welded."""
    segment, pitch = weld.segment / scale, weld.pitch / scale
    if not pitch > segment > 0 or segment >= end - start:
        return [(start, end)]
    count = int((end - start - segment) // pitch) + 1
    first = (start + end - (count - 1) * pitch - segment) / 2
    return [(first + i * pitch, first + i * pitch + segment) for i in range(count)]


def _section(joint: Joint, beads: dict[str, _Bead], scallop: float, scale: float, terms: Terms) -> Paper:
    """Seen from the member, looking at the face, so that the first side of the web is on the right."""
    paper = Paper(66, _HEIGHT)
    section = joint.section
    edge, half = section.overall_width / 2 / scale, section.depth / 2 / scale
    x = 8 + edge
    for part, bead in beads.items():
        for run in runs(joint, part, scallop_of(joint, scallop)):
            groove = section.plate(part)[1] / 4 if bead.weld.type == "cjp" else (bead.weld.sizes[run.side] or 0.0) / 4
            leg = (bead.weld.sizes[run.side] or 0.0) if bead.weld.type == "fillet" else groove
            if not leg:
                continue
            y, z, out = x + run.y1 / scale, _MIDDLE - run.z2 / scale, leg / scale
            if part == "web":
                for start, end in _segments(bead.weld, z, _MIDDLE - run.z1 / scale, scale):
                    paper.box(bead.style, y, start, y + run.ny * out, end)
            else:
                for start, end in _segments(bead.weld, y, x + run.y2 / scale, scale):
                    paper.box(bead.style, start, z, end, z - run.nz * out)
    top, bottom = _MIDDLE - half, _MIDDLE + half
    under, over = top + section.flange / scale, bottom - section.lower_flange / scale
    right, left = (x + run.y1 / scale for run in runs(joint, "web"))
    paper.box("steel", x - section.width / 2 / scale, top, x + section.width / 2 / scale, under)
    paper.box("steel", x - section.lower_width / 2 / scale, over, x + section.lower_width / 2 / scale, bottom)
    for start in dict.fromkeys((round(left, 6), round(right - section.web / scale, 6))):
        paper.box("steel", start, under, start + section.web / scale, over)
    paper.dimension((4.5, top), (4.5, bottom), f"{round(section.depth, 1):g}")
    paper.dimension((x - edge, bottom + 7), (x + edge, bottom + 7), f"{round(section.overall_width, 1):g}")
    symbol = _web_symbol(joint, beads, terms)
    knee = min(right + 7, paper.width - symbol_width(symbol) - (14 if symbol.tail else 1))
    draw_symbol(paper, symbol, (right + 0.6, _MIDDLE + 2), (max(knee, right + 3), _MIDDLE - 5))
    return paper


def _web_symbol(joint: Joint, beads: dict[str, _Bead], terms: Terms) -> Symbol:
    web, flanges = beads["web"].symbol, {bead.symbol for part, bead in beads.items() if part != "web"}
    if joint.section.shape == "box":
        # The web weld's two sides are the outsides of two walls, not the two sides of one.
        first, second = web.sizes
        alike = first == second or web.type == "cjp"
        tail = say("both walls") if alike else say("far wall: {size}", size=second or "0")
        web = web._replace(
            sizes=(first, None), tail="" if alike and flanges == {web._replace(sizes=(first, None))} else terms(tail)
        )
    elif web.sizes[0] != web.sizes[1]:
        return web
    whole = web.type == "fillet" and not web.run and "?" not in web.sizes and web.sizes[0] is not None
    if whole and flanges == {web} and joint.face.width >= joint.section.overall_width:
        return web._replace(sizes=(web.sizes[0], None), all_round=True)
    return web


def _detail(joint: Joint, verdict: Verdict, bead: _Bead, terms: Terms) -> tuple[Paper, float]:
    paper = Paper(48, _HEIGHT)
    if walls(joint, bead.weld.part) == 2:
        bead = bead._replace(weld=bead.weld._replace(sizes=(bead.weld.sizes[0], 0.0)))
    weld, x = bead.weld, 9.0
    heading = _flange_heading(joint, weld.part)
    plate = joint.section.plate(weld.part)[1]
    leg = max(size or 0.0 for size in weld.sizes) if weld.type == "fillet" else plate / 2
    scale = _scale(max((plate / heading[0] + 2 * leg) / 42, leg / 16))
    middle = _MIDDLE - 3 - 6 * heading[1]
    half = plate / scale / heading[0] / 2
    upper, lower = (x, middle - half), (x, middle + half)
    face = joint.face.thickness / scale
    paper.box("support" if face < x else "broken-off", max(x - face, 0), 5, x, _HEIGHT - 11)
    paper.line("edge", (x, 5), (x, _HEIGHT - 11))
    paper.shape("steel", (upper, step(upper, heading, 30), step(lower, heading, 30), lower))
    _draw_flange_weld(paper, bead, upper, lower, heading, scale)
    paper.text(step((x, middle), heading, 22), f"t = {round(plate, 1):g}")
    if weld.type != "fillet":
        return paper, scale
    checks = verdict.checks if bead.given else verdict.sizing.checks if verdict.sizing else ()
    planes = {
        plane["side"]: plane["angle_deg"]
        for check in checks
        for plane in (check.details or {}).get("planes", ())
        if plane["part"] == weld.part
    }
    for side, (root, outward) in enumerate(_faces(weld.part, upper, lower)):
        size = (weld.sizes[side] or 0.0) / scale
        if not size:
            continue
        dihedral = joint.angles(weld.part)[side]
        toes = step(root, heading, size), step(root, outward, size)
        start = step(root, outward, -min(weld.penetration / scale, half)) if side in planes else root
        _draw_plane(paper, start, heading, outward, planes.get(side, dihedral / 2), toes)
        lines = [f"S = {bead.symbol.sizes[side]}", f"ψ = {round(dihedral, 1):g}°"]
        if side in planes:
            lines.append(f"γ = {round(planes[side], 1):g}°")
        corner = toes[0][0] + 3, toes[0][1] + outward[1] * (3.5 + 20 * max(heading[1] * outward[1], 0))
        for n, line in enumerate(lines if outward == _DOWN else lines[::-1]):
            paper.text(step(corner, outward, 3.4 * n), line, "left")
    paper.line("plane", (3, _HEIGHT - 4), (10, _HEIGHT - 4))
    paper.text((12, _HEIGHT - 4), terms(say("failure plane") if planes else say("throat")), "left")
    return paper, scale


def _draw_plane(paper: Paper, start: Point, plate: Point, face: Point, angle: float, toes: tuple[Point, Point]) -> None:
    """A line from the root, turned by `angle` from the plate towards the face, to just beyond the bead's surface."""
    turn = math.radians(angle) * face[1]
    sin, cos = math.sin(turn), math.cos(turn)
    along = (plate[0] * cos - plate[1] * sin, plate[0] * sin + plate[1] * cos)
    surface = towards(*toes)
    crossing = along[0] * surface[1] - along[1] * surface[0]
    length = ((toes[0][0] - start[0]) * surface[1] - (toes[0][1] - start[1]) * surface[0]) / (crossing or 1.0)
    paper.line("plane", start, step(start, along, length + 2))
