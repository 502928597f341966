import math

import pytest

from frames import FACE, LEVEL, SIZES, SPAN, cantilever, check, gable, joint, one_column
from ifc_builder import COLUMN, Model, X, cuboid, loft, rings


def plate(model, x=FACE, t=20, half_depth=220, **options):
    model.solid("plate", cuboid((x, -100, LEVEL - half_depth), (x + t, 100, LEVEL + half_depth)), **options)


@pytest.mark.parametrize("kind", ["IfcPlate", "IfcColumn", "IfcDiscreteAccessory", "IfcMember"])
@pytest.mark.parametrize("start", [FACE + 20, 0], ids=["on the plate", "to the centre line"])
def test_a_beam_is_followed_through_its_end_plate(tmp_path, kind, start):
    model = cantilever(start)
    plate(model, kind=kind, grade="SN490B")
    model.solid("bolt", cuboid((150, 40, 3170), (250, 60, 3190)), kind="IfcMechanicalFastener", grade=None)
    (result,) = check(model, tmp_path).joints
    assert (result.site.face, result.site.support.name, result.site.frame.origin[0]) == ("end_plate", "C1", FACE + 20)
    assert (result.joint.face.thickness, result.joint.face.grade.name) == (20, "SN490B")


def test_a_plate_with_no_grade_is_incomplete(tmp_path):
    model = cantilever(FACE + 20)
    plate(model, grade=None)
    assert joint(check(model, tmp_path, welds=SIZES)).verdict.status == "incomplete"


def test_an_end_plate_between_the_columns_flanges(tmp_path):
    model = one_column()
    model.member("B1", (0, 22.5, LEVEL), (0, SPAN, LEVEL))
    model.solid("plate", cuboid((-100, 6.5, 2800), (100, 22.5, 3200)))
    site = joint(check(model, tmp_path)).site
    assert (site.face, site.thickness, site.excluded) == ("end_plate", 16, "")


def test_stiffeners_and_neighbours_do_not_make_a_shear_connection(tmp_path):
    model = cantilever()
    for z in (LEVEL - 150, LEVEL + 138):
        model.solid(f"column stiffener {z}", cuboid((-179, 6.5, z), (179, 150, z + 12)))
    model.solid("beam stiffener", cuboid((400, 3, LEVEL - 138), (410, 75, LEVEL + 138)))
    model.solid("fin plate of another beam", cuboid((-5, 6.5, 2900), (5, 250, 3100)))
    result = joint(check(model, tmp_path, welds=SIZES))
    assert (result.site.face, result.verdict.status) == ("flange", "pass")


def cleat(model):
    model.member("cleat", (FACE + 45, 48, 2900), (FACE + 45, 48, 3100), ("angle", 90, 90, 8, 8), kind="IfcBeam")


@pytest.mark.parametrize(
    ("start", "add", "words"),
    [
        (FACE, lambda m: m.solid("fin", cuboid((FACE, 3, 2900), (FACE + 100, 13, 3100))), "fin plate"),
        (FACE + 10, cleat, "Cleats"),
        (
            FACE,
            lambda m: m.solid("b", cuboid((250, -30, 2940), (280, 30, 3060)), kind="IfcMechanicalFastener"),
            "Bolts",
        ),
        (FACE + 10, lambda m: plate(m, t=10, half_depth=100), "does not reach both flanges"),
        (FACE, lambda m: m.opening("cope", "B1", (150, -100, 3110), (330, 100, 3200)), "coped"),
    ],
)
def test_shear_connections_are_not_checked(tmp_path, start, add, words):
    model = cantilever(start)
    add(model)
    (result,) = check(model, tmp_path, welds=SIZES).joints
    assert result.verdict.status == "not_checked" and words in result.verdict.reasons[0]
    assert result.site.section[:5] == ("I", 300, 150, 6, 12)


def test_ridge_plates_are_the_face(tmp_path):
    model = Model()
    for name, x, sign in (("L", 0, 1), ("R", 12000, -1)):
        model.member(name, (x, 0, 4000), (x + sign * 6300, 0, 5260), cuts=[((6000 - sign * 16, 0, 0), -sign * X)])
        low, high = sorted((6000, 6000 - sign * 16))
        model.solid(f"plate {name}", cuboid((low, -90, 4980), (high, 90, 5420)))
    sites = [result.site for result in check(model, tmp_path).joints]
    assert [(s.kind, s.face, s.thickness, s.excluded) for s in sites] == [("ridge", "end_plate", 16, "")] * 2
    assert {s.plate.name[-1] == s.member.name for s in sites} == {True}
    assert sites[0].skew == pytest.approx(90 + math.degrees(math.atan(0.2)), abs=0.01)


def test_through_diaphragms_back_the_flanges(tmp_path):
    model = one_column(("box", 400, 400, 16, 16), encoding="brep")
    model.member("B1", (FACE, 0, LEVEL), (SPAN, 0, LEVEL))
    for name, low, high in (("top", 3136, 3155), ("bottom", 2845, 2864)):
        model.opening(f"{name} notch", "B1", (100, -100, low - 20), (225, 100, high + 20))
        model.solid(name, cuboid((-225, -225, low), (225, 225, high)))
    assert joint(check(model, tmp_path)).site.excluded == ""


def tapered(shape, depths, x=(FACE, SPAN), top=3150, sizes=(150, 6, 12)):
    """A member with a level top, whose flanges are `sizes[2]` thick measured upright."""
    ends = [[(at, y, top - d / 2 + z) for y, z in rings((shape, d, *sizes))[0]] for at, d in zip(x, depths)]
    return loft([ends[0]], *ends)


@pytest.mark.parametrize("encoding", ["brep", "tessellated"])
def test_a_tapered_member_is_measured_at_the_face(tmp_path, encoding):
    model = one_column(encoding=encoding)
    model.solid("B1", tapered("I", (900, 300), (0, SPAN)), kind="IfcBeam")
    site = joint(check(model, tmp_path)).site
    slope = math.atan(600 / SPAN)
    assert (site.kind, site.haunched, site.skew) == ("beam_column", True, 90)
    assert site.section.depth == pytest.approx(900 - 600 * FACE / SPAN, abs=0.2)
    assert site.bottom_skew == pytest.approx(90 - math.degrees(slope), abs=0.05)


def test_a_haunch_that_is_a_separate_part_deepens_the_section(tmp_path):
    model = cantilever(encoding="brep")
    model.solid("haunch", tapered("tee", (280, 20), (FACE, 1500), 2850), kind="IfcBeam")
    (result,) = check(model, tmp_path).joints
    assert result.site.haunched and result.site.section.depth == pytest.approx(580, abs=0.2)
    # 12 mm upright is 11.77 square to the slope: the same plate.
    assert result.site.section.symmetric


def test_a_tapered_column_tilts_the_face(tmp_path):
    model = Model(encoding="brep")
    ends = [[(z + d / 2, -y, at) for y, z in rings(("I", d, *COLUMN[2:]))[0]] for at, d in ((0, 300), (4000, 700))]
    model.solid("C1", loft([ends[0]], *ends), kind="IfcColumn")
    model.member("B1", (300, 0, LEVEL), (SPAN, 0, LEVEL))
    site = joint(check(model, tmp_path)).site
    assert site.skew == pytest.approx(90 - math.degrees(math.atan(0.1)), abs=0.05)
    assert site.frame.origin[0] == pytest.approx(600, abs=0.2)


def test_a_girder_of_three_plates_is_one_member(tmp_path):
    model = one_column()
    model.solid("web", cuboid((FACE, -4.5, 2716), (SPAN, 4.5, 3284)))
    model.solid("top", cuboid((FACE, -100, 3284), (SPAN, 100, 3300)))
    model.solid("bottom", cuboid((FACE, -100, 2700), (SPAN, 100, 2716)))
    (result,) = check(model, tmp_path).joints
    assert result.site.section[:5] == ("I", 600, 200, 9, 16)
    assert result.site.member.built_up and not result.site.excluded


def test_a_model_without_parts_says_what_it_assumes(tmp_path):
    assert any("no connection parts" in line for line in check(gable(), tmp_path).assumptions)
