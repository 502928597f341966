import pytest

from weldrules import find_grade


@pytest.mark.parametrize(
    ("text", "fy", "fu"),
    [
        ("SN400B", 235, 400), ("ＳＭ４９０Ａ", 325, 490), ("STEEL/SS400", 235, 400), ("bcr295", 295, 400),
        ("STEEL/S355J2+N", 355, 490), ("S 235 JR", 235, 360), ("S275JO", 275, 430), ("St 52-3", 355, 490),
        ("Metal - Steel - ASTM A992", 344.7, 448.2), ("A572 Gr. 50", 344.7, 448.2), ("Steel 43-275", 275, 430),
        ("300PLUS", 300, 440), ("Fy=50 Fu=65", 344.7, 448.2),
    ],
)  # fmt: skip
def test_grades_as_models_spell_them(text, fy, fu):
    assert find_grade(text).at(12)[1:3] == (fy, fu)


@pytest.mark.parametrize("text", ["", "Steel", "C30/37", "SUS304", "S200x27", "A572", "SN4000", "GL24h", "S690"])
def test_nothing_is_guessed(text):
    assert find_grade(text) is None
