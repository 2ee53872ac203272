"""The page's sections on the members of the basis, and on an ear decomposition."""

from collections.abc import Iterator

import numpy as np

from pmlattice.draw.figures import ear_figure, member_figure
from pmlattice.draw.marks import BROKEN, CUT, FAINT, MATCHED, PLAIN, SHORE
from pmlattice.draw.report.entries import HALO, Entry, Section, edge_list, first_entries, listing
from pmlattice.graph import ints, spanning
from pmlattice.kernels.graphs.union_find import component_labels
from pmlattice.lattice.basis import Basis
from pmlattice.lattice.verification import verify
from pmlattice.phrases import counted
from pmlattice.structure.ear_decomposition import EarDecomposition


def basis_section(basis: Basis) -> Section:
    verdict = verify(basis.graph, basis)
    intro = "Every perfect matching is an integer combination of these, in one way only. " + (
        "The independent checker confirms it." if verdict else f"But the checker rejects them: {verdict.reason}."
    )
    entries = first_entries(basis.graph, (_member(basis, member) for member in range(len(basis))))
    return Section("basis", "Basis", intro, entries, len(basis))


def _member(basis: Basis, member: int) -> Entry:
    parent, flip = basis.flip(member)
    figures = [member_figure(basis, member)._replace(caption="")]
    key = {MATCHED: "the matching", BROKEN: f"in member {parent} only", HALO: "the alternating cycle"}
    edges = f"The matching is {edge_list(basis.graph, basis.edge_ids(member))}."
    if parent is None:
        return Entry("Member 0", "the base", f"Every other member comes from this one by flips. {edges}", figures, key)
    figures[0].edges.halo(flip.edge_ids)
    sizes = np.bincount(component_labels(spanning(basis.graph, ints(flip.edge_ids))))
    lengths = sorted(sizes[sizes > 1].tolist())
    short = f"a cycle of {lengths[0]}" if len(lengths) == 1 else f"{len(lengths)} cycles"
    cycles = "an alternating cycle" if len(lengths) == 1 else f"{len(lengths)} disjoint alternating cycles"
    text = f"Member {parent}, flipped along {cycles} of {listing(lengths)} edges. {edges}"
    return Entry(f"Member {member}", f"from {parent}, by {short}", text, figures, key)


def ears_section(ears: EarDecomposition) -> Section:
    intro = (
        "From one edge, the graph grows by paths of odd length, one or two at a time, and stays matching covered. "
        f"This decomposition has {counted(ears.double_ears, 'double ear')}."
    )
    return Section("ears", "Ears", intro, first_entries(ears.graph, _ears(ears)), len(ears))


def _ears(ears: EarDecomposition) -> Iterator[Entry]:
    key = {MATCHED: "the new ear", CUT.upper(): "the double ear", PLAIN: "earlier ears", FAINT: "still to come"}
    for number, ear in enumerate(ears):
        figure = ear_figure(ears, number)
        paths = " and ".join(f"⟨{listing(path)}⟩" for path in ear.paths)
        if ear.is_double:
            text = f"Add the paths {paths} together: with just one, the graph so far would not be matching covered."
        else:
            text = f"Add the path {paths}." if number else f"Start with the edge {paths}."
        note = "double, " * ear.is_double + counted(len(ear.edges), "edge")
        yield Entry(f"Ear {number}", note, text, [figure._replace(caption="")], key, {SHORE: "a new vertex"})
