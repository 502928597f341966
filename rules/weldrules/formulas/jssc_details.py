"""The fatigue classes of welded details in the JSSC guideline, as table 3.10 of the textbook restates them.

`finish` is as_welded, smooth (a toe that is smooth as welded), finished (a ground toe) or flush (reinforcement
removed). A finish that the table does not list for a detail takes the next poorer one that it does.
"""

from __future__ import annotations

from typing import NamedTuple

from weldrules.phrase import say

FINISHES = ("as_welded", "smooth", "finished", "flush")


class Detail(NamedTuple):
    """A class from A to H, and the row of the table that gives it."""

    name: str
    reason: str


def _rank(finish: str) -> int:
    _require("finish", finish, FINISHES)
    return FINISHES.index(finish)


def _require(name: str, value: str, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise ValueError(f"{name} is {value!r}; it must be one of {', '.join(choices)}")


def transverse_butt(finish: str = "as_welded", root: str = "both_sides") -> Detail:
    """`root` is both_sides, sound_back_bead or backing_bar. A bar that stays in place governs any finish."""
    _require("root", root, ("both_sides", "sound_back_bead", "backing_bar"))
    rank = _rank(finish)
    if root == "backing_bar":
        return Detail("F", say("Transverse butt weld on a backing bar"))
    if rank == 3:
        return Detail("B", say("Transverse butt weld, ground flush"))
    if rank == 2:
        return Detail("C", say("Transverse butt weld with finished toes"))
    return Detail("D", say("Transverse butt weld, as welded, from both sides or with a sound back bead"))


def longitudinal(weld: str = "fillet", finish: str = "as_welded", scallop: bool = False) -> Detail:
    """A weld along the stress. `weld` is cjp, pjp or fillet."""
    _require("weld", weld, ("cjp", "pjp", "fillet"))
    flush = _rank(finish) == 3
    if scallop:
        return Detail("G", say("Longitudinal weld that ends at a scallop"))
    if weld != "cjp":
        return Detail("D", say("Longitudinal fillet or partial-penetration weld"))
    if flush:
        return Detail("B", say("Longitudinal complete-penetration weld, ground flush"))
    return Detail("C", say("Longitudinal complete-penetration weld, as welded"))


def cruciform(
    weld: str = "fillet", finish: str = "as_welded", load_carrying: bool = True, weld_ends: bool = False
) -> Detail:
    """The toe of a cruciform or T-joint. `weld_ends` says that the weld starts or stops in the stressed width."""
    _require("weld", weld, ("cjp", "pjp", "fillet"))
    treated = _rank(finish) > 0
    if not load_carrying:
        if treated and not weld_ends:
            return Detail("D", say("Non-load-carrying cruciform joint with smooth or finished toes"))
        return Detail("E", say("Non-load-carrying cruciform joint, as welded"))
    if weld == "cjp":
        if treated:
            return Detail("D", say("Complete-penetration cruciform joint with smooth or finished toes"))
        return Detail("E", say("Complete-penetration cruciform joint, as welded"))
    if weld_ends:
        return Detail("F", say("Load-carrying fillet or partial-penetration weld with starts and stops"))
    if treated:
        return Detail("E", say("Load-carrying fillet or partial-penetration weld with smooth or finished toes"))
    return Detail("F", say("Load-carrying fillet or partial-penetration weld, as welded"))


def gusset(length: float, weld: str = "fillet", finish: str = "as_welded", radiused: bool = False) -> Detail:
    """An out-of-plane gusset, `length` mm along the stress. A `radiused` one has a ground transition at its ends."""
    _require("weld", weld, ("cjp", "fillet"))
    if not length > 0:
        raise ValueError(f"length is {length!r}; it must be a positive number")
    finished = _rank(finish) >= 2
    if radiused and weld == "cjp" and finished:
        return Detail("E", say("Groove-welded gusset with a finished radius"))
    if length <= 100:
        if finished:
            return Detail("E", say("Gusset up to 100 mm long with finished toes"))
        return Detail("F", say("Gusset up to 100 mm long, as welded"))
    if weld == "cjp" and finished:
        return Detail("F", say("Groove-welded gusset over 100 mm long with finished toes"))
    return Detail("G", say("Gusset over 100 mm long, fillet-welded or as welded"))
