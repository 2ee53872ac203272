"""Why do some benzenoids react and others not? Kekulé structures and Clar's sextets for five isomers, and then C60.

All five are C18H12. The more structures and sextets, the more stable the isomer: tetracene oxidises in light and air,
and triphenylene is inert. The bond with the highest Pauling order is the one that is most like an alkene's.

    python examples/kekule.py [PICTURE.svg]
"""

import sys
from collections import Counter

import pmlattice as pml

ISOMERS = {
    "tetracene": "c1ccc2cc3cc4ccccc4cc3cc2c1",
    "benz[a]anthracene": "c1ccc2cc3c(ccc4ccccc34)cc2c1",
    "chrysene": "c1ccc2c(c1)ccc1c3ccccc3ccc21",
    "benzo[c]phenanthrene": "c1ccc2c(c1)ccc1ccc3ccccc3c21",
    "triphenylene": "c1ccc2c(c1)c1ccccc1c1ccccc21",
}


def main() -> None:
    print(f"{'isomer':22}structures  Clar  Fries  highest bond order")
    for name, smiles in ISOMERS.items():
        found = pml.kekule(smiles)
        order, bond = max(zip(found.bond_orders, found.graph.edges(), strict=True))
        print(f"{name:22}{found.structures:10}{found.clar:6}{found.fries:7}  {order} at {'-'.join(bond)}")
    c60 = pml.kekule("c60")
    rank = pml.basis(c60.graph).rank
    print(f"C60 has {c60.structures:,} Kekule structures, all integer combinations of {rank} of them.")
    for order, bonds in sorted(Counter(c60.bond_orders).items()):
        print(f"{bonds} bonds are double in {order} of the structures.")
    for path in sys.argv[1:2]:
        pml.save_formulas(c60, path, show="clar")


if __name__ == "__main__":
    main()
