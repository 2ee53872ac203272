"""The census for Python: `select` and `tabulate`, on a file or on any iterable of graphs."""

import os
import time
import warnings
from collections import Counter, deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing, nullcontext
from itertools import chain, islice
from typing import Any, NoReturn

from pmlattice import meter
from pmlattice.census import output
from pmlattice.census.batch import Outcome
from pmlattice.census.columns import chosen_columns
from pmlattice.census.expression import Condition
from pmlattice.census.pipeline import BATCH_BYTES, TICK
from pmlattice.census.pools import make_pool
from pmlattice.census.query import KEPT, Query
from pmlattice.census.run import Census
from pmlattice.census.work import Work
from pmlattice.errors import InputError, InputWarning
from pmlattice.formats import Record, batches
from pmlattice.formats.text.streams import name_of
from pmlattice.graph import trusted
from pmlattice.inputs.arguments import checked_time_limit
from pmlattice.inputs.convert import GraphLike, as_graph, is_library_graph
from pmlattice.progress import pulse

MAX_BATCH = 512  # graphs of an iterable. The first batches are smaller, so that a first match comes soon


def select(
    graphs: Iterable[GraphLike] | str | os.PathLike[str],
    where: str | None,
    *,
    certify: bool = False,
    time_limit: float | None = 60.0,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: bool | Callable[[int], object] = True,
) -> Iterator[Any]:
    """The graphs that meet a condition, lazily and in order. They are the caller's own objects, or a file's `Graph`s.

    It holds a few batches for each worker, so the graphs may be endless. A small one costs microseconds, and a file of
    graph6 is quickest by its path. The conditions are those of [the census](census.md#conditions).

    Args:
        graphs: Any iterable of what `as_graph` takes, or the path of a file.
        where: A condition, such as "brick and rank > 9"; None keeps all.
        certify: Build a basis of every graph, and raise RuntimeError unless the independent checker confirms it.
        time_limit: Seconds for each invariant that is not polynomial, on each graph; None for no limit.
        jobs: The number of worker processes; by default one per core. A small input starts none.
        scheduler: The address of a Dask scheduler, to work on its cluster instead.
        progress: Whether to show progress on a terminal; or a function, which gets the number of graphs done.

    Raises:
        InputError: The condition is malformed, or an item is not a graph.

    Warns:
        InputWarning: For each graph that is undecided in time. It is never selected.

    >>> list(select(["k4", "cube", "petersen", "prism"], "brick and oddness == 0"))
    ['k4', 'prism']
    """
    query = _query(where, None, certify, time_limit)
    return _selected(_Run(graphs, query, jobs, scheduler, progress))


def tabulate(
    graphs: Iterable[GraphLike] | str | os.PathLike[str],
    by: str | Sequence[str],
    where: str | None = None,
    *,
    certify: bool = False,
    time_limit: float | None = 60.0,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: bool | Callable[[int], object] = True,
) -> Counter[Any]:
    """Count the graphs that meet a condition by the values of some invariants, in order of those values.

    A value is None where it does not apply, and "unknown" where the time ran out. It costs what `select` does, and
    gives the table of [the census](census.md#output).

    Args:
        graphs: As for `select`.
        by: The name of an invariant, and the keys are then its values; or several, in a list or with commas, and the
            keys are tuples.
        where: A condition that the counted graphs meet; None counts all.
        certify: As for `select`.
        time_limit: As for `select`.
        jobs: As for `select`.
        scheduler: As for `select`.
        progress: As for `select`.

    >>> graphs = ["k4", "cube", "petersen", "cycle:5"]
    >>> dict(tabulate(graphs, "perfect_matching_index"))
    {3: 2, 5: 1, None: 1}
    >>> dict(tabulate(graphs, ["bricks", "index"], where="matchable"))
    {(0, 1): 1, (1, 1): 1, (1, 2): 1}
    """
    names = [*by] if isinstance(by, Iterable) and not isinstance(by, str) else [by]
    if not all(isinstance(name, str) for name in names):
        raise InputError(f"by must be the name of an invariant, or a list of names, not {by!r:.60}")
    query = _query(where, chosen_columns("by", ",".join(names)) if names else (), certify, time_limit)
    run, counts = _Run(graphs, query, jobs, scheduler, progress), Counter[output.Cells]()
    with closing(run.outcomes()) as outcomes, run.shown():
        for outcome in outcomes:
            counts.update(outcome.counts)
    is_single = isinstance(by, str) and len(query.columns) == 1
    keys = {cells: tuple(map(output.value_of, cells)) for cells in output.in_order(counts)}
    return Counter({key[0] if is_single else key: counts[cells] for cells, key in keys.items()})


def _query(where: Any, columns: tuple[str, ...] | None, certify: bool, time_limit: float | None) -> Query:
    if where is not None:
        if not isinstance(where, str):
            raise InputError(f"where must be a condition in text, such as 'brick and rank > 9', not {where!r:.60}")
        Condition(where, "where")
    seconds = checked_time_limit(time_limit)
    seconds = float("inf") if seconds is None else seconds
    return Query(where or "", columns is not None, columns or (), "flags", seconds, bool(certify))


class _Run:
    """Unless the query only counts, `waiting` holds each batch that is read, as the items that `select` would give."""

    def __init__(self, graphs: Any, query: Query, jobs: int | None, scheduler: str | None, progress: Any) -> None:
        self.is_file = isinstance(graphs, str | os.PathLike)
        if not self.is_file and (is_library_graph(graphs) or not isinstance(graphs, Iterable)):
            raise InputError(f"a census needs an iterable of graphs, or the path of a file, not {graphs!r:.60}")
        self._graphs, self._query, self._workers, self._progress = graphs, query, (jobs, scheduler), progress
        self.waiting: deque[Iterable[Any]] = deque(maxlen=0 if query.tabulate else None)

    def shown(self) -> Any:
        return meter.working("graphs") if self._progress is True else nullcontext()

    def outcomes(self) -> Generator[Outcome, None, None]:
        unit = f"{name_of(self._graphs)}, line" if self.is_file else "graph"
        works, done = self._of_file() if self.is_file else self._of_items(), 0
        with closing(make_pool(self._query, *self._workers, prefix="")) as pool:
            for outcome in Census(self._query, pool, unit, _warn, _refuse, _fail).outcomes(works, reads_ahead=False):
                done += outcome.records
                pulse("graphs", done, 0)
                if callable(self._progress) and outcome.records:
                    self._progress(done)
                yield outcome

    def _of_file(self) -> Iterator[Work]:
        for batch in batches(self._graphs, size=BATCH_BYTES):
            self.waiting.append(batch)
            yield batch

    def _of_items(self) -> Iterator[Work]:
        """Each item is converted at once, since the next may be the same object, changed. Labels stay behind."""
        numbered, most = enumerate(self._graphs, 1), 1
        while True:
            items, records, edges, due = list[Any](), list[Record](), 0, time.monotonic() + TICK
            self.waiting.append(items)
            try:
                for number, item in islice(numbered, most):
                    records.append(_record(number, item))
                    items.append(item)
                    if (edges := edges + records[-1].graph().edge_count) > BATCH_BYTES or time.monotonic() > due:
                        break
            except Exception:
                yield records  # the graphs before a fault still count
                raise
            if not records:
                return
            yield records
            most = min(2 * most, MAX_BATCH)


def _record(number: int, item: Any) -> Record:
    try:
        graph = as_graph(item)
    except InputError as error:
        raise InputError(f"graph {number}: {error}") from None
    is_bare = isinstance(graph.labels, range) and not graph.edge_data
    return Record(number, None, graph if is_bare else trusted(graph.vertex_count, graph.ends))


def _selected(run: _Run) -> Iterator[Any]:
    """Progress shows only while the caller waits."""
    items = chain.from_iterable(iter(run.waiting.popleft, None))

    def matches(outcome: Outcome) -> list[Any]:
        return [item for flag, item in zip(outcome.text.decode(), items, strict=False) if flag == KEPT]

    with closing(run.outcomes()) as outcomes:
        while True:
            with run.shown():
                found = next(filter(None, map(matches, outcomes)), None)
            if found is None:
                return
            yield from map(Record.graph, found) if run.is_file else found


def _warn(message: str) -> None:
    with meter.hidden():
        warnings.warn(message, InputWarning, stacklevel=1)


def _refuse(message: str) -> NoReturn:
    raise InputError(message)


def _fail(message: str) -> NoReturn:
    raise RuntimeError(message)
