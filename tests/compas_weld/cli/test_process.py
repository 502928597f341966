"""The command as a process of its own."""

import io
import os
import signal
import subprocess
import sys
import time

import pytest

import compas_weld
from compas_weld.cli.terminal import progress, show

COMMAND = [sys.executable, "-m", "compas_weld"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


def imported(*arguments):
    ran = subprocess.run([sys.executable, "-X", "importtime", *COMMAND[1:], *arguments], capture_output=True, text=True)
    return ran, {line.rpartition("|")[2].strip() for line in ran.stderr.splitlines()}


@pytest.mark.parametrize(("option", "text"), [("--help", "explain"), ("--version", compas_weld.__version__)])
def test_help_and_version_import_nothing_heavy(option, text):
    ran, modules = imported(option)
    assert ran.returncode == 0 and text in ran.stdout and ran.stdout.isascii()
    assert "argparse" in modules and not modules & {"numpy", "compas", "ifcopenshell", "weldrules", "tqdm"}


def test_a_check_imports_only_the_writers_it_needs(samples, tmp_path):
    ran, modules = imported("check", samples / "gable_hall.ifc", "--formats", "ifc,json", "--out", tmp_path)
    assert ran.returncode == 3
    assert not modules & {"compas", "jinja2", "plotly", "xlsxwriter", "PIL", "tqdm"}


@pytest.mark.parametrize("encoding", ["ascii", "cp932", "cp1252"])
def test_japanese_paths_on_a_console_that_is_not_utf8(encoding, samples, tmp_path):
    model = tmp_path / "倉庫 A棟.stb"
    model.write_bytes((samples / "office.stb").read_bytes())
    environment = {**os.environ, "PYTHONIOENCODING": encoding}
    ran = subprocess.run(
        [*COMMAND, "check", model, "--formats", "json"], capture_output=True, cwd=tmp_path, env=environment
    )
    assert (ran.returncode, ran.stderr) == (3, b"")
    assert ("倉庫 A棟" in ran.stdout.decode(encoding)) == (encoding == "cp932")
    assert (tmp_path / "倉庫 A棟-weld-check" / "results.json").exists()


def test_symbols_are_spelt_out_where_the_console_lacks_them():
    console = io.TextIOWrapper(io.BytesIO(), "ascii", newline="")
    show(["√(Δσ⊥²) ≤ 10⁶ · τ"], console)
    assert console.buffer.getvalue() == b"sqrt(Deltasigma_perp^2) <= 10^6 * tau\n"


@posix
def test_a_closed_pipe_does_not_change_the_verdict(samples, tmp_path):
    read, write = os.pipe()
    os.close(read)
    line = [*COMMAND, "check", samples / "office.stb", "--formats", "json", "--out", tmp_path]
    ran = subprocess.run(line, stdout=write, stderr=subprocess.PIPE)
    os.close(write)
    assert (ran.returncode, ran.stderr) == (3, b"")


@posix
@pytest.mark.parametrize("formats", ["json,html", "xlsx", "bcf"])
def test_a_disk_that_fills_leaves_earlier_output(formats, samples, tmp_path):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000))

    (tmp_path / "results.json").write_bytes(b"earlier")
    line = [*COMMAND, "check", samples / "office.stb", "--formats", formats, "--out", tmp_path]
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "1"}
    ran = subprocess.run(line, capture_output=True, text=True, preexec_fn=limit, env=environment)
    assert ran.returncode == 2 and "cannot be written" in ran.stderr and "Traceback" not in ran.stderr
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"earlier"]


@posix
def test_a_run_that_is_stopped_while_writing_leaves_earlier_output(samples, tmp_path):
    (tmp_path / "results.json").write_bytes(b"earlier")
    slow = "import time, compas_weld.writers.results_json as j; j.write_json = lambda *_: time.sleep(60)"
    script = f"{slow}; import sys; from compas_weld.cli.main import main; sys.exit(main())"
    line = [sys.executable, "-c", script, "check", samples / "office.stb", "--formats", "json", "--out", tmp_path]
    process = subprocess.Popen(line, stderr=subprocess.PIPE, text=True)
    while process.poll() is None and len(list(tmp_path.iterdir())) == 1:
        time.sleep(0.05)
    process.send_signal(signal.SIGTERM)
    assert (process.communicate()[1], process.returncode) == ("compas-weld: interrupted\n", 130)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"earlier"]


def test_a_bar_appears_only_on_a_long_loop_at_a_terminal(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    for stream, seconds, shown in ((Terminal(), 0, False), (Terminal(), 1.1, True)):
        monkeypatch.setattr(sys, "stderr", stream)
        for pause in progress([seconds, 0], "Checking joints"):
            time.sleep(pause)
        assert ("Checking joints" in stream.getvalue()) == shown
    monkeypatch.setattr(sys, "stderr", io.StringIO())
    assert progress(items := [1], "Checking joints") is items
