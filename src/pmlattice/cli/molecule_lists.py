"""`kekule --list`: the structures or the resonance forms of each molecule, as SMILES or SDF."""

import sys
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from pmlattice import progress
from pmlattice.chemistry.kekule import Kekule
from pmlattice.cli import outputs
from pmlattice.cli.molecule_rows import Request, studied
from pmlattice.cli.terminal import complain, warn
from pmlattice.errors import InputError, TooLarge, Undecided
from pmlattice.formats.parsed.record import Batch, Record
from pmlattice.inputs.molecules import remarks
from pmlattice.inputs.molecules.formula import changed
from pmlattice.inputs.molecules.toolkit import rdkit, silenced
from pmlattice.matchings.limits import within
from pmlattice.phrases import brief

PER_WRITE = 100  # structures


class Listing(NamedTuple):
    """Each structure is named after its molecule, or else its line, and numbered from 1."""

    title: str
    request: Request
    as_sdf: bool
    limit: int | None
    to_file: bool

    def write(self, batches: Iterable[Batch], is_alone: bool, write: Callable[[bytes], object]) -> tuple[int, int]:
        """Returns the number of records, and of bad ones. A bad one that is alone raises."""
        total = bad = 0
        for total, record in enumerate((record for batch in batches for record in batch), 1):
            place = self.title if is_alone else f"{self.title}, line {record.line}"
            try:
                texts = self._texts(record, place, "" if is_alone else f"line{record.line}")
                while chunk := "".join(islice(texts, PER_WRITE)):
                    write(chunk.encode())
                    progress.pulse("molecules", total, 0)
            except InputError as error:
                if is_alone:
                    raise
                complain(error)
                bad += 1
        return total, bad

    def _texts(self, record: Record, place: str, default_name: str) -> Iterator[str]:
        record.graph()  # its errors name their place already
        try:
            result = studied(record, self.request.time_limit)
            for remark in result.graph.remarks:
                if remark != remarks.EMPTY:
                    warn(f"{place}: {remark}")
            prefix = f"{name} " if (name := result.graph.name or default_name) else ""
            texts = (self._molfiles if self.as_sdf else self._smiles)(result, prefix)
            with within(self.request.time_limit, "what the first structure is"):
                first = next(texts, "")
            self._check_size(result, len(first))
            yield first
            yield from islice(texts, min(self.limit or sys.maxsize, sys.maxsize) - 1)
        except (InputError, Undecided) as error:
            raise InputError(f"{place}: {error}") from None

    def _smiles(self, result: Kekule, prefix: str) -> Iterator[str]:
        for number, smiles in enumerate(result.smiles(mobile=self.request.mobile), 1):
            yield f"{smiles} {prefix}{number}\n"

    def _molfiles(self, result: Kekule, prefix: str) -> Iterator[str]:
        """All have the coordinates of the file, flat or not, or else one layout."""
        from pmlattice.draw.depiction import placed

        pattern = result.graph._pattern
        if not (pattern.GetNumConformers() and pattern.GetConformer().GetPositions().any()):
            pattern = placed(pattern)
        for number, changes in enumerate(result._changes(self.request.mobile), 1):
            mol = changed(pattern, changes)
            mol.SetProp("_Name", f"{prefix}{number}")
            with silenced():
                block = rdkit().MolToMolBlock(mol, kekulize=False)
            yield block + "$$$$\n"

    def _check_size(self, result: Kekule, each: int) -> None:
        """A pipe can be closed, but a file would fill the disk."""
        if self.to_file and not self.limit:
            count = result.forms if self.request.mobile else result.structures
            if count * each > outputs.MAX_BYTES:
                raise TooLarge(f"{brief(count)} structures would take more than 1 GB; --limit N writes the first N")
