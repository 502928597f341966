"""Files that a child process writes come whole, or not at all, like the rest."""

import errno
import os
import select
import signal
import subprocess
import sys
import time

import compas
import pytest

from compas_weld.builders import multistorey_frame
from compas_weld.cli.main import main
from compas_weld.errors import InputError
from compas_weld.writers.output import write_files

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks"),
    pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning"),
]


def process_id(stream):
    stream.write(str(os.getpid()).encode())


def test_a_file_aside_is_written_by_another_process(tmp_path):
    ours, theirs = tmp_path / "ours", tmp_path / "theirs"
    write_files({ours: process_id, theirs: process_id}, aside=[theirs])
    assert int(ours.read_text()) == os.getpid() != int(theirs.read_text())


def test_the_childs_failure_is_reported_and_earlier_files_stay(tmp_path):
    def full_disk(stream):
        stream.write(b"half")
        raise OSError(errno.ENOSPC, "No space left on device")

    ours, theirs = tmp_path / "ours", tmp_path / "theirs"
    ours.write_text("earlier")
    with pytest.raises(InputError, match=r"theirs.*No space"):
        write_files({ours: process_id, theirs: full_disk}, aside=[theirs])
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("ours", "earlier")]


def test_an_interrupt_stops_the_child_and_leaves_nothing(tmp_path):
    def interrupt(stream):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_files(
            {tmp_path / "ours": interrupt, tmp_path / "theirs": lambda _: time.sleep(600)}, aside=[tmp_path / "theirs"]
        )
    assert not list(tmp_path.iterdir())


def test_the_command_writes_the_same_bytes_with_and_without_a_child(tmp_path):
    model = tmp_path / "frame.json"
    compas.json_dump(multistorey_frame([6.0] * 5, [6.0] * 4, [4.0] * 4), model)
    assert main(["check", str(model), "-q", "--out", str(tmp_path / "alone")]) == 3
    command = [sys.executable, "-m", "compas_weld", "check", model, "-q", "--out", tmp_path / "forked"]
    assert subprocess.run(command).returncode == 3
    alone, forked = ({p.name: p.read_bytes() for p in (tmp_path / name).iterdir()} for name in ("alone", "forked"))
    assert len(alone) == 5 and alone == forked


def test_earlier_files_are_replaced_while_the_child_holds_them(tmp_path):
    ours, theirs = tmp_path / "ours", tmp_path / "theirs"
    for path in (ours, theirs):
        path.write_text("earlier")
    write_files({ours: process_id, theirs: process_id}, aside=[theirs])
    assert sorted(tmp_path.iterdir()) == [ours, theirs]
    assert int(ours.read_text()) == os.getpid() != int(theirs.read_text())


def test_a_child_that_holds_files_ends_with_a_parent_that_is_killed(tmp_path):
    script = """
import os, signal, sys
from compas_weld import forked
with forked.meanwhile(lambda: None, holding=[sys.argv[1]]) as succeeded:
    assert succeeded()
    os.kill(os.getpid(), signal.SIGKILL)
"""
    # The pipe ends only when the last process that inherited it does.
    inlet, outlet = os.pipe()
    parent = subprocess.run([sys.executable, "-c", script, tmp_path], pass_fds=[outlet])
    os.close(outlet)
    with open(inlet, "rb") as pipe:
        assert parent.returncode == -signal.SIGKILL
        assert select.select([pipe], [], [], 60)[0] and pipe.read() == b""
