"""Results go to standard output. Errors, warnings and progress go to standard error, and never run into them."""

import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext

from pmlattice.formats.text.streams import printable
from pmlattice.meter import hidden as hidden
from pmlattice.meter import is_running
from pmlattice.meter import working as working


@contextmanager
def writing() -> Iterator[None]:
    """A block that writes to standard output. What goes to a pipe may reach the terminal too, so progress yields."""
    with hidden() if is_running() and not stat.S_ISREG(os.fstat(sys.stdout.fileno()).st_mode) else nullcontext():
        yield
        sys.stdout.flush()


def say(lines: Iterable[str]) -> None:
    """Print lines of results. Users' text in them must have been through `printable`."""
    with writing():
        for line in lines:
            sys.stdout.write(line + "\n")


def note(message: object) -> None:
    """Print one line on standard error."""
    with hidden():
        print(f"pmlattice: {printable(str(message))}", file=sys.stderr, flush=True)


def warn(message: object) -> None:
    note(f"warning: {message}")


def complain(message: object) -> None:
    note(f"error: {message}")
