"""The bundles are validated, and their code is run against stand-ins for Rhino's few classes that it uses."""

import inspect
import json
import runpy
import sys
from collections import namedtuple
from pathlib import Path
from types import SimpleNamespace as Names

import pytest
from PIL import Image

from compas_weld import grasshopper
from compas_weld.errors import InputError

BUNDLES = sorted((Path(__file__).parents[2] / "grasshopper").glob("Weld_*"))
Point = namedtuple("Point", "X Y Z")
CORNERS = [Point(0, 0, 0), Point(0, 0, 4000), Point(6000, 0, 4000), Point(6000, 0, 0)]
LINES = [Names(From=a, To=b) for a, b in zip(CORNERS, CORNERS[1:])]
SECTIONS = ["H-400x400x13x21", "H-400x200x8x13", "H-400x400x13x21"]


@pytest.fixture
def component(monkeypatch):
    rhino = Names(
        RhinoDoc=Names(ActiveDoc=Names(ModelUnitSystem="Millimeters")),
        Geometry=Names(Point3d=Point, Line=lambda *xyz: xyz),
    )
    monkeypatch.setitem(sys.modules, "Rhino", rhino)
    monkeypatch.setitem(sys.modules, "Grasshopper", Names(Kernel=Names(GH_ScriptInstance=object)))
    monkeypatch.setitem(sys.modules, "compas_rhino.conversions", Names(mesh_to_rhino=lambda mesh, color: (mesh, color)))

    def run(name, **inputs):
        folder = BUNDLES[0].with_name(f"Weld_{name}")
        described = json.loads((folder / "metadata.json").read_text())["ghpython"]
        script = runpy.run_path(str(folder / "code.py"))[name]().RunScript
        names = [parameter["name"] for parameter in described["inputParameters"]]
        assert list(inspect.signature(script).parameters) == names
        values, outputs = script(**{**dict.fromkeys(names), **inputs}), described["outputParameters"]
        values = [values] if len(outputs) == 1 else values
        assert len(values) == len(outputs)
        return {output["name"]: value for output, value in zip(outputs, values)}

    return run


@pytest.mark.parametrize("folder", BUNDLES, ids=lambda folder: folder.name)
def test_a_bundle_is_valid(folder):
    bundle = pytest.importorskip("ghpython_componentizer.bundle")
    _, _, metadata = bundle.validate_source_bundle(str(folder))
    for parameter in metadata["ghpython"]["inputParameters"]:
        bundle.parse_param_type_hint(parameter["typeHintID"])
        bundle.parse_param_access(parameter["scriptParamAccess"])
    assert Image.open(folder / "icon.png").size == (24, 24)


@pytest.mark.parametrize("folder", BUNDLES, ids=lambda folder: folder.name)
def test_a_component_with_nothing_connected_is_quiet(component, folder):
    assert not any(component(folder.name.removeprefix("Weld_")).values())


def test_from_lines_to_files(component, tmp_path):
    spec = component("WeldSpec", flange_leg=12.0, end="start", more=["end_flange_leg_mm = 5", "web_leg_mm=8"])["spec"]
    frame = component("FrameFromLines", lines=LINES, sections=SECTIONS, grades=["SN400B"], specs=[spec])["frame"]
    checked = component("Check", model=frame)
    joints = sorted(zip(checked["points"], checked["statuses"]))
    assert joints == [((200, 0, 4000), "pass"), ((5800, 0, 4000), "fail")]
    assert checked["summary"].startswith("2 joints: 1 pass, 1 fail")
    results = checked["results"]
    assert component("Overlay", results=results, members=False, beads=False)["names"] == [
        "markers fail",
        "markers pass",
    ]
    assert component("Export", results=results, folder=str(tmp_path))["files"] == []
    (path,) = component("Export", results=results, folder=str(tmp_path), formats=["ifc"], write=True)["files"]
    read = component("ReadIfc", path=path)
    assert sorted(read["sections"]) == sorted(SECTIONS)
    assert sorted(component("Check", model=read["model"])["statuses"]) == ["fail", "pass"]


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"sections": SECTIONS[:2]}, "2 values for 3 lines"),
        ({"sections": [*SECTIONS[:2], "H-4"]}, "not known"),
        ({"sections": SECTIONS, "specs": ["flang_leg_mm=9"]}, "did you mean flange_leg_mm"),
        ({"sections": SECTIONS, "specs": ["flange_leg_mm=0"]}, "outside"),
        ({"sections": SECTIONS[:1], "lines": LINES * 2}, "two lines"),
    ],
)
def test_bad_input_is_named(component, inputs, cause):
    with pytest.raises(InputError, match=cause):
        component("FrameFromLines", **{"lines": LINES, **inputs})


def test_a_document_without_units_is_refused():
    with pytest.raises(InputError, match="units are None"):
        grasshopper.document_units("None")
