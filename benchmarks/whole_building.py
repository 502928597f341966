"""Time a whole check against the baseline, and the start of the command. The commands take turns.

Usage: python benchmarks/whole_building.py MODEL.ifc
"""

import statistics
import sys
import tempfile
from pathlib import Path

from timing import PRODUCT, measured

# A shared machine changes its speed by the second, and the median of fewer rounds wanders by 5 %.
ROUNDS = 41


def main(model):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "welds.csv").write_text("member,flange_leg_mm,web_leg_mm\n*,10,6\n")
        check = [*PRODUCT, "check", model, "--welds", folder / "welds.csv", "--out", folder]
        commands = {
            "baseline": [sys.executable, Path(__file__).with_name("baseline.py"), model, folder / "saved.ifc"],
            "check, ifc and json": [*check, "--formats", "ifc,json"],
            "check, all formats": check,
            "--help": [*PRODUCT, "--help"],
            "--version": [*PRODUCT, "--version"],
        }
        rounds = [[measured(command)[0] for command in commands.values()] for _ in range(ROUNDS)]
    medians = [statistics.median(times) for times in zip(*rounds)]
    for label, seconds in zip(commands, medians):
        print(f"{label:20} {seconds:5.2f} s  {seconds / medians[0]:4.2f} × baseline")


if __name__ == "__main__":
    main(sys.argv[1])
