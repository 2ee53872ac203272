"""The `pmlattice` command."""

import gc
import os
import sys
from collections.abc import Sequence


def main(arguments: Sequence[str] | None = None) -> None:
    """Run the command, and end with its exit status."""
    if arguments is None:
        gc.disable()  # start-up makes no garbage, and a fifth of it would go into looking; app.py enables it again
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # or NumPy spins a thread on each core, in each process
    try:
        from pmlattice.cli.app import run

        run(list(sys.argv[1:] if arguments is None else arguments))
    except KeyboardInterrupt:
        sys.exit(130)
