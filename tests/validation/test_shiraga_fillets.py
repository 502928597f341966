"""Shiraga 2003, chapters 2 and 3. Legs and penetrations are printed to 0.1 mm, which alone is worth up to 1 %."""

import pytest

from shiraga_tables import broke_in_weld, label, scatter, skewed_beads, skewed_joint, square_joint, table, twice_obtuse
from weldrules.formulas import comparisons
from weldrules.formulas.fillet import bead_strength

ANALYSES = table("fillet_fea")
SQUARE = table("fillet_tee_tests")
SKEWED = table("fillet_skew_tests")
TABLE_2_12 = [{**row, **earlier} for row, earlier in zip(SQUARE, table("earlier_formulas"))]


def printed(row, column, uses_base_metal=True):
    """A printed value. Those of the rows with a note are off by what the note says, 4 % at most."""
    return pytest.approx(row[column], rel=0.04 if row.get("note") and uses_base_metal else 0.01)


@pytest.mark.parametrize("row", ANALYSES, ids=label)
def test_tables_2_8_2_9_and_3_9(row):
    assert skewed_joint(row) == printed(row, "printed_joint_kn_mm")
    assert twice_obtuse(row) == printed(row, "printed_2x_obtuse_kn_mm")
    assert skewed_beads(row)[0].mode == row["printed_obtuse_mode"]


@pytest.mark.parametrize("row", SQUARE, ids=label)
def test_tables_2_10_and_2_11(row):
    assert square_joint(row, penetration=False) == printed(row, "printed_no_pen")
    assert square_joint(row) == printed(row, "printed_pen")
    assert square_joint(row, "weld_metal", False) == printed(row, "printed_no_pen_weld_strength", False)
    assert square_joint(row, "weld_metal") == printed(row, "printed_pen_weld_strength", False)


@pytest.mark.parametrize("row", SKEWED, ids=label)
def test_tables_3_10_and_3_11(row):
    assert skewed_joint(row) == printed(row, "printed_joint")
    assert twice_obtuse(row) == printed(row, "printed_2x_obtuse")
    assert skewed_joint(row, "weld_metal") == printed(row, "printed_joint_weld_strength")
    assert twice_obtuse(row, "weld_metal") == printed(row, "printed_2x_obtuse_weld_strength")


@pytest.mark.parametrize(
    ("rows", "strength", "fusion_line", "published"),
    [
        (SQUARE, square_joint, "base_metal", (1.48, 0.17)),
        (SQUARE, square_joint, "weld_metal", (1.22, 0.07)),
        (SKEWED, twice_obtuse, "base_metal", (1.17, 0.08)),
        (SKEWED, twice_obtuse, "weld_metal", (1.03, 0.09)),
    ],
)
def test_mean_and_scatter_of_the_welds_that_broke(rows, strength, fusion_line, published):
    ratios = [row["test_kn_mm"] / strength(row, fusion_line) for row in broke_in_weld(rows)]
    assert scatter(ratios) == pytest.approx(published, abs=0.01)


@pytest.mark.parametrize(
    ("leg", "penetration", "base_metal", "mode", "angle"),
    [(5.9, 0.0, 614.5, "weld_metal", 14.0), (6.3, 3.3, 414, "fusion_line", 27.8), (6.7, 2.5, 539, "fusion_line", 20.6)],
)
def test_failure_planes_of_tables_2_10_and_2_11(leg, penetration, base_metal, mode, angle):
    bead = bead_strength(leg, 90, 614.5, base_metal, penetration)
    assert (bead.mode, bead.plane) == (mode, pytest.approx(angle, abs=0.2))


def earlier(row, equation):
    """Table 2-12 takes the smaller leg of each bead, and the weaker bead."""
    metal, base = row["weld_metal_mpa"], row["base_metal_mpa"]
    strength = {
        "2_28": lambda leg, _: comparisons.naka_kato(leg, metal, base),
        "2_29": lambda leg, penetration: comparisons.naka_kato(leg, metal, base, penetration),
        "2_30": lambda leg, penetration: comparisons.sato_seo(leg, metal, penetration),
        "2_31": lambda leg, _: comparisons.sato_seo_base(leg, base),
    }[equation]
    return min(strength(min(row[f"leg_{s}_mm"], row[f"other_leg_{s}_mm"]), row[f"pen_{s}_mm"]) for s in "ab") / 1000


@pytest.mark.parametrize("row", TABLE_2_12, ids=label)
def test_table_2_12(row):
    for equation in ("2_28", "2_29", "2_30", "2_31"):
        assert earlier(row, equation) == printed(row, f"printed_{equation}", equation != "2_30")


@pytest.mark.parametrize(
    ("equation", "published"),
    [("2_28", (1.40, 0.16)), ("2_29", (1.17, 0.11)), ("2_30", (1.25, 0.09)), ("2_31", (1.66, 0.23))],
)
def test_mean_and_scatter_of_the_earlier_formulas(equation, published):
    ratios = [row["test_kn_mm"] / earlier(row, equation) for row in broke_in_weld(TABLE_2_12)]
    assert scatter(ratios) == pytest.approx(published, abs=0.01)
