"""Draws docs/images/validation.png, and prints the figures of docs/validation.md that come from Shiraga's tables.

PYTHONPATH=tests python tests/validation/plot_validation.py
"""

from pathlib import Path

from matplotlib.figure import Figure

from shiraga_tables import broke_in_weld, design_moment, scatter, square_joint, table, twice_obtuse

BLUE, ORANGE = "#0072b2", "#d55e00"


def series():
    """Each panel's sets of (name, colour, marker, [(calculated, tested)])."""
    square, skewed = (broke_in_weld(table(name)) for name in ("fillet_tee_tests", "fillet_skew_tests"))
    beams = table("beam_end_tests")
    return (
        [
            ("square", BLUE, "o", [(square_joint(row), row["test_kn_mm"]) for row in square]),
            ("skewed", ORANGE, "^", [(twice_obtuse(row), row["test_kn_mm"]) for row in skewed]),
        ],
        [
            (name, colour, marker, [(design_moment(row), row["test_knm"]) for row in beams if row["failure"] == mode])
            for mode, name, colour, marker in (
                ("weld", "weld broke", BLUE, "o"),
                ("local_buckling", "beam buckled", ORANGE, "^"),
            )
        ],
    )


def main():
    figure = Figure(figsize=(9, 4.8), layout="constrained")
    panels = ("T-joints: measured legs and strengths", "kN/mm"), ("Beam ends: design values", "kN·m")
    for axes, (title, unit), sets in zip(figure.subplots(1, 2), panels, series()):
        top = 1.08 * max(max(pair) for *_, pairs in sets for pair in pairs)
        axes.plot([0, top], [0, top], color="grey", linewidth=1, label="test = calculation")
        for name, colour, marker, pairs in sets:
            axes.scatter(
                *zip(*pairs), s=28, marker=marker, facecolors="none", edgecolors=colour, label=f"{name} ({len(pairs)})"
            )
            ratios = [tested / calculated for calculated, tested in pairs]
            print(
                "{}: {} tests, mean {:.2f}, CoV {:.2f}, least {:.2f}".format(
                    name, len(pairs), *scatter(ratios), min(ratios)
                )
            )
        axes.set(
            title=title, xlabel=f"Calculated, {unit}", ylabel=f"Test, {unit}", xlim=(0, top), ylim=(0, top), aspect=1
        )
        axes.legend(loc="lower right", frameon=False)
    figure.savefig(Path(__file__).parents[2] / "docs" / "images" / "validation.png", dpi=110)


if __name__ == "__main__":
    main()
