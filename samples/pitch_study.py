"""Plot the weld legs that a gable hall needs against its roof pitch: python samples/pitch_study.py [FILE.html]"""

import sys

import plotly.graph_objects as go

import compas_weld
from compas_weld.builders import gable_hall

PITCHES = range(2, 31, 2)
CODES = ("aij", "en1993", "aisc360")


def required_leg(pitch, code):
    """The flange leg at the knee in mm, or None where no fillet passes."""
    hall = gable_hall(pitch=pitch, bays=1, secondary=False)
    compas_weld.check(hall, code=code).annotate()
    knee = hall.edge_attribute(next(hall.edges_where(mark="R1")), "weld_check_start")
    legs = [knee["welds"][part]["required_leg_mm"] for part in ("top_flange", "bottom_flange")]
    return None if None in legs else max(legs)


if __name__ == "__main__":
    figure = go.Figure(layout={"template": "simple_white", "title": "Full-strength knee of an H-450x200x9x14 rafter"})
    for code in CODES:
        legs = [required_leg(pitch, code) for pitch in PITCHES]
        print(f"{code:8}", *(f"{pitch}: {leg or 'groove'}" for pitch, leg in zip(PITCHES, legs)), sep="  ")
        figure.add_scatter(x=list(PITCHES), y=legs, name=code, mode="lines+markers")
    figure.update_xaxes(title="Roof pitch (°)")
    figure.update_yaxes(title="Required flange leg (mm); a gap means a groove weld", dtick=1)
    figure.write_html(sys.argv[1] if len(sys.argv) > 1 else "pitch_study.html")
