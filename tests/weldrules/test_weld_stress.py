import numpy as np
import pytest

from beam_ends import beam_end, found, loads, rewelded, spectrum
from weldrules import CODES, Face, Loads, Section, Settings, find_grade, judge
from weldrules.formulas.group import Line, group_stress

FORCES_ONLY = Settings(full_strength=False)
FLANGE, WEB = 9 / 2**0.5, 5 / 2**0.5
FLANGE_AREA, WEB_AREA = 2 * (150 + 144) * FLANGE, 2 * 276 * WEB
INERTIA = 2 * FLANGE * (150 * 150**2 + 144 * 138**2) + 2 * WEB * 276**3 / 12


def stress(joint, part=None, code="aij"):
    return found(judge(joint, CODES[code], FORCES_ONLY), "weld_stress", part)


def test_flanges_take_the_moment_and_the_web_the_shear():
    joint = beam_end(9, 5, loads=loads(N=50, V=100, M=60))
    axial = 50e3 / (FLANGE_AREA + WEB_AREA)
    assert stress(joint, "bottom_flange").demand == pytest.approx(axial + 60e6 * 150 / INERTIA)
    assert stress(joint, "top_flange").demand == pytest.approx(60e6 * 150 / INERTIA - axial)
    assert stress(joint, "web").demand == pytest.approx(np.hypot(axial + 60e6 * 138 / INERTIA, 100e3 / WEB_AREA))


def test_flanges_take_the_minor_shear():
    joint = beam_end(9, 5, loads=loads(Vm=40))
    assert (stress(joint, "top_flange").demand, stress(joint, "web").demand) == pytest.approx((40e3 / FLANGE_AREA, 0))


def test_the_governing_case_allows_for_its_duration():
    forces = np.array([[0, 0, 60e6, 0, 0, 0], [0, 0, 85e6, 0, 0, 0]])
    joint = beam_end(9, 5, loads=Loads(("dead", "quake"), forces, np.array([False, True])))
    assert stress(joint).details["case"] == "dead"
    assert stress(joint, code="jra").details["case"] == "quake"
    assert stress(beam_end(9, 5, loads=loads(short=True, M=60))).capacity == pytest.approx(325 / 3**0.5)


def test_a_pinned_end_has_only_its_web_welds():
    joint = beam_end(web=5, connection="pinned", loads=loads(V=100, M=3))
    area = 2 * 266 * WEB
    assert stress(joint).demand == pytest.approx(np.hypot(100e3 / area, 3e6 * 6 / (area * 266)))


@pytest.mark.parametrize(
    ("code", "length", "factor"),
    [("aij", 276 - 2 * 5, 1), ("jra", 276 - 2 * 5, 1), ("en1993", 276 - 2 * WEB, 3**0.5), ("aisc360", 276, 1)],
)
def test_the_free_ends_of_a_pinned_web_weld_lose_what_the_code_asks(code, length, factor):
    joint = beam_end(web=5, connection="pinned", loads=loads(V=100), spectrum=spectrum(2e6, V=100))
    shear = 100e3 / (2 * WEB * length)
    assert stress(joint, code=code).demand == pytest.approx(factor * shear)
    verdict = judge(joint, CODES[code])
    assert found(verdict, "min_length").capacity == pytest.approx(length)
    if code == "aij":
        assert found(verdict, "fatigue_root").demand == pytest.approx((shear / 40) ** 3)


@pytest.mark.parametrize(
    ("depth", "throat", "status"), [(8, 9.9, "pass"), (8, 10.1, "fail"), (12, 8.9, "pass"), (12, 9.1, "incomplete")]
)
def test_a_groove_too_deep_for_both_sides_passes_only_if_one_would(depth, throat, status):
    """The shear needs `throat` mm in all. Each groove in the 20 mm web loses 3 mm."""
    shear = throat * 400 * 325 / (1.5 * 3**0.5) / 1e3
    joint = beam_end(web=depth, section=Section("I", 440, 200, 20, 20), connection="pinned", loads=loads(V=shear))
    assert judge(rewelded(joint, type="pjp"), CODES["aij"]).status == status


@pytest.mark.parametrize("shape", ["box", "channel"])
def test_a_web_that_may_miss_a_narrow_support_never_passes(shape):
    def status(width):
        face = Face("flange", 25, find_grade("SN490B"), width=width)
        section = Section(shape, 300, 200, 9, 9)
        return judge(beam_end(web=7, section=section, face=face, connection="pinned", loads=loads(V=10)), CODES["aij"])[
            0
        ]

    assert (status(150), status(200)) == ("not_checked", "pass")


def test_under_aisc_a_moment_never_eases_a_weld_in_shear():
    """The directional increase outgrows a small stress across the bead, but the neutral axis has none."""
    for moment in (0.5, 1, 2):
        check = stress(beam_end(web=5, connection="pinned", loads=loads(V=100, M=moment)), code="aisc360")
        assert (check.demand, check.details["point_mm"][1]) == pytest.approx((100e3 / WEB_AREA, 0))


@pytest.mark.parametrize(("flange", "web"), [(9, 5), (9, 12), (16, 5)])
def test_rupture_of_the_plates_does_not_depend_on_the_legs(flange, web):
    verdict = judge(beam_end(flange, web, loads=loads(M=100, V=200)), CODES["aisc360"], FORCES_ONLY)
    gradient = 100e6 / ((150 * 300**3 - 144 * 276**3) / 12)
    on_flange, on_web = (found(verdict, "base_metal", part).utilisation for part in ("top_flange", "web"))
    # The flanges are lumped at their faces, which adds 0.1 % to the second moment.
    assert on_flange == pytest.approx(gradient * 150 / (0.75 * 490), rel=2e-3)
    assert on_web == pytest.approx(np.hypot(gradient * 138, 200e3 / (6 * 276) / 0.6) / (0.75 * 490), rel=2e-3)


def test_intermittent_and_one_sided_welds_carry_more():
    joint = beam_end(web=5, connection="pinned", loads=loads(V=50))
    assert stress(rewelded(joint, segment=60, pitch=100)).demand == pytest.approx(50e3 / (WEB_AREA * 0.5))
    assert stress(rewelded(joint, sides=1, sizes=(5, 0))).demand >= 50e3 / (WEB_AREA / 2)
    moment = beam_end(9, 5, loads=loads(M=20))
    assert (
        stress(rewelded(moment, ["top_flange"], sides=1, sizes=(9, 0))).demand
        > (1 + 3 * 12 / FLANGE) * stress(moment).demand
    )


def test_skewed_beads_have_their_own_throats():
    joint = beam_end(web=5, connection="pinned", plan_skew=60, loads=loads(V=100))
    # Unequal throats move the group's centre off the web, which adds a trace of torsion.
    expected = 100e3 / (266 * 5 * (np.cos(np.pi / 6) + np.cos(np.pi / 3)))
    assert stress(joint).demand == pytest.approx(expected, rel=0.001)


def test_groove_welds_have_the_stress_of_the_plates():
    box = Section("box", 300, 200, 10, 10)
    area = 2 * 200 * 10 + 2 * 280 * 10
    # The inner half of each flange's throat runs its whole width, as the plate does.
    assert stress(beam_end("cjp", "cjp", section=box, loads=loads(N=960))).demand == pytest.approx(960e3 / area)


def test_a_weld_with_no_throat_fails():
    joint = rewelded(beam_end("cjp", 3, loads=loads(V=1)), ["web"], type="pjp")
    assert stress(joint, "web", "en1993").status == "fail"


def test_the_stress_in_an_unsymmetric_group_balances_the_forces():
    chance = np.random.default_rng(1)
    for _ in range(20):
        lines = [Line(*chance.uniform(-200, 200, 4), chance.uniform(3, 9), web=index < 2) for index in range(5)]
        n, v, m, minor_v, minor_m, _ = forces = chance.uniform(-1, 1, 6) * [1e5, 1e5, 1e7, 1e5, 1e7, 1e7]
        ends = np.array([line[:4] for line in lines]).reshape(-1, 2, 2)
        areas = np.array([line.throat for line in lines]) * np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
        ends -= np.average(ends.mean(axis=1), axis=0, weights=areas)
        stresses = group_stress(lines, forces)[0].reshape(-1, 2, 3)
        # Two Gauss points integrate the product of two linear functions exactly.
        gauss = 0.5 + np.array([[1, -1], [-1, 1]]) / (2 * 3**0.5)
        force, place = gauss @ stresses * areas[:, None, None] / 2, gauss @ ends
        assert force.sum(axis=(0, 1)) == pytest.approx([n, -minor_v, -v])
        assert -(force[..., :1] * place).sum(axis=(0, 1)) == pytest.approx([minor_m, m])
