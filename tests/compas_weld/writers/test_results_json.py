import io
import json
import math
from dataclasses import replace

import numpy as np
import pytest

from annotated import BEAM, LEFT, WELDS, portal, saved
from compas_weld.builders import multistorey_frame
from compas_weld.pipeline import run
from compas_weld.writers import json_rows
from compas_weld.writers.results_json import results_data, write_json
from weldrules.model.check import Check


def written(review):
    stream = io.BytesIO()
    write_json(review, stream)
    return stream.getvalue()


def strict(data):
    return json.loads(data.decode("utf-8"), parse_constant=pytest.fail)


@pytest.fixture(scope="module")
def review(tmp_path_factory):
    return run(saved(portal(name="梁'G1\x1b"), tmp_path_factory.mktemp("model")), welds=WELDS)


def test_the_contracts_fields_hold_the_worked_example(review):
    data = strict(written(review))
    assert (data["format"], data["code"], data["other_welds"], data["warnings"]) == (1, "aij", [], [])
    assert {"joints": 2, "pass": 1, "fail": 1, "incomplete": 0, "not_checked": 0}.items() <= data["summary"].items()
    joint = next(joint for joint in data["joints"] if joint["end"] == "start")
    expected = {"id": f"{BEAM}:start", "kind": "beam_column", "member": BEAM, "support": LEFT, "face": "flange"}
    expected.update(location_mm=[150, 0, 3000], skew_deg=90, grade="SN490B", status="fail", member_name="梁'G1\x1b")
    assert expected.items() <= joint.items()
    section = {"shape": "I", "depth_mm": 300, "width_mm": 150, "web_mm": 6, "flange_mm": 12}
    assert section.items() <= joint["section"].items()
    assert [weld["part"] for weld in joint["welds"]] == ["top_flange", "bottom_flange", "web"]
    weld = {"type": "fillet", "leg_mm": 9, "required_leg_mm": 10, "source": "table", "fatigue_class": "F"}
    assert weld.items() <= joint["welds"][0].items()
    (check,) = (check for check in joint["checks"] if check["rule"] == "full_strength")
    figures = check["demand"], check["capacity"], check["utilisation"], joint["utilisation"]
    assert figures == pytest.approx((246.7, 232.5, 1.061, 1.061), rel=5e-4)
    assert (check["status"], check["unit"]) == ("fail", "kN·m")
    assert check["inputs"]["d"] == [300, "mm"]
    assert check["working"][-1].endswith("1.2 · 205.6 ≤ 232.5") and check["clause"] and check["assumptions"]


def test_each_rule_has_one_entry_which_is_its_worst(tmp_path):
    welds = [{"member": "G1", "top_flange_leg_mm": 10, "bottom_flange_leg_mm": 6, "web_leg_mm": 5}]
    checks = results_data(run(saved(portal(), tmp_path), welds=welds))["joints"][0]["checks"]
    by_rule = {check["rule"]: check for check in checks}
    assert len(by_rule) == len(checks)
    ductility = by_rule["ductility"]
    assert (ductility["parts"], ductility["utilisation"]) == (["bottom_flange"], pytest.approx(0.56 * 12 / 6))
    assert [(other["parts"], other["status"]) for other in ductility["others"]] == [(["top_flange"], "pass")]
    assert (by_rule["skew"]["parts"], by_rule["skew"]["others"]) == (["top_flange", "bottom_flange", "web"], [])


def test_the_stream_holds_the_same_as_the_dict_and_every_joint_the_same_keys(samples):
    review = run(samples / "gable_hall.json", welds=samples / "gable_hall_welds.csv")
    data = strict(written(review))
    assert data == results_data(review)
    assert {"pass", "not_checked"} <= {joint["status"] for joint in data["joints"]}
    assert len({tuple(joint) for joint in data["joints"]}) == 1
    assert data["summary"]["other_ends"] == len(data["other_ends"]) > 0


@pytest.mark.parametrize("remembered", [0, 2000])
def test_joints_that_share_only_some_checks_each_keep_their_own(monkeypatch, remembered):
    monkeypatch.setattr(json_rows, "_REMEMBERED_RULES", remembered)
    found = run(multistorey_frame([4.0, 6.0, 8.0], [5.0], [4.0], flange_leg_mm=9, web_leg_mm=7))
    joints = strict(written(found))["joints"]
    assert joints == results_data(found)["joints"]
    shears = {check["demand"] for joint in joints for check in joint["checks"] if check["rule"] == "mechanism_shear"}
    assert len(shears) == 4


def test_the_bytes_do_not_depend_on_the_folder(tmp_path):
    data, outputs = portal().to_string().encode(), []
    for name in ("first", "second"):
        (tmp_path / name).mkdir()
        outputs.append(written(run(saved(data, tmp_path / name), welds=WELDS)))
    assert outputs[0] == outputs[1]
    assert [(file["role"], file["name"]) for file in strict(outputs[0])["inputs"]] == [("model", "portal.ifc")]


def test_whatever_an_offices_rule_returns_stays_strict_json(review):
    details = {"array": np.array([1.5, np.nan]), "flag": np.True_, 3: {"count": np.int64(2)}}
    steps = [("x", math.nan, "mm", "")]
    odd = Check("own", "fail", "\ud800", demand=math.inf, capacity=np.float32(2), steps=steps, details=details)
    joints = tuple(result._replace(verdict=result.verdict._replace(checks=(odd,))) for result in review.joints)
    (check,) = strict(written(replace(review, joints=joints)))["joints"][0]["checks"]
    assert (check["demand"], check["capacity"], check["inputs"]["x"][0]) == (None, 2, None)
    assert check["details"] == {"array": [1.5, None], "flag": True, "3": {"count": 2}}


def test_a_model_with_no_joint_is_valid_json(review):
    data = strict(written(replace(review, joints=())))
    assert (data["joints"], data["exit_code"]) == ([], 3)


def test_fatigue_gives_class_damage_and_life(tmp_path):
    cycles = [{"member": "G1", "cycles": 1e6, "dM_kNm": 30}]
    joint = results_data(run(saved(portal(), tmp_path), welds=WELDS, cycles=cycles))["joints"][0]
    fatigue = joint["fatigue"]
    assert fatigue["life_cycles"] * fatigue["damage"] == pytest.approx(1e6, rel=1e-4)
    assert fatigue["life_years"] * fatigue["damage"] == pytest.approx(50, rel=1e-4)
    assert fatigue["class"] in "FH" and {"equivalent", "principal"} <= fatigue["lives"].keys()


@pytest.mark.parametrize(("model", "part"), [("box_column_frame.ifc", "corner"), ("haunched_hall.ifc", "seam")])
def test_the_welds_inside_members_are_listed_apart(model, part, samples):
    joints = results_data(run(samples / model))["joints"]
    assert any(seam["part"] == part and seam["required_size_mm"] for joint in joints for seam in joint["seams"])
    assert all(weld["part"] != part for joint in joints for weld in joint["welds"])
