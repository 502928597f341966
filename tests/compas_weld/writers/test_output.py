import errno
import os

import pytest

from compas_weld.errors import InputError
from compas_weld.writers.output import chosen_formats, output_paths, write_files


def new(stream):
    stream.write(b"new")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def folder(tmp_path):
    for name in "ac":
        (tmp_path / name).write_bytes(b"old")
    return tmp_path


def test_files_are_replaced_and_nothing_else_is_left(folder):
    write_files({folder / "a": new, folder / "b": new})
    assert contents(folder) == {"a": b"new", "b": b"new", "c": b"old"}


@pytest.mark.parametrize(
    ("fault", "raised"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), InputError),
        (KeyboardInterrupt(), KeyboardInterrupt),
        (ZeroDivisionError(), ZeroDivisionError),
    ],
)
def test_a_failure_in_the_last_file_leaves_all_as_it_was(fault, raised, folder):
    def half(stream):
        stream.write(b"ne")
        raise fault

    with pytest.raises(raised):
        write_files({folder / "a": new, folder / "made" / "here" / "b": new, folder / "c": half})
    assert contents(folder) == {"a": b"old", "c": b"old"}


@pytest.mark.parametrize("links", [True, False])
def test_a_file_that_is_held_open_leaves_all_as_it_was(links, folder, monkeypatch):
    replace = os.replace

    def locked(source, target):
        if folder / "c" in (source, target):
            raise PermissionError(errno.EACCES, "Permission denied")
        replace(source, target)

    def no_links(*_):
        raise OSError(errno.EPERM, "Operation not permitted")

    monkeypatch.setattr(os, "replace", locked)
    if not links:
        monkeypatch.setattr(os, "link", no_links)
    with pytest.raises(InputError, match=r"c: the file cannot be written \(Permission denied"):
        write_files({folder / name: new for name in "abc"})
    assert contents(folder) == {"a": b"old", "c": b"old"}


def test_an_input_is_never_overwritten_under_any_name(folder):
    os.link(folder / "a", folder / "b")
    for target in (folder / "a", folder / "b", folder / ".." / folder.name / "a", folder / "absent" / ".." / "a"):
        with pytest.raises(InputError, match="this is an input"):
            write_files({target: new}, [folder / "a"])
    assert (folder / "a").read_bytes() == b"old"


def test_a_file_in_place_of_the_folder_is_named(folder):
    with pytest.raises(InputError, match="a: this is a file, not a folder"):
        write_files({folder / "a" / "deep" / "b": new})


@pytest.mark.parametrize("stem", ["../up", "梁" * 200, "", "a\0b"])
def test_any_model_name_makes_a_file_in_the_folder(stem, tmp_path):
    (path,) = write_files(dict.fromkeys(output_paths(tmp_path, stem, ["ifc"]).values(), new))
    assert list(tmp_path.iterdir()) == [path]


def test_formats_are_read_as_people_type_them():
    assert chosen_formats("IFC, json,ifc,") == chosen_formats(["ifc", "json"]) == ["ifc", "json"]
    for formats, cause in (("ifc,pdf", "'pdf' is not a format"), ("", "no format")):
        with pytest.raises(InputError, match=cause):
            chosen_formats(formats)
