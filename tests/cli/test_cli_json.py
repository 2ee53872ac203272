"""Every JSON answer says what was read, and `verify` says what was checked."""

import pytest

SQUARES = {
    "graph6": "Cl\n",
    "sparse6": ":Cda\n",
    "edgelist": "a b\nb c\nc d\nd a\n",
    "matrix": "0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 1 0\n",
    "dimacs": "p edge 4 4\ne 1 2\ne 2 3\ne 3 4\ne 4 1\n",
    "pace": "p tw 4 4\n1 2\n2 3\n3 4\n4 1\n",
    "dot": "graph { a -- b -- c -- d -- a }",
}


@pytest.mark.parametrize("command", ["basis", "verify", "info", "express --constant 2", "decompose", "ears"])
def test_the_format(run, command):
    for format, text in SQUARES.items():
        assert run(f"{command} - --json", text).record["format"] == format
    assert run(f"{command} - --json --format csv", SQUARES["edgelist"]).record["format"] == "edgelist"
    assert run(f"{command} k4 --json").record["format"] == "name"
    run("basis k4 -o stored")
    assert run(f"{command} stored --json").record["format"] == "basis"


def test_the_format_of_a_census(run, put):
    put("square", SQUARES["dot"])
    assert run("census square --json --jobs 1").record["format"] == "dot"
    assert run("census k4 --json --jobs 1 --by rank").record == {"rank": 3, "count": 1, "format": "name"}


def test_what_was_checked(run, put):
    run("basis cycle:4 -o stored")
    put("turned", "1 2\n2 3\n3 0\n0 1\n")
    put("listed", "0-1 2-3\n")
    cases = {
        "cycle:4": ("computed basis", True),
        "stored": ("stored basis", True),
        "cycle:4 stored": ("stored basis", True),
        "turned stored": ("stored matchings", True),
        "cycle:4 listed": ("listed matchings", False),
    }
    for arguments, expected in cases.items():
        record = run(f"verify {arguments} --json").record
        assert (record["checked"], record["verified"]) == expected
