"""web-ifc, the reader behind many browser viewers, shares no code with ifcopenshell."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest

from annotated import MM, SCHEMAS, WELDS, annotated, portal, saved


@pytest.fixture(scope="module")
def node():
    program = shutil.which("node")
    if not program or subprocess.run([program, "-e", "require.resolve('web-ifc')"], capture_output=True).returncode:
        pytest.skip("needs node, and NODE_PATH set to a node_modules folder that holds web-ifc")
    return program


@pytest.mark.parametrize(("schema", "unit"), list(zip(SCHEMAS, MM)))
def test_web_ifc_reads_colours_places_and_properties(schema, unit, node, tmp_path):
    model = saved(annotated(saved(portal(schema, unit, "梁'G1"), tmp_path), welds=WELDS), tmp_path)
    subprocess.run([node, Path(__file__).with_name("read_web_ifc.js"), model, tmp_path / "read.json"], check=True)
    elements = json.loads((tmp_path / "read.json").read_text(encoding="utf-8"))

    bead = elements["WeldCheck 梁'G1 start top flange"]
    assert bead["colours"] == [[213, 94, 0]] * 3
    assert bead["box"] == pytest.approx([150, -75, 3129, 159, 75, 3159], abs=0.01)
    assert float(bead["sets"]["WeldCheck"]["RequiredLeg_mm"]) == 10
    assert elements["WeldCheck 梁'G1 end marker"]["colours"] == [[0, 158, 115]]
    member = elements["梁'G1"]["sets"]["WeldCheck"]
    assert (member["Status"], float(member["Utilisation"])) == ("fail", pytest.approx(1.061, abs=1e-3))
