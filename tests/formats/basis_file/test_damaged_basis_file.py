"""Whatever has happened to a false basis file, `verify` never takes it for a graph and says "Yes" to that."""

import csv
import html
import io
import json
import quopri
import textwrap

import pytest

import pmlattice as pml


def each_line(template):
    return lambda text: "".join(template.format(n, line) + "\n" for n, line in enumerate(text.splitlines(), 1))


def wrapped(text):
    return "".join(part + "\n" for line in text.splitlines() for part in textwrap.wrap(line, 12))


def through_a_spreadsheet(text):
    out = io.StringIO()
    csv.writer(out, delimiter=";").writerows(line.split(",") for line in text.splitlines())
    return out.getvalue()


def indented(text):
    return "".join(json.dumps(json.loads(line), indent=1) + "\n" for line in text.splitlines())


DAMAGES = {
    "cat -n": each_line("{:6}\t{}"),
    "grep -n": each_line("{}:{}"),
    "grep -Hn": each_line("p.basis:{}:{}"),
    "mail": each_line("> {1}"),
    "diff": each_line("+{1}"),
    "log": each_line("2024-01-01 12:00:0{} INFO {}"),
    "comment": each_line("# {1}"),
    "numbers behind": each_line("{1} {0}"),
    "strings": lambda text: "".join(f"{n} {json.dumps(line)}\n" for n, line in enumerate(text.splitlines())),
    "list of lines": lambda text: json.dumps([json.loads(line) for line in text.splitlines()]),
    "python": lambda text: "".join(f"{n} {json.loads(line)}\n" for n, line in enumerate(text.splitlines())),
    "no quotes": lambda text: each_line("{} {}")(text.replace('"', "")),
    "curly quotes": lambda text: each_line("{} {}")(text.replace('"', "”")),
    "html": lambda text: each_line("{} {}")(html.escape(text)),
    "quoted-printable": lambda text: each_line("> {1}")(quopri.encodestring(text.encode()).decode()),
    "wrapped": lambda text: each_line("{} {}")(wrapped(text)),
    "indented": lambda text: each_line("{} {}")(indented(text)),
    "spreadsheet": through_a_spreadsheet,
    "below edges": lambda text: "a b\nb c\nc d\nd a\n" + each_line("{} {}")(text),
    "letter": lambda text: f"Dear Ann,\nhere it is.\n{text}Best wishes\n",
}
LOSSES = {
    "none": slice(None),
    "header": slice(1, None),
    "top": slice(3, None),
    "bottom": slice(3),
    "both": slice(3, -1),
}


@pytest.fixture
def false_text(tmp_path):
    pml.save(pml.basis(pml.named_graph("petersen")), tmp_path / "true")
    return (tmp_path / "true").read_text().replace('"rank":6', '"rank":99')


@pytest.mark.parametrize("damage", DAMAGES)
def test_damage_is_status_2(run, false_text, damage):
    assert run("verify -", false_text).status == 1
    for loss in LOSSES.values():
        text = DAMAGES[damage]("".join(false_text.splitlines(keepends=True)[loss]))
        for command in ("verify -", "verify petersen -"):
            assert run(command, text).status == 2, text


def test_any_run_of_its_lines_is_status_2(run, false_text):
    lines = false_text.splitlines(keepends=True)
    for start in range(1, len(lines)):
        for stop in range(start + 1, len(lines) + 1):
            text = "".join(lines[start:stop])
            assert run("verify -", text).status == run("verify -", DAMAGES["cat -n"](text)).status == 2, text


def test_the_message_names_the_cause(run, put, false_text):
    assert run("verify -", DAMAGES["cat -n"](false_text)).refused("line 1", "damaged basis file")
    assert run("verify -", "a b\n" * 200_000 + DAMAGES["cat -n"](false_text)).refused("damaged basis file")
    put("rest.basis", "0,1\n")
    assert run("verify rest.basis").refused("damaged basis file", "--format")
    assert run("verify rest.basis --format edgelist --json").record["checked"] == "computed basis"


@pytest.mark.parametrize(
    "text",
    [
        "# for pmlattice basis\nends flips\nparents labels\n",
        "a b {'labels': [1, 2], 'ends': [0]}\nc d {'parents': [3]}\n",
        '{"labels": ["ends"], "ends": ["labels"], "c": ["d"], "d": ["c"]}',
    ],
)
def test_a_graph_may_use_the_same_words(run, text):
    assert run("info - --json", text).record["edges"] == 2


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"rank":99', '"rank":99,"rank":6', "'rank' is repeated"),
        ('"version":', '"version":1,"version":', "'version' is repeated"),
        ('{"parents":', '{"parents":[],"parents":', "'parents' is repeated"),
        ('"version":', '"note":0,"version":', "unknown key 'note'"),
        ('"vertices":10', '"vertices":10,"note":0', "unknown key 'note'"),
        ('"seed":0', '"seed":0,"note":0', "unknown key 'note'"),
        ('"bricks":1', '"bricks":1,"note":0', "claims must be exactly"),
        ('"end":1', '"end":1,"note":0', "the last line"),
        ('"end":1', '"end":true', "the last line"),
        ('"rank":99', '"rank":NaN', "not JSON"),
    ],
)
def test_repeated_and_unknown_keys(run, false_text, old, new, words):
    assert run("verify -", false_text.replace(old, new)).refused(words)
