"""A model that a thread or a second process reads is the one that the first would have read."""

import os
import re
import subprocess
import sys
from pathlib import Path

import ifcopenshell
import pytest

from compas_weld import forked
from compas_weld.cli import read_ahead
from compas_weld.cli.main import main
from compas_weld.errors import InputError
from compas_weld.model.config import Config
from compas_weld.progress import silent
from compas_weld.readers.any_model import read_model

PORTAL = Path(__file__).parents[3] / "samples" / "fabricated_portal.ifc"
pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks"),
    pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning"),
]


def read(path, monkeypatch, reader):
    monkeypatch.setattr(forked, "can_fork", lambda: True)
    monkeypatch.setattr(read_ahead, "_LARGE_BYTES", 0)
    monkeypatch.setattr(read_ahead, "read_model", reader)
    with read_ahead.model_reader(str(path), Config(), silent, own_process=True) as stand_in:
        return stand_in(path, Config(), silent)


def test_another_process_does_the_reading(monkeypatch):
    assert read(PORTAL, monkeypatch, lambda *_: os.getpid()) != os.getpid()


def test_the_work_of_a_child_that_dies_is_repeated(monkeypatch):
    parent = os.getpid()
    assert read(PORTAL, monkeypatch, lambda *_: parent if os.getpid() == parent else os._exit(9)) == parent


def test_a_refusal_keeps_its_file_and_place(tmp_path, monkeypatch):
    model = tmp_path / "short.ifc"
    model.write_bytes(b"ISO-10303-21;\nHEADER;\n")
    with pytest.raises(InputError, match=r"short\.ifc, line 3: the file is cut short"):
        read(model, monkeypatch, read_model)


def with_a_foreign_name(text):
    return re.sub(r"(IFCBEAM\('[^']*',[^,]*,')", r"\1梁", text, count=1)


def with_a_type(text):
    beams = ",".join(re.findall(r"(#\d+)=IFCBEAM\(", text))
    kind = f"#900000=IFCBEAMTYPE('{'1' * 22}',$,'Rafter',$,$,$,$,$,$,.BEAM.);"
    link = f"#900001=IFCRELDEFINESBYTYPE('{'2' * 22}',$,$,$,({beams}),#900000);"
    return text.replace("ENDSEC;\nEND-ISO", f"{kind}\n{link}\nENDSEC;\nEND-ISO")


def with_mapped_bodies(text):
    """Each body becomes a typed member's mapped item, whose map lies 100 aside and whose target puts it back."""
    file = ifcopenshell.file.from_string(with_a_type(text))
    aside, back = (file.createIfcCartesianPoint((x, 0.0, 0.0)) for x in (100.0, -100.0))
    for beam in file.by_type("IfcBeam"):
        body = next(shape for shape in beam.Representation.Representations if shape[1] == "Body")
        source = file.createIfcRepresentationMap(
            file.createIfcAxis2Placement3D(aside), file.create_entity(body.is_a(), *body)
        )
        target = file.createIfcCartesianTransformationOperator3D(LocalOrigin=back)
        body.RepresentationType, body.Items = "MappedRepresentation", [file.createIfcMappedItem(source, target)]
    return file.to_string()


def with_a_dangling_reference(text):
    return text.replace("ENDSEC;\nEND-ISO", "#900000=IFCLOCALPLACEMENT($,#900001);\nENDSEC;\nEND-ISO")


@pytest.mark.parametrize("change", [with_a_type, with_mapped_bodies, with_a_foreign_name, with_a_dangling_reference])
@pytest.mark.parametrize("setting", ["pass", "read_ahead._LARGE_BYTES = 0", "steelwork._MANY = 1"])
def test_the_command_writes_the_same_bytes_either_way(tmp_path, change, setting):
    text = PORTAL.read_text()
    assert change(text) != text
    (tmp_path / "portal.ifc").write_text(change(text), encoding="utf-8")
    options = ["check", str(tmp_path / "portal.ifc"), "-q", "--formats", "ifc,json", "--out"]
    code = main([*options, str(tmp_path / "alone")])
    script = f"from compas_weld.cli import main, read_ahead; from compas_weld.readers.ifc import steelwork; {setting}"
    command = [sys.executable, "-c", f"{script}; main.run()", *options, tmp_path / "forked"]
    assert subprocess.run(command).returncode == code
    alone, ahead = ({p.name: p.read_bytes() for p in (tmp_path / name).iterdir()} for name in ("alone", "forked"))
    assert len(alone) == 2 and alone == ahead
