"""The welding textbook's worked examples, and its tables 3.7 to 3.10."""

import pytest

from weldrules import Plates, butt_joint, cruciform_joint, find_grade, lap_joint, tee_joint
from weldrules.formulas import jssc_details as details
from weldrules.formulas.allowable import aij_allowable, jra_allowable
from weldrules.formulas.detailing import aws_least_leg
from weldrules.formulas.fatigue import jssc_curve


def test_example_1_four_side_fillets_allow_358_kn():
    verdict = lap_joint(Plates(9, 12, "SM400"), 100e3, leg=7, side=[200] * 4)
    assert verdict.status == "pass"
    assert 100 / verdict.utilisation == pytest.approx(358, abs=0.5)


@pytest.mark.parametrize("joint", [tee_joint, cruciform_joint, butt_joint])
def test_example_2_a_groove_weld_passes_at_152_mpa(joint):
    verdict = joint(Plates(16, 22, "SN400C"), 200, shear=40e3, moment=40e3 * 400)
    assert (verdict.status, verdict.governing.demand) == ("pass", pytest.approx(152, abs=0.5))
    assert verdict.governing.capacity == pytest.approx(156.7, abs=0.05)


def test_example_3_two_fillets_fail_at_142_mpa():
    verdict = tee_joint(Plates(16, 22, "SM400", code="jra"), 200, leg=12, shear=40e3, moment=40e3 * 400)
    assert (verdict.status, verdict.governing.capacity) == ("fail", 80)
    assert verdict.governing.demand == pytest.approx(142, abs=0.5)


@pytest.mark.parametrize(
    ("thinner", "thicker", "leg"), [(6, 6, 3), (6, 12, 5), (9, 13, 6), (9, 20, 6), (9, 21, 8), (4.5, 25, 4.5)]
)
def test_table_3_7(thinner, thicker, leg):
    assert aws_least_leg(thinner, thicker).value == leg


@pytest.mark.parametrize(
    ("grade", "thin", "thick"),
    [
        ("SN400B", 235, 215),
        ("SN490B", 325, 295),
        ("SS400", 235, 215),
        ("SM490Y", 325, 295),
        ("SM520", 355, 335),
        ("SM570", 400, 400),
    ],
)
def test_table_3_8(grade, thin, thick):
    for thickness, f in ((40, thin), (41, thick)):
        steel = find_grade(grade).at(thickness)
        assert aij_allowable(steel) == pytest.approx((f / 1.5, f / 1.5 / 3**0.5))
        assert aij_allowable(steel, short_term=True)[0] == pytest.approx(f)


@pytest.mark.parametrize(
    ("grade", "thickness", "stresses"),
    [
        ("SM400", 40, (140, 80)), ("SM400", 41, (125, 75)), ("SM490", 40, (185, 105)), ("SM490", 100, (175, 100)),
        ("SM490Y", 40, (210, 120)), ("SM520", 75, (195, 115)), ("SMA490W", 100, (190, 110)),
        ("SM570", 40, (255, 145)), ("SM570", 75, (245, 140)), ("SM570", 100, (240, 135)),
    ],
)  # fmt: skip
def test_table_3_9(grade, thickness, stresses):
    assert jra_allowable(find_grade(grade).at(thickness), thickness) == stresses


TABLE_3_10 = {
    "butt 1": (details.transverse_butt("flush"), "B", 155),
    "butt 2": (details.transverse_butt("finished"), "C", 125),
    "butt 3 (1)": (details.transverse_butt(), "D", 100),
    "butt 3 (2)": (details.transverse_butt(root="sound_back_bead"), "D", 100),
    "butt 3 (3)": (details.transverse_butt(root="backing_bar"), "F", 65),
    "longitudinal 1 (1)": (details.longitudinal("cjp", "flush"), "B", 155),
    "longitudinal 1 (2)": (details.longitudinal("cjp"), "C", 125),
    "longitudinal 2": (details.longitudinal("pjp"), "D", 100),
    "longitudinal 3": (details.longitudinal("fillet"), "D", 100),
    "longitudinal 6": (details.longitudinal(scallop=True), "G", 50),
    "cruciform 1": (details.cruciform("fillet", "smooth", load_carrying=False), "D", 100),
    "cruciform 2": (details.cruciform("fillet", "finished", load_carrying=False), "D", 100),
    "cruciform 3": (details.cruciform("fillet", load_carrying=False), "E", 80),
    "cruciform 6 (1)": (details.cruciform("cjp", "smooth"), "D", 100),
    "cruciform 6 (2)": (details.cruciform("cjp", "finished"), "D", 100),
    "cruciform 6 (3)": (details.cruciform("cjp"), "E", 80),
    "cruciform 7 (1)": (details.cruciform("fillet", "smooth"), "E", 80),
    "cruciform 7 (2)": (details.cruciform("pjp", "finished"), "E", 80),
    "cruciform 7 (3)": (details.cruciform("fillet"), "F", 65),
    "cruciform 7 (4)": (details.cruciform("fillet", "finished", weld_ends=True), "F", 65),
    "gusset 1 (1)": (details.gusset(100, finish="finished"), "E", 80),
    "gusset 1 (2)": (details.gusset(100, "cjp"), "F", 65),
    "gusset 2": (details.gusset(400, "cjp", "finished", radiused=True), "E", 80),
    "gusset 3": (details.gusset(101, "fillet", "finished"), "G", 50),
    "gusset 4 (1)": (details.gusset(101, "cjp", "finished"), "F", 65),
    "gusset 4 (2)": (details.gusset(101, "cjp"), "G", 50),
}


@pytest.mark.parametrize("row", TABLE_3_10)
def test_table_3_10(row):
    detail, name, strength = TABLE_3_10[row]
    assert detail.name == name
    assert jssc_curve(name).life(strength) == pytest.approx(2e6)


def test_a_misspelt_finish_is_refused():
    with pytest.raises(ValueError, match="finish is 'grund'"):
        details.cruciform(finish="grund")
