"""An office's own design code: the AIJ rules, with a least leg, and groove welds on thick flanges.

Run it from the folder that holds samples/:  python samples/office_code.py
"""

from pathlib import Path

from weldrules import CODES, Rule, compare

SOURCE = "Office standard W-1"


def least_leg(joint, settings):
    for weld in joint.welds:
        if weld.leg is not None:
            steps = [("S", weld.leg, "mm", "")]
            yield compare("office_leg", 5.0, weld.leg, "mm", SOURCE, "5 ≤ S", steps, part=weld.part)


def thick_flanges(joint, settings):
    for weld in joint.welds:
        if weld.part != "web" and weld.leg is not None:
            thickness = joint.section.plate(weld.part)[1]
            steps = [("tf", thickness, "mm", "")]
            yield compare("office_flange", thickness, 16.0, "mm", SOURCE, "tf ≤ 16", steps, part=weld.part)


OFFICE = CODES["aij"].extended(
    "office",
    Rule("office_leg", SOURCE, "No fillet is smaller than 5 mm.", least_leg),
    Rule("office_flange", SOURCE, "Flanges thicker than 16 mm are groove-welded.", thick_flanges),
)

if __name__ == "__main__":
    import compas_weld

    here = Path(__file__).parent
    print(compas_weld.check(here / "gable_hall.ifc", welds=here / "gable_hall_welds.csv", code=OFFICE))
