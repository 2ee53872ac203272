"""A pickle names the modules of its objects. These are the names that released pickles use, and that have changed."""

import sys
from importlib import import_module
from types import ModuleType
from typing import Any

MOVED = {  # the former module, and where each of its names is now
    "summary": {"Invariants": "measures.invariants.Invariants"},
    "edge_lookup": {"NotAnEdge": "inputs.edge_lookup.NotAnEdge"},
    "structure.threads": {"Thread": "structure.paths.Path"},
    "lattice.climbing": {"_log_components": "lattice.solver.attempt._log_components"},
    "lattice.split_graph": {"_log_splits": "lattice.solver.split_graph._log_splits"},
}


class _FormerModule(ModuleType):
    """It imports nothing until a pickle asks."""

    def __getattr__(self, name: str) -> Any:
        place = MOVED[self.__name__.removeprefix("pmlattice.")].get(name)
        if place is None:
            raise AttributeError(name)
        module, _, name = place.rpartition(".")
        return getattr(import_module(f"pmlattice.{module}"), name)


def register() -> None:
    for former in MOVED:
        sys.modules[f"pmlattice.{former}"] = _FormerModule(f"pmlattice.{former}")
