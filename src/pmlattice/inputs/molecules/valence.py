"""The valences of the main-group elements. An ion has those of the element with as many electrons."""

from typing import Any

_GROUPS = {
    3: (5, 13, 31),  # B Al Ga
    4: (6, 14, 32, 50),  # C Si Ge Sn
    5: (7, 15, 33, 51, 83),  # N P As Sb Bi
    6: (8, 16, 34, 52),  # O S Se Te
    7: (9, 17, 35, 53),  # F Cl Br I
}
OUTER_ELECTRONS = {element: count for count, elements in _GROUPS.items() for element in elements}
NEON = 10  # past it, an atom can open its lone pairs into further bonds
_NOT_METALS = {0, 1, 2, 5, 6, 7, 8, 9, 10, 14, 15, 16, 17, 18, 33, 34, 35, 36, 52, 53, 54}


def is_metal(atom: Any) -> bool:
    return atom.GetAtomicNum() not in _NOT_METALS


def usual_valence(element: int, charge: int) -> int:
    """4 for C and N⁺, 3 for N, O⁺, C⁺ and C⁻, and so on."""
    electrons = OUTER_ELECTRONS[element] - charge
    return min(electrons, 8 - electrons)


def spare_valence(atom: Any, used: int, has_double_bond: bool) -> int:
    """What the atom lacks of its next valence, with bonds of total order `used` beside its hydrogens and radicals.

    An atom that has a double bond already fills its usual valence with hydrogens, unless the file gives their number.
    """
    element, charge = atom.GetAtomicNum(), atom.GetFormalCharge()
    if element not in OUTER_ELECTRONS:
        return 0
    used += atom.GetTotalNumHs() + atom.GetNumRadicalElectrons()
    spare = usual_valence(element, charge) - used
    if spare < 0 and element > NEON and used < OUTER_ELECTRONS[element] - charge:
        return spare % 2
    return 0 if has_double_bond and not atom.GetNoImplicit() else max(spare, 0)
