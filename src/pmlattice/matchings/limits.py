"""The time and the memory that a count may take. docs/counting.md states these figures."""

import math
import time
from contextlib import AbstractContextManager

from pmlattice import progress
from pmlattice.errors import TooLarge
from pmlattice.inputs.arguments import checked_time_limit

MAX_BYTES = 2 * 10**9


def within(time_limit: float | None, question: str) -> AbstractContextManager[None]:
    seconds = checked_time_limit(time_limit)
    return progress.until(math.inf if seconds is None else time.monotonic() + seconds, question)


def check_memory(size: float, what: str) -> None:
    if size > MAX_BYTES:
        raise TooLarge(f"{what} would take {size / 1e9:,.1f} GB, and the limit is {MAX_BYTES / 1e9:g} GB")
