"""Find the graph that a result is about, and the plan that shows the result."""

from collections.abc import Sequence
from numbers import Rational
from typing import Any

from pmlattice.chemistry.kekule import SextetFormula
from pmlattice.covers.answers import Cover
from pmlattice.display import Listed, Vertices
from pmlattice.draw import figures
from pmlattice.draw.marks import MATCHED, unmarked
from pmlattice.draw.plans import results
from pmlattice.draw.plans.covers import covers_plan
from pmlattice.draw.plans.plan import EAR_KEY, Plan, bold, combination, gallery, joined, single
from pmlattice.draw.plans.witnesses import marking, odd_ears_plan, witness_marking
from pmlattice.errors import InputError
from pmlattice.graph import Edges, Graph
from pmlattice.lattice.basis import Basis
from pmlattice.lattice.conditions import LatticeConditions, Obstruction
from pmlattice.lattice.period import WeightClass
from pmlattice.phrases import brief, counted, size_of
from pmlattice.polytope.optimum import Optimum
from pmlattice.polytope.separation import RobustCut
from pmlattice.structure.contraction import Contraction, kind_of
from pmlattice.structure.decomposition import TightCut, TightCutDecomposition
from pmlattice.structure.dulmage_mendelsohn import DulmageMendelsohn
from pmlattice.structure.ear_decomposition import Ear, EarDecomposition
from pmlattice.structure.matchings import GallaiEdmonds
from pmlattice.theory.generation import GenerationStep
from pmlattice.theory.removable import RemovableEar
from pmlattice.theory.retracts import Retract
from pmlattice.verdict import Verdict

_WITH_GRAPH = Plan | Basis | TightCutDecomposition | EarDecomposition | Cover | Contraction | Retract | GenerationStep


def unwrapped(result: Any) -> Any:
    """A refusal stands for its witness."""
    if isinstance(result, Exception):
        found = (getattr(result, name, None) for name in ("verdict", "obstruction"))
        return next((witness for witness in found if witness is not None), result)
    return result


def graph_of(result: Any) -> Graph | None:
    """None if it knows none: a plain list, another library's graph, or edges that have been through a pickle."""
    if result is None or isinstance(result, Graph):
        return result
    if isinstance(result, _WITH_GRAPH):
        return result.graph
    if isinstance(result, Edges | Vertices):
        return graph_of(result._graph)
    if isinstance(result, TightCut | Ear):
        return graph_of(result._tree if isinstance(result, TightCut) else result._whole)
    if isinstance(result, Verdict):
        return _first_graph([*getattr(result, "_setting", ())[:1], *result.witness.values()])
    if isinstance(result, Listed) and result._about is not None:
        return graph_of(result._about)
    if isinstance(result, list | tuple):
        return _first_graph(result if isinstance(result, tuple) else result[:1])
    return None


def is_result(item: Any) -> bool:
    """Whether it is ours, and so not to be read as a graph. `Edges` with no graph are one, as any list of pairs is."""
    is_record = isinstance(item, tuple) and type(item).__module__.startswith("pmlattice")
    return is_record or isinstance(item, Verdict | Vertices | Listed)


def _first_graph(parts: Sequence[Any]) -> Graph | None:
    """A tuple may be a long list of edges, and no result has more fields than are looked at."""
    found = (graph_of(part) for part in parts[:8])
    return next((graph for graph in found if graph is not None), None)


def plan_of(result: Any, graph: Graph) -> Plan:
    """What is no result of ours is taken as a set of vertices, or a list of edges."""
    match result:
        case Plan():
            return result
        case Graph():
            return single(unmarked(result), size_of(result))
        case Verdict():
            return _verdict_plan(graph, result)
        case Vertices(_is_shore=True):
            return marking(graph).shore(result).plan("a shore")
        case set() | frozenset() if not any(isinstance(entry, frozenset) for entry in result):
            return marking(graph).separator(result).plan(counted(len(result), "vertex", "vertices"))
        case Optimum():
            return single(bold(graph, result, f"weight {brief(result.weight)}"), "a best matching")
        case Listed(_holds="vertices"):
            return plan_of(set(result), graph)
        case Listed(_holds="probabilities"):
            return results.probabilities_plan(graph, result)
        case Listed(_holds="coordinates"):
            return results.coordinates_plan(result._about, result)
        case Listed(_holds="classes") if result:
            return results.classes_plan(graph, result)
    return _structure_plan(graph, result) or _record_plan(graph, result) or _list_plan(graph, result)


def _structure_plan(graph: Graph, result: Any) -> Plan | None:
    match result:
        case Basis():
            return results.basis_plan(result)
        case TightCutDecomposition():
            return results.decomposition_plan(result)
        case EarDecomposition():
            return results.ears_plan(result)
        case Cover():
            return covers_plan(graph, [result])
        case TightCut():
            return results.cut_plan(graph, result)
        case Ear():
            return single(figures.ear_figure(result._whole, result._number), "an ear", EAR_KEY)
        case Contraction():
            return single(figures.contraction_figure(result.graph, kind_of(result)), kind_of(result))
        case Retract():
            merged = (label for label, part in result.merged.items() if len(part) > 1)
            return marking(result.graph).filled(merged, "Filled: merged vertices.").plan("a retract")
        case GenerationStep():
            return results.step_plan(result)
    return None


def _record_plan(graph: Graph, result: Any) -> Plan | None:
    match result:
        case Obstruction():
            return results.obstruction_plan(graph, result)
        case LatticeConditions():
            return results.conditions_plan(graph, result)
        case GallaiEdmonds():
            return results.gallai_edmonds_plan(graph, result)
        case DulmageMendelsohn():
            return results.blocks_plan(graph, result)
        case RobustCut():
            return marking(graph, f"the cut sums to {brief(result.value)}").shore(result.shore).plan("a robust cut")
        case RemovableEar():
            return single(bold(graph, result.edges), "a removable ear", "Bold: a removable ear.")
        case WeightClass():
            captions = (f"weight {brief(weight)}" for weight in result.weights)
            return gallery(graph, "the weights' period", [*zip(captions, result.matchings, strict=True)])
        case SextetFormula():
            marks = marking(graph).edges(result.structure, MATCHED, "Bold: double bonds.")
            return marks.filled((atom for ring in result.rings for atom in ring), "Filled: sextets.").plan("sextets")
    return None


def _list_plan(graph: Graph, result: Any) -> Plan:
    entries = result if isinstance(result, list | tuple) and not isinstance(result, Edges) else ()
    if entries and all(map(_is_term, entries)):
        return combination(graph, entries)
    if entries and all(isinstance(entry, Edges) for entry in entries):
        title = counted(len(entries), "set") + " of edges"
        return Plan(graph, title, len(entries), lambda i: bold(graph, entries[i], str(i)))
    if entries and (own := [*map(graph_of, entries)])[0] is not None:
        if None in own:
            raise InputError(f"cannot draw the list: entry {own.index(None)} is no result")
        plans = [plan_of(entry, about or graph) for entry, about in zip(entries, own, strict=True)]
        return joined(counted(len(plans), "result"), plans)
    return single(bold(graph, result), "a set of edges")


def _is_term(entry: Any) -> bool:
    return type(entry) is tuple and len(entry) == 2 and isinstance(entry[0], Rational) and isinstance(entry[1], Edges)


def _verdict_plan(graph: Graph, verdict: Verdict) -> Plan:
    witness = verdict.witness | getattr(verdict, "_setting", (None, {}))[1]
    whole = [witness[name] for name in ("decomposition", "basis", "obstruction") if name in witness]
    if whole:
        plan = plan_of(whole[0], graph)
    elif "terms" in witness:
        plan = combination(graph, witness["terms"])
    elif listed := witness.get("matchings"):
        plan = Plan(graph, "", len(listed), lambda i: bold(graph, listed[i], f"matching {i}"))
    elif witness.get("ears"):
        plan = odd_ears_plan(graph, witness["root"], witness["ears"])
    else:
        plan = witness_marking(graph, witness).plan("")
    answer = f"{'Yes' if verdict else 'No'}: {verdict.reason}."
    return plan._replace(title=answer, key=f"{answer}\n{plan.key}")
