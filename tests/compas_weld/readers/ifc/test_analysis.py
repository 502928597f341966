import pytest

from frames import FACE, LEVEL, SPAN, cantilever, check, joint


def analysed(values, axes="GLOBAL_COORDS", backwards=False, forces="KILO"):
    """The cantilever with an analysis member on its top of steel, and results at both ends."""
    model = cantilever(unit="m")
    new = model.new
    if forces:
        units = model.file.by_type("IfcUnitAssignment")[0]
        units.Units = [*units.Units, new("IfcSIUnit", None, "FORCEUNIT", forces, "NEWTON")]
    ends = [new("IfcVertexPoint", model.point((x, 0, LEVEL + 150))) for x in ((SPAN, 0) if backwards else (0, SPAN))]
    edge = new("IfcTopologyRepresentation", model.context, "Reference", "Edge", [new("IfcEdge", *ends)])
    shape = new("IfcProductDefinitionShape", None, None, [edge])
    member = model.root("IfcStructuralCurveMember", "line", Representation=shape, Axis=model.direction((0, 0, 1)))
    loads = [new("IfcStructuralLoadSingleForce", None, *map(float, row)) for row in values]
    load = new("IfcStructuralLoadConfiguration", None, loads, [[0.0], [SPAN / 1000]])
    result = model.root("IfcStructuralCurveReaction", "result", AppliedLoad=load, GlobalOrLocal=axes)
    model.root("IfcRelConnectsStructuralActivity", "link", RelatingElement=member, RelatedStructuralActivity=result)
    return model


# A tip load of 10 kN down and 5 kN of pull: the column holds the root up, back, and against hogging.
ROOT, TIP = (-5, 0, 10, 0, -60, 0), (5, 0, -10, 0, 0, 0)


@pytest.mark.parametrize(
    "model",
    [
        lambda: analysed([ROOT, TIP]),
        lambda: analysed([TIP, ROOT], backwards=True),
        lambda: analysed([(-5, 0, -10, 0, 0, 0), (5, 0, 10, 0, 60, 0)], "LOCAL_COORDS", backwards=True),
        lambda: analysed([(5, 0, -10, 0, 60, 0), TIP], "LOCAL_COORDS"),
    ],
    ids=["global", "drawn backwards", "local and backwards", "section forces"],
)
def test_results_reach_the_physical_member_in_the_joints_axes(tmp_path, model):
    result = joint(check(model(), tmp_path))
    assert result.site.frame.origin[0] == pytest.approx(FACE)
    assert result.joint.loads.forces.tolist() == [pytest.approx([5e3, 10e3, -60e6, 0, 0, 0])]


def test_results_with_no_unit_of_force_are_not_guessed_at(tmp_path):
    welds = [{"member": "*", "flange_leg_mm": 10, "web_leg_mm": 6}]
    review = check(analysed([ROOT, TIP], forces=None), tmp_path, welds=welds)
    assert joint(review).joint.loads is None and joint(review).verdict.status == "incomplete"
    assert any("no unit of force" in warning for warning in review.warnings)
