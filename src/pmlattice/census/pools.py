"""Choose between the pool of this machine and that of a cluster."""

import multiprocessing
from functools import partial
from typing import Any

from pmlattice import progress
from pmlattice.census.batch import process_batch
from pmlattice.census.pipeline import Pool
from pmlattice.census.query import Query
from pmlattice.errors import InputError

MAX_JOBS = 1024


def make_pool(query: Query, jobs: Any, scheduler: Any, prefix: str = "--") -> Pool:
    """The prefix is that of the options' names in a message. A daemon, such as another pool's worker, may not fork."""
    if scheduler is not None:
        from pmlattice.census import cluster

        if jobs is not None:
            raise InputError(f"{prefix}jobs is for this machine; with {prefix}scheduler the cluster has the workers")
        return cluster.ClusterPool(query, scheduler)
    from pmlattice.census import local

    if jobs is not None and not (hasattr(jobs, "__index__") and 1 <= jobs <= MAX_JOBS):
        raise InputError(f"{prefix}jobs must be from 1 to {MAX_JOBS}, not {jobs!r:.40}")
    jobs = 1 if multiprocessing.current_process().daemon else jobs or progress.thread_count()
    return local.LocalPool(partial(process_batch, query), jobs)
