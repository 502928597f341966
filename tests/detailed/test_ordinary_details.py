"""Each ordinary detail gets the verdict that was calculated for it, and none of its welds is missed."""

import pytest

from detailed import (  # noqa: F401
    american_ends,
    balanced_nodes,
    braced_bays,
    braces,
    brackets,
    building_frames,
    chained_fittings,
    columns,
    european_ends,
    fit_up,
    japanese_ends,
    load_paths,
    miscellaneous_steel,
    mixed_actions,
    moment_ends,
    panel_zones,
    posts_and_stubs,
    roofs,
    secondary_steel,
    shared_plates,
    shear_connections,
    supports,
)
from detailed.catalogue import DETAILS, check, faults
from detailed.parts import ring
from shop_details import End
from shop_ifc import LEVEL, X
from shop_sections import IPE600, RHS200

STILL_WRONG = {
    "cover_plates_fillet_welded_to_the_column": "a groove weld and a fillet in one flange are left incomplete",
    "strut_beam_pushes_its_stool_over": "forces do not pass from a bolted cap plate into the plate that props it",
    "two_beams_seated_on_a_cap_with_only_their_shears": "seated beams' forces do not stand in for their column's",
}


def case(name):
    marks = [pytest.mark.xfail(reason=STILL_WRONG[name], strict=False)] if name in STILL_WRONG else []
    return pytest.param(DETAILS[name], id=name, marks=marks)


@pytest.mark.parametrize("detail", [case(name) for name in DETAILS])
def test_verdict(detail, tmp_path):
    assert faults(detail, *check(detail, tmp_path)) == [], detail.build.__doc__


def test_the_rounding_of_a_square_pull_is_no_shear(tmp_path):
    """The tongue's 10 mm beads carry 160 x 2 x 10 x 218 = 698 kN, against 430."""
    _, results = check(DETAILS["tube_under_welded_to_its_cap"], tmp_path)
    assert [group["status"] for group in results["weld_groups"] if group["attached_name"] == "Tongue"] == ["pass"]


def variant(name, change, verdict, folder, code=None):
    """The faults of a detail after a change to its tables."""
    detail = DETAILS[name]

    def changed(m):
        detail.build(m)
        change(m)

    other = detail._replace(build=changed, verdict=verdict, code=code or detail.code)
    return faults(other, *check(other, folder))


def test_a_shear_that_can_include_a_hanger_is_not_raised(tmp_path):
    """600 and 450 kN together would break beads that carry 664."""
    name = "hanger_beside_the_column_overloads_the_web_welds"
    assert variant(name, lambda m: m.forces("B1,start,0,600,-40", "Hanger,,450,0,0"), "pass", tmp_path) == []


@pytest.mark.parametrize("code", ["en1993", "aisc360", "aij"])
@pytest.mark.parametrize(
    ("ranges", "expected"), [("0,30", []), ("0,75", ["false fail"]), ("90,75", ["sound but incomplete"])]
)
def test_a_lug_fails_only_if_the_moment_cannot_have_fallen(code, ranges, expected, tmp_path):
    """Its class is 50 to 57 MPa. 30 kNm are 27, and 75 are 69, which the shear may bring down to 46 at its end."""

    def cycled(m):
        m.table("cycles", "member,end,cycles,dV_kN,dM_kNm", f"B1,start,2000000,{ranges}")

    assert variant("long_lug_on_a_flange_beside_a_joint_in_fatigue", cycled, "pass", tmp_path, code) == expected


def test_rows_of_zeros_keep_the_cases_of_two_braces_apart(tmp_path):
    def apart(m):
        braced_bays.chevron_in_cases(m, "D1,start,C3,700", "D1,start,C7,0", "D2,start,C3,0", "D2,start,C7,-700")

    detail = DETAILS["chevron_with_each_brace_in_its_own_worst_case"]._replace(build=apart, verdict="pass")
    assert faults(detail, *check(detail, tmp_path)) == []


def test_a_brace_without_forces_is_a_condition_of_the_end_beside_it(tmp_path):
    def beam_only(m):
        braced_bays.braced_fin_plate(m, 0)
        m.forces("B1,start,0,60,0")

    _, results = check(DETAILS["light_brace_on_a_beam_with_a_fin_plate"]._replace(build=beam_only), tmp_path)
    (group,) = [group for group in results["weld_groups"] if group["kind"] == "fin_plate"]
    assert group["status"] == "pass"
    assert "The end's forces include those of Brace." in group["conditions"]


def test_a_stringer_foot_has_only_its_web_welds(tmp_path):
    """At 35 degrees, 300 kNm meet beads that carry 2 x 470^2/4 x 8 x 218 = 193 when plastic."""
    name = "stair_stringer_between_a_foot_plate_and_an_end_plate"
    assert variant(name, lambda m: m.forces("Stringer,start,0,0,300", "Stringer,end,43,61,0"), "fail", tmp_path) == []


def test_a_force_spread_along_an_edge_angle_is_a_condition(tmp_path):
    _, results = check(DETAILS["edge_angle_stitched_to_a_simple_beam"], tmp_path)
    (group,) = [group for group in results["weld_groups"] if group["attached_name"] == "Edge angle"]
    assert any("spread along it" in condition for condition in group["conditions"])


def test_an_edge_angle_with_a_splice_plate_is_a_long_lap(tmp_path):
    def spliced(m):
        plate = m.slab("Splice plate", (200, 140, 3215), (500, 150, 3295))
        m.stated_weld(plate, m.f.by_type("IfcMember")[0], 6)

    assert variant("edge_angle_stitched_to_a_simple_beam", spliced, "fail", tmp_path) == []


def test_a_stringer_foot_without_forces_has_no_pass(tmp_path):
    name = "stair_stringer_between_a_foot_plate_and_an_end_plate"
    detail = DETAILS[name]

    def unloaded(m):
        detail.build(m)
        del m.tables["forces"]
        m.table("welds", "member,leg_mm", "Stringer,20")

    _, results = check(detail._replace(build=unloaded), tmp_path)
    (foot,) = [group for group in results["weld_groups"] if group["support_name"] == "Foot plate"]
    assert foot["status"] == "incomplete"


@pytest.mark.parametrize(("pull", "expected"), [(60, []), (140, ["sound but incomplete"])])
def test_a_post_takes_the_offset_of_the_fin_on_its_cap(pull, expected, tmp_path):
    """At 150 mm they are 9 and 21 kNm. The ring has an elastic 4/3 x 100^2 x 5 x 218 = 14.5, and 436 kN."""

    def pulled(m):
        m.forces(f"C1,end,{pull},0,0", f"B1,start,0,{-pull},0")

    assert variant("uplift_on_a_fin_beside_the_head_of_a_post", pulled, "pass", tmp_path) == expected


@pytest.mark.parametrize(("shear", "expected"), [(60, []), (100, ["sound but incomplete"])])
def test_a_stubs_root_takes_the_lever_of_the_beam_on_its_tip(shear, expected, tmp_path):
    """At 480 mm they are 29 and 48 kNm, against an elastic (100 x 200 + 200^2/3) x 6 x 218 = 44."""
    name = "stub_under_one_shear_for_all_beams"
    assert variant(name, lambda m: m.forces(f"*,,0,{shear},0"), "pass", tmp_path) == expected


@pytest.mark.parametrize("rows", [["B1,start,0,-300,0"], ["B1,start,0,-300,0", "C1,end,-300,0,0"]])
def test_a_posts_row_neither_is_needed_by_its_fin_nor_adds_to_the_beams(rows, tmp_path):
    """The beads carry 349 kN. The second table has the post's force with the wrong sign."""
    detail = DETAILS["uplift_on_a_fin_over_the_head_of_a_post"]

    def loaded(m):
        detail.build(m)
        m.forces(*rows)

    _, results = check(detail._replace(build=loaded), tmp_path)
    (fin,) = [group for group in results["weld_groups"] if group["attached_name"] == "Fin plate"]
    assert fin["status"] == "pass"


def test_the_lever_of_a_shear_with_no_moment_is_a_condition(tmp_path):
    _, results = check(DETAILS["edge_beams_seated_on_an_outrigger"], tmp_path)
    (root,) = [joint for joint in results["joints"] if joint["status"] == "pass"]
    assert any("its given shear at its tip" in condition for condition in root["conditions"])


def test_a_through_plate_as_deep_as_its_tube_is_wide_is_a_fin_plate(tmp_path):
    """2 x 200 kN against 4 x 200 x 5 x 178 = 712."""
    detail = DETAILS["through_plate_with_a_heavy_beam_on_each_side"]
    detail = detail._replace(build=lambda m: balanced_nodes.through_plate(m, 200, 0, 200), verdict="pass")
    m, results = check(detail, tmp_path)
    assert faults(detail, m, results) == []
    assert [group["kind"] for group in results["weld_groups"]] == ["fin_plate"]


@pytest.mark.parametrize(("row", "expected"), [("0,40,0", "pass"), ("0,120,0", "incomplete"), ("0,120,-20", "pass")])
def test_a_stub_on_a_girder_needs_its_moment_or_must_hold_its_shear_at_its_tip(row, expected, tmp_path):
    """At 600 mm they are 24 and 72 kNm, against an elastic (100 x 200 + 200^2/3) x 6 x 218 = 44."""

    def stub(m):
        m.beam("G1", IPE600, (0, -3000, LEVEL), (0, 3000, LEVEL))
        plate = m.slab("Pad", (6, -150, LEVEL - 200), (46, 150, LEVEL + 200))
        m.bolts([(6, y, LEVEL + z) for y in (-110, 110) for z in (-160, 160)], X, 90)
        tube = m.beam("Stub", RHS200, (46, 0, LEVEL), (646, 0, LEVEL))
        m.weld(ring(End(RHS200, (46, 0, LEVEL)), 6), tube, plate)
        m.forces(f"Stub,start,{row}")

    _, results = check(DETAILS["stub_under_one_shear_for_all_beams"]._replace(build=stub), tmp_path)
    assert [group["status"] for group in results["weld_groups"] if group["attached_name"] == "Stub"] == [expected]
