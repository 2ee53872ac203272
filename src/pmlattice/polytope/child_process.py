"""Run foreign code that cannot be interrupted in a process of its own, which can be killed.

`multiprocessing` would import the user's script again, and may not be used in a census worker.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any, TypeVar

from pmlattice import progress
from pmlattice.errors import Undecided

T = TypeVar("T")

_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import _serve; _serve()"


def in_child_process(stage: str, function: Callable[..., T], *arguments: Any) -> T:
    """function(*arguments), which all must pickle. Ctrl-C, a deadline or the end of this process ends the child."""
    progress.pulse(stage, 0, 0)
    command = [sys.executable, "-c", _START, *map(str, sys.path)]
    with ThreadPoolExecutor(1) as helper:
        child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        try:
            value, error = progress.awaited(helper.submit(_ask, child, (function, arguments), stage), stage)
        finally:
            child.kill()
            helper.shutdown()
            with suppress(OSError):
                child.__exit__(None, None, None)
    if error:
        raise error
    return value


def _ask(child: Any, question: Any, stage: str) -> Any:
    """The pipe stays open: its end tells the child that the parent is gone."""
    try:
        pickle.dump(question, child.stdin)
        child.stdin.flush()
        return pickle.load(child.stdout)
    except (OSError, EOFError, pickle.UnpicklingError):
        raise Undecided(f"the process that was {stage} died; it may have run out of memory") from None


def _serve() -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what the function prints is not part of the answer
    function, arguments = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    try:
        answer: tuple[Any, Exception | None] = function(*arguments), None
    except Exception as error:
        answer = None, error
    with answers:
        pickle.dump(answer, answers)


def _end_with_parent() -> None:
    os.read(0, 1)
    os._exit(1)
