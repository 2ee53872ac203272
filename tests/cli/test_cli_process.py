"""What only a real process shows: pipes, signals, encodings, terminals and imports."""

import os
import re
import signal
import subprocess
import sys

import pytest

import pmlattice
from pmlattice.cli.app import COMMANDS

COMMAND = [sys.executable, "-m", "pmlattice"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and terminals")


def start(*arguments, env=None, **streams):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE) | streams
    return subprocess.Popen([*COMMAND, *arguments], env=os.environ | (env or {}), **pipes)


def test_version_and_help(run):
    assert run("--version").out == f"pmlattice {pmlattice.__version__}\n"
    listed = run("").out.partition("The matching lattice:\n")[2]
    assert re.findall(r"^  (\w+) ", listed, re.MULTILINE) == list(COMMANDS) and "\nPictures:\n  draw " in listed
    for name in COMMANDS:
        summary = run(f"{name} --help").out.split("\n\n")[1]
        assert " ".join(summary.split()) in " ".join(listed.split())
    assert run("nonsense").status == run("basis").status == 2


@posix
def test_a_closed_pipe_ends_quietly():
    with start("basis", "grid:40", "--all") as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait(60)) == (b"", 141)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_one_message():
    with open("/dev/full", "wb") as full, start("info", "k4", stdout=full) as process:
        assert (process.stderr.read().count(b"\n"), process.wait(60)) == (1, 2)


@posix
def test_ctrl_c_leaves_no_file(tmp_path):
    with start("basis", "-", "-o", str(tmp_path / "b")) as process:
        process.stdin.write(b"IheA@GUAo\n" * 3)
        process.stdin.flush()
        assert b"10 vertices" in process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert (process.wait(60), process.stderr.read()) == (130, b"")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("encoding", ["cp1252", "cp1251", "utf-16"])
def test_a_listing_is_read_back_in_any_encoding(put, encoding):
    path, env = str(put("square", "аз буки\nбуки é\né в-г\nв-г аз\n")), {"PYTHONIOENCODING": encoding}
    with start("basis", path, "--all", env=env) as process:
        listing = process.communicate(b"", 60)[0]
    with start("verify", path, "-", env=env) as process:
        out, err = process.communicate(listing, 60)
    assert (process.returncode, err) == (0, b"") and "\nYes" in out.decode(encoding)


def test_an_ascii_terminal():
    hexagon = "".join(f"{u} {v}\n" for u, v in zip("αβγδεζ", "βγδεζα", strict=True))
    with start("decompose", "-", env={"PYTHONIOENCODING": "ascii"}) as process:
        out, err = process.communicate(hexagon.encode(), 60)
    assert (process.returncode, err) == (0, b"") and b"`- cut 0" in out and rb"\u03b1" in out


@posix
def test_progress_shows_on_a_terminal_while_the_input_is_awaited():
    import select

    ours, theirs = os.openpty()
    with start("info", "-", "--json", stderr=theirs, env={"TERM": "xterm"}) as process:
        shown = b""
        while b"working" not in shown and select.select([ours], [], [], 60)[0]:
            shown += os.read(ours, 4096)
        out, _ = process.communicate(b"C~\n", 60)
    os.close(ours), os.close(theirs)
    assert b"working" in shown and out.startswith(b"{") and out.count(b"\n") == 1


def test_info_imports_nothing_heavy():
    with start("info", "petersen", env={"PYTHONPROFILEIMPORTTIME": "1"}) as process:
        _, err = process.communicate(timeout=60)
    imported = {line.rpartition("|")[2].strip().partition(".")[0] for line in err.decode().splitlines()}
    assert "numpy" in imported and not imported & {"rich", "scipy", "networkx", "flint", "matplotlib"}
