import pytest

from beam_ends import found
from weldrules import Plates, butt_joint, lap_joint, tee_joint

PLATES = Plates(12, 16, "SM400")


def test_a_side_fillet_counts_for_30_legs_at_most():
    assert lap_joint(PLATES, 1e5, 7, side=[500]).utilisation == lap_joint(PLATES, 1e5, 7, side=[210]).utilisation
    assert lap_joint(PLATES, 1e5, 7, end=[420]).utilisation == pytest.approx(
        1e5 / (420 * 7 / 2**0.5) / (235 / 1.5 / 3**0.5)
    )


def test_a_lap_has_no_allowance_for_thin_plates():
    thin = Plates(4.5, 9, "SS400")
    assert found(tee_joint(thin, 200, 6), "max_size").status == "pass"
    assert found(lap_joint(thin, 1e3, 6, end=[200]), "max_size").status == "fail"


def test_a_butt_weld_takes_the_thinner_plate_and_the_weaker_steel():
    check = butt_joint(Plates(16, 12, "SM490", "SM400"), 100, normal=120e3).governing
    assert (check.demand, check.capacity) == pytest.approx((100, 235 / 1.5))


def test_a_bevel_groove_loses_3_mm_and_may_not_be_pulled():
    assert tee_joint(PLATES, 100, groove_depth=5, shear=20e3).governing.demand == pytest.approx(50)
    assert tee_joint(PLATES, 100, groove_depth=5, normal=1).status == "fail"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: lap_joint(PLATES, 1e3, 6), "lengths must be positive"),
        (lambda: tee_joint(PLATES, 100, -6), "leg must be positive"),
        (lambda: tee_joint(PLATES, 100, 6, groove_depth=5), "not both"),
        (lambda: butt_joint(Plates(9, 9, "cheese"), 100), "not a known steel grade"),
        (lambda: butt_joint(Plates(9, 9, "SS400", code="bs5950"), 100), "must be one of aij"),
    ],
)
def test_bad_input_is_refused(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_under_aisc_a_small_moment_does_not_ease_a_tee_in_shear():
    verdict = tee_joint(Plates(16, 22, "A992", code="aisc360"), length=200, leg=8, shear=400e3, moment=4e6)
    assert verdict.checks[0].demand == pytest.approx(400e3 / (8 * 2**0.5 * 200))
