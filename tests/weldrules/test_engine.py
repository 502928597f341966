import math
import random
import subprocess
import sys

import pytest

import weldrules
from beam_ends import H300, beam_end, found, loads, rewelded, spectrum
from random_joints import random_case
from weldrules import CODES, Face, Section, Settings, find_grade, judge
from weldrules.engine import judge_weld
from weldrules.formulas.fillet import bead_strength

AIJ = CODES["aij"]
every_code = pytest.mark.parametrize("code", CODES.values(), ids=CODES)


def test_a_failure_names_its_rule_and_asks_only_for_what_must_change():
    verdict = judge(beam_end(9, 5), AIJ)
    assert (verdict.status, verdict.governing.rule) == ("fail", "full_strength")
    assert verdict.remedy == ("Use 10 mm fillets on the flanges.",)


def test_detailing_that_holds_does_not_set_the_utilisation():
    verdict = judge(beam_end(12, 6), AIJ)
    assert found(verdict, "max_size").utilisation == 1
    assert (verdict.status, verdict.governing.rule) == ("pass", "full_strength")
    assert verdict.utilisation < 1


@every_code
@pytest.mark.parametrize(
    ("joint", "reason"),
    [
        (beam_end(), "The flange and web weld sizes are not given."),
        (beam_end("cjp", "cjp", grade=None), "The member's steel grade is missing or unknown."),
        (
            beam_end("cjp", "cjp", face=Face("flange", 25, None)),
            "The steel grade of the column or plate that it is welded to is missing or unknown.",
        ),
        (
            beam_end("cjp", "cjp", face=Face("flange", 120, find_grade("SN490B"))),
            "The strength of SN490B is not tabled for 120 mm plate.",
        ),
        (beam_end("cjp", "cjp", needs_loads=True), "No forces are given for this end."),
        (beam_end(web="cjp", connection="pinned"), "No forces are given for this end."),
    ],
)
def test_missing_data_never_passes_and_is_named_once(code, joint, reason):
    verdict = judge(joint, code)
    assert (verdict.status, verdict.reasons) == ("incomplete", (reason,))


def test_a_broken_rule_fails_whatever_else_is_missing():
    assert judge(beam_end(4, 5, grade=None), AIJ).status == "fail"


def test_a_flange_that_no_web_weld_can_save_fails():
    assert found(judge(beam_end(7, None), AIJ), "full_strength").status == "fail"
    assert judge(beam_end(10, None), AIJ).status == "incomplete"
    assert judge(beam_end(None, 5), AIJ).status == "incomplete"


def test_a_code_with_no_strength_rule_passes_nothing():
    code = AIJ.extended("detailing", without=["full_strength", "mechanism_shear", "weld_stress"])
    verdict = judge(beam_end(10, 5), code)
    assert (verdict.status, verdict.sizing) == ("incomplete", None)


@every_code
@pytest.mark.parametrize("leg", [0, -5, math.nan, 1e-9])
def test_a_leg_that_is_no_weld_never_passes(code, leg):
    for fields in ({}, {"connection": "pinned", "loads": loads(V=1)}):
        assert judge(rewelded(beam_end("cjp", 5, **fields), ["web"], sizes=(leg, leg)), code).status == "fail"


@every_code
def test_a_force_that_is_not_a_number_fails(code):
    assert judge(beam_end("cjp", "cjp", loads=loads(M=math.nan)), code).status == "fail"


@pytest.mark.parametrize(
    "changes",
    [
        {"section": Section("round", 200, 200, 6, 6)},
        {"section": H300._replace(flange=200)},
        {"skew": 0},
        {"connection": "bolted"},
    ],
)
def test_what_the_rules_do_not_cover_is_not_checked(changes):
    verdict = judge(beam_end(10, 5)._replace(**changes), AIJ)
    assert verdict.status == "not_checked" and verdict.reasons


def test_welds_in_the_wrong_order_are_refused():
    joint = beam_end(10, 5)
    with pytest.raises(ValueError, match="top_flange, bottom_flange, web"):
        judge(joint._replace(welds=joint.welds[::-1]), AIJ)


def test_an_unstiffened_column_is_not_checked_outside_eurocode():
    joint = beam_end(10, 5, face=Face("flange", 25, find_grade("SN490B"), stiffened=False))
    assert judge(joint, AIJ).status == "not_checked"


@pytest.mark.parametrize(
    ("skew", "qualified", "status"),
    [(60, False, "pass"), (59, False, "fail"), (121, False, "fail"), (45, True, "pass"), (44, True, "fail")],
)
def test_skew(skew, qualified, status):
    assert found(judge(beam_end(12, 6, skew=skew), AIJ, Settings(skew_qualified=qualified)), "skew").status == status


@pytest.mark.parametrize(
    ("code", "flange", "rule", "status"),
    [
        ("aij", 6.5, "min_size", "pass"), ("aij", 6.4, "min_size", "fail"), ("aij", 12, "max_size", "pass"),
        ("aij", 12.1, "max_size", "fail"), ("aij", 6.72, "ductility", "pass"), ("aij", 6.7, "ductility", "fail"),
        ("aij", 15, "min_length", "pass"), ("aij", 15.1, "min_length", "fail"), ("jra", 12, "max_size", "fail"),
        ("jra", 7, "min_size", "fail"), ("jra", 7.1, "min_size", "pass"), ("en1993", 4.2, "min_size", "fail"),
        ("en1993", 4.25, "min_size", "pass"),
    ],
)  # fmt: skip
def test_limits_on_a_12_mm_flange_against_a_25_mm_plate(code, flange, rule, status):
    assert found(judge(beam_end(flange, 5), CODES[code]), rule, "top_flange").status == status


def test_japanese_codes_forbid_partial_penetration_in_tension_and_jra_intermittent_welds():
    pinned = beam_end(web=8, section=Section("I", 400, 200, 16, 20), connection="pinned", loads=loads(V=10))
    grooved = rewelded(pinned, type="pjp")
    assert judge(grooved, AIJ).status == "pass"
    assert judge(grooved._replace(loads=loads(N=1)), AIJ).governing.rule == "partial_penetration"
    assert judge(rewelded(pinned, segment=100, pitch=150), CODES["jra"]).governing.rule == "intermittent"


def test_partial_penetration_is_pulled_by_shear_on_a_skewed_face_and_by_cyclic_bending():
    joint = rewelded(beam_end(web=8, section=Section("I", 400, 200, 16, 20), connection="pinned"), type="pjp")
    # A rising rafter that presses down across its axis is drawn away from the column, unless thrust holds it there.
    for fields, status in (
        ({"skew": 70, "loads": loads(V=10)}, "fail"),
        ({"skew": 70, "loads": loads(V=10, N=-4)}, "pass"),
        ({"skew": 110, "loads": loads(V=10)}, "pass"),
        ({"loads": loads(V=10), "spectrum": spectrum(1000, M=1)}, "fail"),
    ):
        assert judge(joint._replace(**fields), CODES["jra"]).status == status


def test_a_larger_leg_never_lowers_capacity():
    chance = random.Random(1)
    for _ in range(2000):
        leg, rest = (
            chance.uniform(2, 15),
            (chance.uniform(45, 135), 490, chance.uniform(400, 620), chance.uniform(-2, 4)),
        )
        assert bead_strength(leg + chance.uniform(0, 1), *rest).strength >= bead_strength(leg, *rest).strength - 1e-9
    for seed in range(200):
        joint, code, _ = random_case(seed)
        if joint.connection == "moment" and not any(weld.pitch for weld in joint.welds):
            larger = joint._replace(
                welds=tuple(weld.sized(weld.size + 1) if weld.size else weld for weld in joint.welds)
            )
            before, after = (found(judge(each, code), "full_strength").utilisation for each in (joint, larger))
            assert before is None or after <= before * (1 + 1e-12), seed


def test_a_verdict_does_not_depend_on_the_joints_judged_before_it():
    for seed in range(40):
        joint, code, settings = random_case(seed)
        alone = judge(joint, code, Settings(**vars(settings)))
        judge(joint._replace(span=1500, loads=loads(M=300, V=500), spectrum=None), code, settings)
        assert judge(joint, code, settings) == alone


@pytest.mark.parametrize(
    ("leg", "length", "plates", "status"),
    [
        (6, 100, (10, 20), "pass"),
        (5, 100, (10, 20), "fail"),
        (6, 59, (), "fail"),
        (6, None, (10, 20), "incomplete"),
        (6, 100, (10,), "incomplete"),
        (None, None, (), "incomplete"),
    ],
)
def test_a_lone_fillet(leg, length, plates, status):
    verdict = judge_weld(leg, None, length, plates, AIJ)
    assert verdict.status == status
    assert bool(verdict.remedy) == (status == "fail")


@pytest.mark.parametrize(
    "setting", [{"alpha": -1}, {"gamma_m2": 0}, {"phi": math.nan}, {"en_method": "plastic"}, {"scallop_mm": -1}]
)
def test_settings_that_would_spoil_a_check_are_refused(setting):
    with pytest.raises(ValueError, match=next(iter(setting))):
        Settings(**setting)


def test_every_public_name_loads_and_none_at_import():
    assert all(getattr(weldrules, name) is not None for name in weldrules.__all__)
    subprocess.run([sys.executable, "-c", "import sys, weldrules; assert 'numpy' not in sys.modules"], check=True)
