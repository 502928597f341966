import runpy

import pytest

from beam_ends import beam_end
from weldrules import CODES, Rule, Section, judge


@pytest.fixture
def office(samples):
    return runpy.run_path(str(samples / "office_code.py"))["OFFICE"]


def test_an_office_rule_fails_a_joint_and_sets_its_size(office):
    assert judge(beam_end(10, 4), CODES["aij"]).status == "pass"
    verdict = judge(beam_end(10, 4), office)
    assert (verdict.status, verdict.governing.rule, verdict.required("web").size) == ("fail", "office_leg", 5)


def test_an_office_rule_can_ask_for_a_groove_weld(office):
    joint = beam_end(section=Section("I", 400, 300, 9, 19))
    assert judge(joint, CODES["aij"]).required("top_flange").type == "fillet"
    assert judge(joint, office).required("top_flange").type == "cjp"


def test_the_sample_checks_a_model(samples, capsys):
    runpy.run_path(str(samples / "office_code.py"), run_name="__main__")
    assert "joints" in capsys.readouterr().out


def test_a_misspelt_rule_is_refused():
    with pytest.raises(ValueError, match="no rule 'skwe'"):
        CODES["aij"].extended("office", without=["skwe"])
    with pytest.raises(ValueError, match="legs is 'help'"):
        Rule("office", "", "", lambda joint, settings: (), legs="help")
