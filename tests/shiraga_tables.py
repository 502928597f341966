"""Shiraga's tables, and what weldrules calculates for each row. The tests and the validation plot share them."""

import csv
import statistics
from pathlib import Path

from beam_ends import beam_end, found
from weldrules import CODES, Section, judge
from weldrules.formulas.fillet import bead_strength


def table(name):
    def value(text):
        try:
            return float(text)
        except ValueError:
            return text

    with (Path(__file__).parent / "validation" / "shiraga" / f"{name}.csv").open(encoding="utf-8") as stream:
        return [{key: value(text) for key, text in row.items()} for row in csv.DictReader(stream)]


def label(row):
    return row.get("specimen") or f"{row['table']} {row['model']}"


def broke_in_weld(rows):
    return [row for row in rows if row["failure"] in ("W", "Wo")]


def scatter(ratios):
    """The mean and the coefficient of variation."""
    mean = statistics.mean(ratios)
    return mean, statistics.stdev(ratios) / mean


def _bead(row, leg, dihedral, penetration, fusion_line):
    return bead_strength(leg, dihedral, row["weld_metal_mpa"], row[f"{fusion_line}_mpa"], penetration)


def square_joint(row, fusion_line="base_metal", penetration=True):
    """Twice the weaker bead, in kN/mm."""
    beads = (_bead(row, row[f"leg_{s}_mm"], 90, row[f"pen_{s}_mm"] * penetration, fusion_line) for s in "ab")
    return 2 * min(bead.strength for bead in beads) / 1000


def skewed_beads(row, fusion_line="base_metal"):
    """The obtuse and the acute bead."""
    return [
        _bead(row, row.get("leg_mm") or row[f"leg_{side}_mm"], dihedral, row[f"pen_{side}_mm"], fusion_line)
        for side, dihedral in (("obtuse", 180 - row["skew_deg"]), ("acute", row["skew_deg"]))
    ]


def twice_obtuse(row, fusion_line="base_metal"):
    return 2 * skewed_beads(row, fusion_line)[0].strength / 1000


def skewed_joint(row, fusion_line="base_metal"):
    return 2 * min(bead.strength for bead in skewed_beads(row, fusion_line)) / 1000


def beam_section(row):
    return Section("I", row["depth_mm"], row["width_mm"], row["web_mm"], row["flange_mm"])


def design_moment(row):
    """The Mu in kN·m that a check of a full-scale specimen uses: nominal legs and strengths, and no penetration."""
    legs = row["nominal_flange_leg_mm"], row["nominal_web_leg_mm"]
    joint = beam_end(*legs, row["grade"], beam_section(row), skew=row["skew_deg"])
    return found(judge(joint, CODES["aij"]), "full_strength").capacity
