import random

import pytest

from compas_weld.geometry.spatial_index import Nearby


def boxes(chance, count):
    """Whole numbers, so that many only just touch. Some are points."""
    lows = [[float(chance.randrange(20)) for _ in "xyz"] for _ in range(count)]
    return [(tuple(low), tuple(at + chance.randrange(4) for at in low)) for low in lows]


def touch(one, other):
    return all(a <= d and c <= b for a, b, c, d in zip(*one, *other))


@pytest.mark.parametrize(("held", "asked"), [(0, 3), (3, 0), (1, 40), (150, 1100)])
def test_the_index_finds_what_comparing_every_pair_does(held, asked):
    chance = random.Random(held)
    items, questions = boxes(chance, held), boxes(chance, asked)
    expected = [[place for place, item in enumerate(items) if touch(item, box)] for box in questions]
    assert Nearby(range(held), items).touching(questions) == expected
