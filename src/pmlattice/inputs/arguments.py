"""Checks of the arguments that several public functions share."""

import operator
from numbers import Real
from typing import Any

from pmlattice.errors import InputError


def checked_seed(seed: Any) -> int:
    if not hasattr(seed, "__index__"):
        raise InputError(f"the seed must be an integer, not {seed!r:.40}")
    return operator.index(seed)


def checked_time_limit(seconds: Any) -> float | None:
    """None means no limit."""
    if seconds is not None and not (isinstance(seconds, Real) and float(seconds) >= 0):
        raise InputError(f"the time limit must be a number of seconds, at least 0, not {seconds!r:.40}")
    return None if seconds is None else float(seconds)
