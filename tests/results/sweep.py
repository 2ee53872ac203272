"""Call every public function, constructor and method with values that do not fit. It may raise, but never crash.

Each case is printed before it runs. Run this in a scratch folder, with the names to try as arguments.
"""

import inspect
import itertools
import sys
import warnings
from contextlib import suppress
from fractions import Fraction
from types import SimpleNamespace

import numpy as np

import pmlattice as pml

PRISM = pml.Graph(6, [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3), (0, 3), (1, 4), (2, 5)])
HEXAGON, STAR = pml.named_graph("cycle:6"), pml.named_graph("k1,3")
BASIS, TREE, EARS = pml.basis(PRISM), pml.tight_cut_decomposition(HEXAGON), pml.ears(PRISM)
HALVES = [Fraction(1, 2)] * 6 + [0] * 3
OBSTRUCTION = pml.Obstruction("tight cut", PRISM.edges([6, 7, 8]), [0], (0, 1))

FITTING = {  # by the name of the parameter; any other gets 0
    **dict.fromkeys(["graph", "graphs", "first", "second"], PRISM),
    **dict.fromkeys(["basis", "bases", "matchings", "result"], BASIS),
    **dict.fromkeys(["point", "vector"], HALVES),
    "path": "file.json",
    **dict.fromkeys(["admissible", "ear_of"], np.arange(9, dtype=np.int32)),
    "shore": [0, 1, 2],
    "obstruction": OBSTRUCTION,
    "vertex_count": 6,
    "ends": PRISM.ends,
    "whole": EARS,
    "tree": TREE,
}
NUMBERS = [-1, 0, 7, 2**31 - 1, -(2**31), 2**32 + 1, 2**64, 10**5000, 4.5, float("nan"), True, np.int8(-128)]
LISTS = [[], [-1], [99], [0] * 9, [2**31 - 1] * 9, [2**70] * 9, [[0, 99]], [[-1, 2**31]], [[0, 0, 0]], {99: 1}, {0, 1}]
ARRAYS = [np.array(rows, dtype=np.int32) for rows in ([0, 1, 2], [-5] * 9, [10**9] * 9, [[0, 1], [1, 10**9]], 3)]
GRAPHS = [
    STAR,
    HEXAGON,
    pml.Graph(0, []),
    pml.Graph(3, []),
    [(0, 0)],
    [(0, 1), (1, 2), (2, 3)],
    [(0, 1), (2, 3), (2, 2)],
]
OTHERS = [
    *(None, "x", b"\xff", slice(-9, 99), object, TREE, EARS, pml.basis(STAR), pml.basis(pml.named_graph("petersen"))),
    pml.Edges([(0, 1), (1, 2)], [10**9, -1]),
    SimpleNamespace(vertex_count=1, edge_count=1, ends=np.array([[7, 10**9]], dtype=np.int32), labels=[0], graph=STAR),
    *(OBSTRUCTION._replace(kind=kind, vertices=[]) for kind in ("parity", "vertex sums", "x")),
]
UNFITTING = [*NUMBERS, *LISTS, *ARRAYS, *GRAPHS, *OTHERS]


def public(item):
    return [name for name in dir(item) if not name.startswith("_")]


def use(result, depth=2):
    """Read all that it has, since much is lazy."""
    if depth and (inspect.isgenerator(result) or type(result).__module__.startswith("pmlattice")):
        with suppress(Exception):
            repr(result)
        with suppress(Exception):
            for entry in itertools.islice(result, 3):
                use(entry, depth - 1)
        for name in public(result):
            with suppress(Exception):
                use(getattr(result, name), depth - 1)


def attempt(case, function, *arguments, **options):
    print(case, flush=True)
    with suppress(Exception):
        use(function(*arguments, **options))


def misuse(name, function):
    """Each parameter in turn gets each value, while the others fit."""
    try:
        parameters = [p for p in inspect.signature(function).parameters.values() if p.kind != p.VAR_KEYWORD]
    except ValueError:
        return
    fitting = {p: FITTING.get(p.name, 0) if p.default is p.empty else p.default for p in parameters}
    fitting |= {p: "file.svg" for p in parameters if (name, p.name) == ("save_picture", "path")}
    for parameter, (number, value) in itertools.product(parameters, enumerate(UNFITTING)):
        given = (fitting | {parameter: value}).items()
        options = {p.name: entry for p, entry in given if p.kind == p.KEYWORD_ONLY}
        arguments = [entry for p, entry in given if p.kind != p.KEYWORD_ONLY]
        attempt(f"{name}({parameter.name}=UNFITTING[{number}])", function, *arguments, **options)


def spoil(name, result):
    """Call its methods, replace its attributes, and change what they hold."""
    for attribute in [*public(result), "__getitem__"]:
        held, case = getattr(result, attribute, None), f"{name}.{attribute}"
        if inspect.ismethod(held):
            misuse(case, held)
        for value in (STAR, 10**9):
            attempt(f"{case} = {value}", setattr, result, attribute, value)
        for change, *arguments in [("setflags", True), ("fill", 10**9), ("reverse",), ("append", 10**9), ("clear",)]:
            if hasattr(held, change):
                attempt(f"{case}.{change}", getattr(held, change), *arguments)
        attempt(f"{name} after that", use, result)


def instances():
    basis, tree = pml.basis(PRISM, "polyhedral"), pml.tight_cut_decomposition(HEXAGON)
    found = [PRISM, PRISM.edges(), basis, basis.steps[0], tree, tree.cuts[0], tree.pieces[0], EARS, EARS[1]]
    return [*found, pml.invariants(PRISM), pml.is_brick(HEXAGON), pml.Shore(0, 1), OBSTRUCTION]


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for name in sys.argv[1:]:
        misuse(name, getattr(pml, name))
        for result in instances():
            if type(result).__name__ == name:
                spoil(name, result)
    assert pml.verify(PRISM, BASIS) and pml.verify(PRISM, list(BASIS)) and len(PRISM.edges()) == 9
