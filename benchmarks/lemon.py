"""Build and call lemon_timer.cc."""

import ctypes
import os
import shlex
import subprocess
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import pmlattice as pml

SOURCE = Path(__file__).with_name("lemon_timer.cc")
FLAGS = ["-O2", "-std=c++14", "-shared", "-fPIC", "-fvisibility=hidden"]


def build(folder: Path) -> Path:
    """Compile the timer into the folder, with the compiler that CXX names."""
    library = folder / "lemon_timer.so"
    compiler = shlex.split(os.environ.get("CXX") or "c++")
    try:
        subprocess.run([*compiler, *FLAGS, SOURCE, "-o", library, "-llemon"], check=True, capture_output=True)
    except FileNotFoundError:
        raise SystemExit(f"The benchmark needs a C++ compiler, and there is no {compiler[0]}. CXX names one.") from None
    except subprocess.CalledProcessError as error:
        lines = error.stderr.decode(errors="replace").splitlines() or ["nothing"]
        cause = next((line for line in lines if "error" in line or "lemon" in line.replace(str(SOURCE), "")), lines[0])
        advice = "The benchmark needs the LEMON graph library. On Debian or Ubuntu: apt-get install liblemon-dev"
        raise SystemExit(f"{advice}\nThe compiler said: {cause}") from None
    return library


def time_matching(library: Path, graph: pml.Graph) -> tuple[float, int]:
    """The CPU seconds for one maximum matching, and its size."""
    timer, size = ctypes.CDLL(str(library)).time_matching, ctypes.c_int()
    timer.restype = ctypes.c_double
    seconds = timer(graph.vertex_count, graph.edge_count, ctypes.c_void_p(graph.ends.ctypes.data), ctypes.byref(size))
    return seconds, size.value


def time_weighted(library: Path, graph: pml.Graph, weights: NDArray[np.int64]) -> tuple[float, int]:
    """The CPU seconds for a perfect matching of greatest weight, and that weight."""
    timer, best = ctypes.CDLL(str(library)).time_weighted, ctypes.c_int64()
    timer.restype = ctypes.c_double
    arrays = [ctypes.c_void_p(array.ctypes.data) for array in (graph.ends, weights)]
    return timer(graph.vertex_count, graph.edge_count, *arrays, ctypes.byref(best)), best.value
