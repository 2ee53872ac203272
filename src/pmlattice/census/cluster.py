"""The pool of a Dask cluster. The scheduler gives a lost worker's batches to another, and each has one future."""

import logging
import pickle
import time
import warnings
from collections.abc import Callable
from concurrent.futures import CancelledError, Future
from contextlib import suppress
from importlib import import_module
from typing import Any

from pmlattice import __version__
from pmlattice.census.batch import Outcome, process_batch
from pmlattice.census.pipeline import WorkerLost
from pmlattice.census.query import Query
from pmlattice.census.work import Work
from pmlattice.errors import InputError, InputWarning
from pmlattice.formats.text.source import quoted
from pmlattice.phrases import counted

SLICE = 2.0  # seconds that a worker keeps a batch
RECOUNT = 2.0  # seconds between two counts of the workers, who may come and go


class ClusterPool:
    def __init__(self, query: Query, address: str) -> None:
        try:
            distributed = import_module("distributed")
        except ImportError:
            raise InputError("a scheduler needs Dask: pip install 'pmlattice[dask]'") from None
        if not (isinstance(address, str) and address.strip()):
            raise InputError("the scheduler needs an address, such as tcp://127.0.0.1:8786")
        for name in ("distributed", "distributed.client", "tornado", "tornado.application", "asyncio"):
            logging.getLogger(name).setLevel(logging.CRITICAL + 1)  # they log tracebacks of what we report in a line
        self._query, self._address, self._killed = query, quoted(address), distributed.KilledWorker
        self._threads, self._counted = 1, -RECOUNT
        try:
            self._client = distributed.Client(address, set_as_default=False, direct_to_workers=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise InputError(f"cannot reach a Dask scheduler at {self._address}: {error}") from None
        try:
            self._check_workers()
        except BaseException:
            self.close()
            raise
        self._executor = self._client.get_executor(pure=False)

    def _check_workers(self) -> None:
        """One that cannot be reached is left to the scheduler. One that joins later fails on its first batch."""
        try:
            answers = self._client.run(*_remote(check_version, __version__), on_error="return")
        except Exception as error:
            raise self._fault(error) from None
        unfit = [(name, why) for name, why in answers.items() if why is not None and not isinstance(why, OSError)]
        if unfit:
            worker, why = unfit[0]
            raise InputError(
                f"{len(unfit):,} of {counted(len(answers), 'worker')} cannot run pmlattice {__version__}, "
                f"such as {quoted(worker)}: {why}"
            )

    def size(self) -> int:
        if time.monotonic() - self._counted >= RECOUNT:
            try:
                threads = sum(self._client.nthreads().values())
            except Exception as error:
                raise self._fault(error) from None
            if self._threads and not threads:
                warnings.warn("the cluster has no workers; waiting for one", InputWarning, stacklevel=1)
            self._threads, self._counted = threads, time.monotonic()
        return max(self._threads, 1)

    def submit(self, work: Work) -> Future[Outcome]:
        try:
            return self._executor.submit(*_remote(process_remotely, __version__, pickle.dumps((self._query, work))))
        except Exception as error:
            raise self._fault(error) from None

    def result(self, future: Future[Outcome]) -> Outcome:
        try:
            return future.result()
        except self._killed:
            raise WorkerLost from None
        except Exception as error:
            raise self._fault(error) from None

    def close(self) -> None:
        """The scheduler forgets the tasks of a client that has left."""
        with suppress(Exception):
            self._client.close(timeout=5)

    def _fault(self, error: Exception) -> InputError:
        if isinstance(error, OSError | CancelledError) or self._client.status != "running":
            return InputError(f"lost the Dask scheduler at {self._address}")
        return InputError(f"the cluster failed; all its workers need pmlattice {__version__}: {error}")


def _remote(function: Callable[..., Any], *arguments: Any) -> tuple[Callable[[bytes], Any], bytes]:
    """The call, as bytes that make it when they are unpickled.

    A worker shuts down if it cannot import the function of a task. This way the import is part of the task, and its
    failure comes back as an error. Nor does Dask search bytes for tasks.
    """

    class Call:
        def __reduce__(self) -> tuple[Any, ...]:
            return function, arguments

    return pickle.loads, pickle.dumps(Call())


def check_version(version: str) -> None:
    if version != __version__:
        raise InputError(f"a worker has {__version__}")


def process_remotely(version: str, task: bytes) -> Outcome:
    check_version(version)
    query, work = pickle.loads(task)
    return process_batch(query, work, SLICE)
