"""Kim and Yamada: fatigue under combined normal and shear stress."""

import math
import random

import numpy as np
import pytest

from weldrules.formulas import fatigue


def inclined(alpha):
    """A unit uniaxial range at α to the weld's normal, as stresses on the weld's plane."""
    return fatigue.on_weld_plane(1.0, 0.0, 90 - alpha)


@pytest.mark.parametrize("alpha", [0, 15, 30, 45, 60])
def test_eq_8_11_and_12_in_their_published_form(alpha):
    cos, sin = math.cos(math.radians(alpha)), math.sin(math.radians(alpha))
    for weight in (1, 1.14, 1.43):
        published = cos * math.sqrt(cos**2 + weight * sin**2)
        assert fatigue.equivalent_range(*inclined(alpha), weight) == pytest.approx(published)


@pytest.mark.parametrize(("place", "percent"), [("toe", 3), ("root", 10)])
def test_eq_8_and_11_exceed_eq_12_at_45_degrees(place, percent):
    ratio = fatigue.equivalent_range(*inclined(45), fatigue.SHEAR_WEIGHTS[place]) / fatigue.equivalent_range(
        *inclined(45)
    )
    assert round(100 * (ratio - 1)) == percent


def test_the_normal_range_alone_serves_to_26_percent_of_shear():
    assert fatigue.normal_range_suffices(100, 26)
    assert not fatigue.normal_range_suffices(100, 26.1)


def test_stresses_on_the_weld_plane_and_principal_range_agree_with_the_stress_tensor():
    chance = random.Random(1)
    for _ in range(100):
        normal, shear, angle = chance.uniform(0, 100), chance.uniform(0, 100), chance.uniform(20, 160)
        along = np.array([math.cos(math.radians(angle)), math.sin(math.radians(angle))])
        across = np.array([along[1], -along[0]])
        tensors = [np.array([[normal, sign * shear], [sign * shear, 0]]) for sign in (1, -1)]
        worst = max((tensor @ across for tensor in tensors), key=np.linalg.norm)
        assert fatigue.on_weld_plane(normal, shear, angle) == pytest.approx((worst @ across, abs(worst @ along)))
        assert fatigue.principal_range(normal, shear) == pytest.approx(np.linalg.eigvalsh(tensors[0]).max())
