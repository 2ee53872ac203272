"""What the readers of SMILES and of molfiles share: a record is parsed late, perhaps in another process."""

from collections.abc import Callable

from pmlattice.errors import InputError
from pmlattice.formats.text.source import Context, Source
from pmlattice.formats.text.streams import printable
from pmlattice.inputs.molecules.molecule import Molecule, molecule_of
from pmlattice.inputs.molecules.toolkit import Mol, rdkit


def context_for(source: Source) -> Context:
    """The part of the source that a parser needs. Without RDKit the whole file is refused, and not each record."""
    try:
        rdkit()
    except InputError as error:
        raise source.error(None, error) from None
    return Context(source.name, skeleton=source.skeleton, wants_molecules=source.wants_molecules)


def molecule_at(context: Context, line: int, parse: Callable[[str], Mol], text: str, name: str) -> Molecule:
    """Its faults and remarks name the place. Of each kind of remark a file gets only the first."""
    try:
        molecule = molecule_of(parse(text), printable(name), context.skeleton)
    except InputError as error:
        raise context.error(line, error) from None
    for remark in () if context.wants_molecules else molecule.remarks:
        context.warn(line, remark, topic=remark.partition(":")[0])
    return molecule
