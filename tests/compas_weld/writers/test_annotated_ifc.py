import math

import numpy as np
import pytest
from ifcopenshell.util.element import get_container, get_psets

from annotated import BEAM, LEFT, MM, PASSING, SCHEMAS, WELDS, annotated, faults, meshed, named, opened, portal, saved
from compas_weld.pipeline import run

VERMILION, GREEN, AMBER = (213, 94, 0), (0, 158, 115), (240, 190, 40)


@pytest.mark.parametrize("schema", SCHEMAS)
def test_the_output_keeps_the_schemas_own_rules(schema, tmp_path):
    data = annotated(saved(portal(schema, history=schema == "IFC2X3"), tmp_path), welds=WELDS)
    assert faults(data, tmp_path, rules=True) == []


@pytest.mark.parametrize("schema", SCHEMAS)
def test_no_error_is_added_without_an_owner_history_or_a_body_context(schema, tmp_path):
    source = saved(portal(schema, history=False, subcontext=False), tmp_path)
    data = annotated(source)
    assert len(faults(data, tmp_path)) == len(faults(source.read_bytes(), tmp_path))
    bead = named(file := opened(data), "G1 start web")
    assert bead.Representation.Representations[0].ContextOfItems.ContextIdentifier == "Body"
    assert len(file.by_type("IfcOwnerHistory")) == (schema == "IFC2X3")


@pytest.mark.parametrize("unit", MM)
@pytest.mark.parametrize("schema", SCHEMAS)
def test_beads_stand_on_the_column_face_in_the_colour_of_their_joint(schema, unit, tmp_path):
    file = opened(annotated(saved(portal(schema, unit), tmp_path), welds=WELDS))
    for name, low, high, volume, colour in (
        ("G1 start top flange", (150, -75, 3129), (159, 75, 3159), 9**2 / 2 * (150 + 144), VERMILION),
        ("G1 end bottom flange", (5840, -75, 2840), (5850, 75, 2872), 10**2 / 2 * (150 + 144), GREEN),
        ("G1 end web", (5845, -8, 2862), (5850, 8, 3138), 5**2 / 2 * 2 * 276, GREEN),
    ):
        points, triangles, colours = meshed(named(file, name))
        assert [*points.min(0), *points.max(0)] == pytest.approx([*low, *high], abs=0.01)
        assert np.linalg.det((points - low)[triangles]).sum() / 6 == pytest.approx(volume, rel=1e-3)
        assert colours == {colour}
    points, _, colours = meshed(named(file, "G1 start marker"))
    assert colours == {VERMILION}
    assert math.dist(points.mean(0), (150, 0, 3000)) < 500


@pytest.mark.parametrize("schema", SCHEMAS)
def test_a_member_has_its_own_set_with_both_ends(schema, tmp_path):
    file = opened(annotated(saved(portal(schema), tmp_path), welds=WELDS))
    values = get_psets(file.by_guid(BEAM))["WeldCheck"]
    expected = {
        **{
            "Status": "fail",
            "GoverningRule": "full_strength",
            "Code": "aij",
            "StartStatus": "fail",
            "EndStatus": "pass",
        },
        **{"StartTopFlangeLeg_mm": 9, "StartTopFlangeRequiredLeg_mm": 10, "EndWebLeg_mm": 5, "EndWebFatigueClass": "F"},
    }
    assert {name: values[name] for name in expected} == expected
    assert (values["Utilisation"], values["EndUtilisation"]) == pytest.approx((1.061, 0.970), abs=1e-3)
    assert get_psets(file.by_guid(LEFT)) == {}


@pytest.mark.parametrize(
    ("schema", "leg", "throat"), [("IFC4", "z", "a"), ("IFC4X3", "WeldLegLength", "NominalThroatThickness")]
)
def test_the_schemas_weld_set_is_in_the_files_unit(schema, leg, throat, tmp_path):
    file = opened(annotated(saved(portal(schema, "in"), tmp_path), welds=WELDS))
    values = get_psets(named(file, "G1 start top flange"))["Pset_FastenerWeld"]
    assert (values[leg], values[throat]) == pytest.approx((9 / 25.4, 9 / 25.4 / math.sqrt(2)))


def test_a_proposed_size_is_drawn_but_never_written_as_designed(tmp_path):
    data = annotated(saved(portal(), tmp_path))
    bead = named(file := opened(data), "G1 start top flange")
    sets = get_psets(bead)
    assert sets["Pset_FastenerWeld"].keys() == {"id", "l"}
    assert (sets["WeldCheck"]["RequiredLeg_mm"], sets["WeldCheck"]["DrawnAt"]) == (10, "required size")
    assert "Leg_mm" not in sets["WeldCheck"]
    assert meshed(bead)[2] == {AMBER}
    for again in (saved(data, tmp_path), file):
        review = run(again)
        assert (review.counts["incomplete"], review.other_welds) == (2, ())


def test_beads_are_linked_grouped_and_contained(tmp_path):
    file = opened(annotated(saved(portal(), tmp_path), welds=WELDS))
    bead = named(file, "G1 start web")
    (link,) = bead.IsConnectionRealization
    assert (link.RelatingElement.GlobalId, link.RelatedElement.GlobalId) == (BEAM, LEFT)
    assert get_container(bead).Name == "2F"
    groups = {group.Name: len(group.IsGroupedBy[0].RelatedObjects) for group in file.by_type("IfcGroup")}
    assert groups == {"WeldCheck beads": 6, "WeldCheck markers": 2}


def test_markers_can_be_left_out(tmp_path):
    file = opened(annotated(saved(portal(), tmp_path), welds=WELDS, config={"markers": False}))
    assert (len(file.by_type("IfcFastener")), len(file.by_type("IfcBuildingElementProxy"))) == (6, 0)


def test_a_bolted_end_has_a_grey_marker_and_no_bead(tmp_path):
    file = opened(annotated(saved(portal(), tmp_path), welds=[{"member": "G1", "connection": "bolted"}]))
    assert not file.by_type("IfcFastener")
    assert meshed(named(file, "G1 end marker"))[2] == {(153, 153, 153)}
    assert "bolted" in get_psets(file.by_guid(BEAM))["WeldCheck"]["EndReasons"]


@pytest.mark.parametrize("newline", [b"\n", b"\r\n", b""])
def test_the_users_bytes_are_kept_and_a_second_check_changes_nothing(newline, tmp_path):
    source = portal().to_string().encode().replace(b"'C1'", "'柱 C1'".encode("shift_jis")).replace(b"\n", newline)
    first = annotated(saved(source, tmp_path), welds=WELDS)
    cut = source.rindex(b"ENDSEC")
    assert first.startswith(source[:cut]) and first.endswith(source[cut:])
    assert annotated(saved(first, tmp_path), welds=WELDS) == first
    assert annotated(saved(first, tmp_path), welds=PASSING) == annotated(saved(source, tmp_path), welds=PASSING)


def test_global_ids_do_not_depend_on_the_verdict(tmp_path):
    files = [opened(annotated(saved(portal(), tmp_path), welds=welds)) for welds in (WELDS, PASSING)]
    first, second = ({element.GlobalId for element in file.by_type("IfcElement")} for file in files)
    assert first == second and len(first) == 3 + 6 + 2


@pytest.mark.parametrize(
    "name",
    ["<script>alert(1)</script>", "梁'G1", "a');\n#1=X(\\", "ENDSEC; /* compas_weld annotations end */", "x" * 255],
)
def test_names_stay_text(name, tmp_path):
    data = annotated(saved(portal(name=name), tmp_path), welds=WELDS)
    assert named(file := opened(data), f"{name[:100]} start web").Tag == f"{BEAM}:start"
    assert file.by_guid(BEAM).Name == name
    assert faults(data, tmp_path) == []
    assert annotated(saved(data, tmp_path), welds=WELDS) == data


def test_a_dangling_reference_does_not_come_to_mean_an_annotation(tmp_path):
    file = portal()
    beyond = max(entity.id() for entity in file) + 20
    layer = f"DATA;\n#{beyond - 19}=IFCPRESENTATIONLAYERASSIGNMENT('old',$,(#{beyond}),$);\n".encode()
    data = annotated(saved(file.to_string().encode().replace(b"DATA;\n", layer), tmp_path), welds=WELDS)
    assert b"#%d=" % beyond not in data and b"#%d=" % (beyond + 1) in data


@pytest.mark.parametrize("model", ["office.stb", "gable_hall.json"])
def test_a_frame_without_ifc_gets_one_whose_members_follow_each_new_verdict(model, samples, tmp_path):
    data = annotated(samples / model, grade="SN400B")
    assert faults(data, tmp_path) == []
    file = opened(data)
    beam = next(b for b in file.by_type("IfcBeam") if get_psets(b).get("WeldCheck", {}).get("Status") == "incomplete")
    assert meshed(beam)[2] == {AMBER}
    assert all(get_container(bead) for bead in file.by_type("IfcFastener"))
    tiny = [{"member": "*", "flange_leg_mm": 3, "web_leg_mm": 3}]
    for text in (data, file.to_string().encode()):
        again = opened(annotated(saved(text, tmp_path), grade="SN400B", welds=tiny))
        assert meshed(again.by_guid(beam.GlobalId))[2] == {VERMILION}


def test_fatigue_and_built_up_welds_reach_the_sets(samples):
    def names(model, **inputs):
        file = opened(annotated(samples / model, **inputs))
        return {value.Name for value in file.by_type("IfcPropertySingleValue")}

    crane = names("crane_hall.ifc", cycles=samples / "crane_hall_cycles.csv")
    assert {"StartFatigueDamage", "StartFatigueLifeCycles", "StartFatigueLifeYears"} <= crane
    assert "StartCornerRequiredDepth_mm" in names("box_column_frame.ifc")
    assert {"StartSeamRequiredLeg_mm", "StartSeamResidualCompression"} <= names("haunched_hall.ifc")


@pytest.mark.parametrize(
    "name", ["spec_portal_forces_ifc4x3.ifc", "tekla20_ub_uc_frame.ifc", "tekla2024_welded_frame.ifc"]
)
def test_real_exports_gain_no_error(name, shared_model, tmp_path):
    source = shared_model(name)
    data = annotated(source, grade="S275")
    assert b"'WeldCheck'" in data
    assert len(faults(data, tmp_path)) == len(faults(source.read_bytes(), tmp_path))
    assert annotated(saved(data, tmp_path), grade="S275") == data
