"""The manual is true: its examples run and print what it shows, its links lead somewhere, and api.md is current."""

import ast
import doctest
import importlib
import inspect
import os
import re
import runpy
import shutil
import subprocess
import sys
import tomllib
from collections import Counter
from itertools import combinations
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

import networkx as nx
import pytest

import brute
import pmlattice as pml
import zoo

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted(ROOT.glob("docs/*.md"))]
FENCE = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
GENG = shutil.which("geng") or shutil.which("nauty-geng")


class Block(NamedTuple):
    language: str
    line: int
    text: str


def blocks(text):
    for found in FENCE.finditer(text):
        yield Block(found[2], text.count("\n", 0, found.start()) + 1, re.sub(f"(?m)^{found[1]}", "", found[3]))


def run_doctest(test):
    """The report of what failed, or nothing."""
    report = []
    doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS).run(test, out=report.append, clear_globs=False)
    return "".join(report)


def check_pycon(page, block, namespace):
    test = doctest.DocTestParser().get_doctest(block.text, {}, page.name, str(page), block.line)
    test.globs = namespace
    assert test.examples, f"{page.name}:{block.line}: a pycon block with no >>>"
    assert not (report := run_doctest(test)), report


def check_console(page, block, environment):
    """Each command has a shell of its own. It must end with status 0, and its standard error counts as output."""
    before, *commands = re.split(r"(?m)^\$ ((?:.*\\\n)*.*)\n", block.text)
    assert commands and not before, f"{page.name}:{block.line}: a console block starts with '$ '"
    for command, shown in zip(commands[::2], commands[1::2], strict=True):
        if re.search(r"\bgeng\b", command):
            zoo.geng(1)  # skips, or fails in CI, without nauty
        streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        done = subprocess.run(["bash", "-c", command], env=environment, encoding="utf-8", timeout=300, **streams)
        place = f"{page.name}:{block.line}: $ {command}"
        assert done.returncode == 0, f"{place}\nended with status {done.returncode}:\n{done.stdout}"
        assert matches(shown, done.stdout), f"{place}\nis shown with:\n{shown}but prints:\n{done.stdout}"


def matches(shown, printed):
    shown, printed = (re.sub(r"(?m) +$", "", text).rstrip("\n") + "\n" for text in (shown, printed))
    return doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS | doctest.DONT_ACCEPT_TRUE_FOR_1)


def check_page(page, environment):
    """The blocks run in order, in one folder and one namespace. Outside the README, `python` blocks are only shown."""
    namespace = {"__name__": "__main__"}
    for block in blocks(page.read_text(encoding="utf-8")):
        if block.language == "pycon":
            check_pycon(page, block, namespace)
        elif block.language == "console":
            check_console(page, block, environment)
        elif block.language == "python" and page.name == "README.md":
            exec(compile("\n" * block.line + block.text, str(page), "exec"), namespace)


@pytest.fixture
def environment(tmp_path, tmp_path_factory, monkeypatch):
    """Enters a scratch folder, and gives the variables under which this Python's commands and geng are found."""
    monkeypatch.chdir(tmp_path)
    tools = tmp_path_factory.mktemp("tools")
    if GENG:
        (tools / "geng").symlink_to(GENG)
    path = os.pathsep.join([str(Path(sys.executable).parent), str(tools), os.environ["PATH"]])
    return os.environ | {"PATH": path, "PYTHONUTF8": "1"}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_of_a_page(page, environment):
    check_page(page, environment)


@pytest.mark.parametrize(
    ("language", "text", "complaint"),
    [
        ("pycon", ">>> 1 + 1\n3", "Expected"),
        ("pycon", "1 + 1", "no >>>"),
        ("console", "$ echo one two\none ... three", "but prints"),
        ("console", "$ echo unexpected >&2", "but prints"),
        ("console", "$ echo one; false\n...", "status 1"),
        ("console", "echo one", "starts with"),
        ("python", "assert 1 > 2, 'it ran'", "it ran"),
    ],
)
def test_a_false_example_fails(language, text, complaint, environment, tmp_path):
    (tmp_path / "README.md").write_text(f"```{language}\n{text}\n```\n")
    with pytest.raises(AssertionError, match=complaint):
        check_page(tmp_path / "README.md", environment)


def modules_with_examples():
    for path in sorted(ROOT.glob("src/pmlattice/**/*.py")):
        if re.search(rb"(?m)^\s*>>> ", path.read_bytes()):
            yield ".".join(path.relative_to(ROOT / "src").with_suffix("").parts).removesuffix(".__init__")


@pytest.mark.parametrize("name", list(modules_with_examples()))
def test_the_docstrings_of_a_module(name, environment):
    tests = [test for test in doctest.DocTestFinder().find(importlib.import_module(name)) if test.examples]
    assert tests
    assert not (report := "".join(map(run_doctest, tests))), report


def anchors(page):
    """As GitHub makes them from the headings."""
    seen = Counter()
    for title in re.findall(r"(?m)^#+ (.*)", FENCE.sub("", page.read_text(encoding="utf-8"))):
        slug = re.sub(r"[^\w\- ]", "", title.strip().lower()).replace(" ", "-")
        yield f"{slug}-{seen[slug]}" if seen[slug] else slug
        seen[slug] += 1


def broken_links(page):
    text = re.sub(r"`[^`\n]*`", "", FENCE.sub("", page.read_text(encoding="utf-8")))
    for link in re.findall(r'(?:\]\(|\b(?:src|href)="|^\[[^]]+\]: )([^\s)"]+)', text, re.MULTILINE):
        if not re.match(r"[a-z]+:", link):
            path, _, anchor = unquote(link).partition("#")
            target = page.parent / path if path else page
            if not target.exists() or (anchor and target.suffix == ".md" and anchor not in anchors(target)):
                yield link


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_of_a_page(page):
    assert list(broken_links(page)) == []


def test_a_broken_link_is_found(tmp_path):
    (tmp_path / "a.md").write_text('# A `b`, c\n[1](#a-b-c) [2](a.md#d) [`3`](b.md) [4](a.md) <img src="c.svg">\n')
    assert list(broken_links(tmp_path / "a.md")) == ["a.md#d", "b.md", "c.svg"]


def test_the_readme_leads_to_every_page():
    linked = set(re.findall(r"\(docs/([\w-]+\.md)\)", (ROOT / "README.md").read_text(encoding="utf-8")))
    assert linked == {page.name for page in ROOT.glob("docs/*.md")}


def test_the_package_its_metadata_and_the_changelog_have_one_version():
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["version"]
    newest = re.search(r"(?m)^## (.*)", (ROOT / "CHANGELOG.md").read_text(encoding="utf-8"))[1]
    assert pml.__version__ == declared == newest


def test_the_api_page_is_current():
    """Building it also fails if a public name, method or property has no docstring."""
    built = runpy.run_path(str(ROOT / "docs/build_api.py"))["page"]()
    assert built == (ROOT / "docs/api.md").read_text(encoding="utf-8"), "run `make api`"


def attributes(kind):
    """The fields of a class, and what its methods assign to `self`."""
    definition = ast.parse(inspect.getsource(kind)).body[0]
    yield from (node.target.id for node in definition.body if isinstance(node, ast.AnnAssign))
    for node in ast.walk(definition):
        if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store) and ast.unparse(node.value) == "self":
            yield node.attr


@pytest.mark.parametrize("name", [name for name in pml.__all__ if name[0].isupper()])
def test_a_class_describes_its_public_attributes(name):
    kind = getattr(pml, name)
    described = set(re.findall(r"(?m)(?<=`)\w+(?=`)|(?<=    )\w+(?=: )", kind.__doc__))
    assert {attribute for attribute in attributes(kind) if attribute[0] != "_"} <= described


def example(name, *arguments):
    command = [sys.executable, ROOT / "examples" / name, *arguments]
    return subprocess.check_output(command, encoding="utf-8", timeout=300).splitlines()


def test_the_snarks_are_snarks_and_only_a_petersen_brick_keeps_all_ones_out():
    graphs = [graph for _, graph in runpy.run_path(str(ROOT / "examples/snarks.py"))["classics"]()]
    for graph, line in zip(graphs, example("snarks.py"), strict=True):
        assert {degree for _, degree in graph.to_networkx().degree} == {3}
        matchings = [set(matching) for matching in brute.perfect_matchings(graph.ends.tolist())]
        assert matchings and not any(first.isdisjoint(second) for first, second in combinations(matchings, 2))
        if pml.invariants(graph).petersen_bricks:
            assert ": no, parity on " in line
        else:
            added, taken = map(int, re.search(r"yes, as (\d+) perfect matchings less (\d+)", line).groups())
            assert added - taken == 3 and taken > 0
    assert not nx.is_isomorphic(*(graph.to_networkx() for graph in graphs[4:6]))  # the two Blanuša snarks


def test_the_snarks_may_come_from_a_file(tmp_path):
    pml.write([pml.named_graph("petersen"), pml.named_graph("flower_snark:5")], tmp_path / "snarks.g6")
    assert [re.search(r": (\w+),", line)[1] for line in example("snarks.py", tmp_path / "snarks.g6")] == ["no", "yes"]


def test_the_census_of_bricks():
    """Connected cubic graphs are OEIS A002851. Only K4, the prism and Petersen have no b-invariant edge."""
    bricks = [sum(map(is_cubic_brick, zoo.geng("-c", "-d3", "-D3", order))) for order in range(4, 13, 2)]
    columns = list(zip(*(map(int, line.split()) for line in example("bricks.py")[1:]), strict=True))
    assert columns[:3] == [(4, 6, 8, 10, 12), (1, 2, 5, 19, 85), tuple(bricks)]
    assert columns[3][:2] == (1, 0) and columns[4] == (1, 1, 0, 1, 0)


def is_cubic_brick(graph):
    """3-connected and bicritical, by networkx."""
    simple = nx.Graph(graph.edges())
    rests = (nx.restricted_view(simple, pair, []) for pair in combinations(simple, 2))
    return nx.edge_connectivity(simple) == 3 and all(2 * len(nx.max_weight_matching(g)) == len(g) for g in rests)


def test_the_kekule_structures_of_c60():
    """The published counts, and the published Pauling bond orders."""
    _, *isomers, count, pentagons, hexagons = example("kekule.py")
    assert [" ".join(line.split()[1:3]) for line in isomers] == ["5 1", "7 2", "8 2", "8 2", "9 3"]
    assert "has 12,500 Kekule" in count
    assert pentagons.startswith("60 bonds are double in 7/25") and hexagons.startswith("30 bonds are double in 11/25")
