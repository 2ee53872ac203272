"""Molecules, and the answers about them by brute force over RDKit's atoms and bonds."""

import warnings
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

import pmlattice as pml

Chem = pytest.importorskip("rdkit.Chem")

FILES = Path(__file__).parent
NAPHTHALENE = "c1ccc2ccccc2c1"
PYRENE = "c1cc2ccc3cccc4ccc(c1)c2c34"
PERYLENE = "c1cc2cccc3c4cccc5cccc(c(c1)c23)c54"
CORONENE = "c1cc2ccc3ccc4ccc5ccc6ccc1c7c2c3c4c5c67"
PHENALENYL = "c1cc2cccc3cccc(c1)c23"

# π atoms, Kekulé structures and resonance forms, as a textbook draws them.
KNOWN = {
    "CC(=O)[CH-]C(=O)c1ccccc1": (10, 2, 6),
    "CC([O-])=CC(=O)c1ccccc1": (10, 2, 6),
    "[CH2-][n+]1ccccc1": (6, 2, 5),
    "c1ccc[cH+]cc1": (6, 1, 7),
    "[CH2]c1ccccc1": (6, 2, 5),
    "Cc1ccccc1 |^1:0|": (6, 2, 5),
    "C1=C=CC=CC=1": (6, 2, 2),
    "C1=CC#CC=C1": (6, 2, 2),
    "c1ccc#cc1": (6, 2, 2),
    "[CH]1C=Cc2cccc3cccc1c23": (12, 3, 20),
    "c1ccccc1[C](c1ccccc1)c1ccccc1": (18, 8, 44),
    "[cH-]1cccc1": (4, 1, 5),
    "[c]1ccccc1": (6, 2, 2),
    "[c-]1ccccc1": (6, 2, 2),
    "[c+]1ccccc1": (6, 2, 2),
    "[CH]c1ccccc1": (6, 2, 2),
    "CN1C=CN(C)[C]1": (2, 1, 1),
    "c1ccc2[nH]ccc2c1": (8, 2, 2),
    "c1ccc2cccc2cc1": (10, 2, 2),
    "O=c1cccc[nH]1": (6, 1, 1),
    "c1cc[nH+]cc1": (6, 2, 5),
    "c1cc[o+]cc1": (6, 2, 5),
    "[O-][n+]1ccccc1": (6, 2, 5),
    "O=n1ccccc1": (6, 2, 5),
    "O=N(=O)c1ccccc1": (8, 2, 4),
    "[O-]c1ccc(cc1)[N+](=O)[O-]": (8, 2, 11),
    "NC(N)=[NH2+]": (2, 1, 4),
    "COc1ccc([CH2+])cc1": (6, 2, 6),
    "[Na+].[O-]C(=O)c1ccccc1": (8, 2, 4),
    "[NH3+]CC(=O)[O-]": (2, 1, 2),
    "[O-]S(=O)(=O)[O-]": (0, 1, 6),
    "CN=[N+]=[N-]": (0, 1, 2),
    "[CH2]C#C": (2, 1, 2),
    "C=C=Cc1ccccc1": (6, 2, 2),
    "C=C=C=C": (4, 1, 1),
    "C#CC#Cc1ccccc1": (10, 2, 2),
    "C1#CC#CC#CC#C1": (8, 2, 2),
    "C#CS(=O)(=O)c1ccccc1": (8, 2, 2),
    "CS1(=O)=CC=CC=C1": (6, 2, 2),
    "CS1(=Nc2ccccc2)=CC=CC=C1": (12, 4, 4),
    "CP1(C)=CC=CC=C1": (6, 2, 2),
    "ClP1(Cl)=NP(Cl)(Cl)=NP(Cl)(Cl)=N1": (6, 2, 2),
    "p1ccccc1": (6, 2, 2),
    "b1ccccc1": (6, 2, 2),
    "[bH]1cccccc1": (6, 1, 1),
    "c1cc[se]c1": (4, 1, 1),
    "c1ccccn1->[Fe]": (6, 2, 2),
    "C1=CC=CC=N1[Fe]": (6, 2, 2),
    "[Ir]1=CC=CC=C1": (6, 2, 2),
    "[16*]c1ccccc1": (6, 2, 2),
    "[2H]c1ccc([C@H](C)O)[13cH]c1": (6, 2, 2),
    "C/C=C/c1ccccc1/C=C\\C": (10, 2, 2),
    "c1=cc=cc=c1": (6, 2, 2),
    "C1=Cc2cc3ccc(cc4nc(cc5ccc(cc1n2)[nH]5)C=C4)[nH]3": (22, 2, 2),
}


def kekule(given, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", pml.InputWarning)
        return pml.kekule(given, **options)


def canonical(given):
    return Chem.CanonSmiles(given if isinstance(given, str) else Chem.MolToSmiles(given))


def benzenoid(cells):
    """The graph of these hexagons, in axial coordinates."""
    graph = nx.Graph()
    for x, y in ((2 * q + r, 3 * r) for q, r in cells):
        nx.add_cycle(graph, [(x, y + 2), (x + 1, y + 1), (x + 1, y - 1), (x, y - 2), (x - 1, y - 1), (x - 1, y + 1)])
    return nx.convert_node_labels_to_integers(graph)


def molfile(graph, order):
    """Carbon atoms, with bonds of one type."""
    atoms = [f"{v + 1} C 0 0 0 0" for v in range(len(graph))]
    bonds = [f"{i} {order} {u + 1} {v + 1}" for i, (u, v) in enumerate(graph.edges, 1)]
    table = ["BEGIN CTAB", f"COUNTS {len(atoms)} {len(bonds)} 0 0 0", "BEGIN ATOM", *atoms, "END ATOM"]
    table += ["BEGIN BOND", *bonds, "END BOND", "END CTAB"]
    return "cage\n\n\n  0  0  0     0  0            999 V3000\n" + "".join(f"M  V30 {t}\n" for t in table) + "M  END\n"


def structures(graph):
    """Of a networkx graph, each as a set of pairs."""
    if not graph:
        return [set()]
    v = min(graph, key=graph.degree)
    rests = ((u, graph.subgraph(set(graph) - {u, v}).copy()) for u in graph[v])
    return [rest | {frozenset((u, v))} for u, smaller in rests for rest in structures(smaller)]


def alternates(ring, double):
    return sum(frozenset((ring[i - 1], ring[i])) in double for i in range(6)) == 3


def clar_and_fries(graph):
    rings = [ring for ring in nx.chordless_cycles(graph, 6) if len(ring) == 6]
    options = [[ring for ring in rings if alternates(ring, double)] for double in structures(graph)]
    subsets = (chosen for own in options for size in range(len(own) + 1) for chosen in combinations(own, size))
    return max(len(chosen) for chosen in subsets if len(set().union(*chosen)) == 6 * len(chosen)), max(
        map(len, options)
    )
