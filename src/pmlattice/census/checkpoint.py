"""A census that writes to a file, and can go on after a kill.

Rows are appended to FILE.checkpoint.rows. FILE.checkpoint, which is replaced atomically after the rows are on disk,
says how many of their bytes count and which records they came from. FILE itself changes only at the end.
"""

import json
import os
import shutil
import sys
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any
from zlib import crc32

from pmlattice.census.tally import Tally
from pmlattice.errors import InputError
from pmlattice.formats.text.atomic import atomic_write

FORMAT, VERSION = "pmlattice census checkpoint", 1
SUFFIX = ".checkpoint"
INTERVAL = 1.0  # seconds of work that a kill can cost


def stored_columns(output: str) -> tuple[str, ...]:
    """Those of the checkpoint beside this file. What is wrong with a checkpoint is said when it is loaded."""
    with suppress(OSError, ValueError, RecursionError, LookupError, TypeError), open(output + SUFFIX, "rb") as file:
        return tuple(str(json.load(file)["state"]["options"]["the columns"]).split(","))
    return ()


class Checkpoint:
    """`options` and `input_hash` (None for a stream) say what the census is of. Use it as a context manager."""

    def __init__(self, output: str, options: dict[str, Any], input_hash: str | None, resume: bool) -> None:
        self.output, self.path = output, output + SUFFIX
        self.tally = Tally()
        self._options, self._input_hash, self._resume = options, input_hash, resume
        self._size = self._crc = self._saved_records = 0
        self._saved_at = time.monotonic()

    def __enter__(self) -> "Checkpoint":
        if os.path.exists(self.output) and not os.access(self.output, os.W_OK):
            raise InputError(f"cannot write {self.output}: it is read-only")
        with self._writing():
            self._rows = open(self.path + ".rows", "a+b")
        try:
            self._lock()
        except InputError:
            self._rows.close()
            raise
        try:
            if os.path.lexists(self.path):
                self._load()
            with self._writing():
                self._rows.truncate(self._size)
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(OSError):
            self._rows.close()
        with suppress(OSError):
            if not (os.path.lexists(self.path) and os.path.getsize(self._rows.name)):
                os.unlink(self._rows.name)

    def write(self, text: bytes) -> None:
        with self._writing():
            self._rows.write(text)
        self._size, self._crc = self._size + len(text), crc32(text, self._crc)

    def save_if_due(self) -> None:
        """The rows written are exactly those of the tally."""
        if time.monotonic() - self._saved_at < INTERVAL or self.tally.records == self._saved_records:
            return
        with self._writing():
            self._rows.flush()
            os.fsync(self._rows.fileno())
        state = {
            "options": self._options,
            "input_sha256": self._input_hash,
            "rows": {"bytes": self._size, "crc32": self._crc},
            "tally": vars(self.tally) | {"counts": list(self.tally.counts.items())},
        }
        with atomic_write(self.path) as file:
            file.write(
                json.dumps({"format": FORMAT, "version": VERSION, "crc32": _sum(state), "state": state}).encode()
            )
        self._saved_at, self._saved_records = time.monotonic(), self.tally.records

    def finish(self) -> None:
        with atomic_write(self.output) as file:
            self._rows.seek(0)
            shutil.copyfileobj(self._rows, file)
        with suppress(FileNotFoundError):
            os.unlink(self.path)

    def refusal(self, cause: str) -> InputError:
        return InputError(f"cannot resume from {self.path}: {cause}; delete it to start again")

    def _load(self) -> None:
        if not self._resume:
            raise InputError(f"{self.path} holds an unfinished census: add --resume to go on, or delete it")
        state = self._read()
        for name, value in self._options.items():
            if (old := state["options"].get(name)) != value:
                raise self.refusal(f"it was made with {name} {json.dumps(old)}, not {json.dumps(value)}")
        if len({state["input_sha256"], self._input_hash} - {None}) > 1:
            raise self.refusal("the input has changed")
        self._rows.seek(0)
        while chunk := self._rows.read(min(state["rows"]["bytes"] - self._size, 1 << 20)):
            self._size, self._crc = self._size + len(chunk), crc32(chunk, self._crc)
        if state["rows"] != {"bytes": self._size, "crc32": self._crc}:
            raise self.refusal(f"{self._rows.name} is missing or has changed")
        counts = Counter({tuple(cells): count for cells, count in state["tally"]["counts"]})
        self.tally = Tally(**state["tally"] | {"counts": counts})
        self._saved_records = self.tally.records

    def _read(self) -> dict[str, Any]:
        try:
            with open(self.path, "rb") as file:
                stored = json.load(file)
        except OSError as error:
            raise self.refusal(str(error.strerror)) from None
        except (ValueError, RecursionError):
            stored = None
        if not isinstance(stored, dict) or stored.get("format") != FORMAT:
            raise self.refusal("it is not a census checkpoint")
        if stored.get("version") != VERSION:
            raise self.refusal(f"it has version {stored.get('version')!r:.20}, and this pmlattice reads {VERSION}")
        if stored.get("crc32") != _sum(stored.get("state")):
            raise self.refusal("it is damaged")
        return stored["state"]

    def _lock(self) -> None:
        """The lock ends with this process, and workers do not inherit it. Some file systems have no locks."""
        if sys.platform != "win32":
            import fcntl

            try:
                fcntl.lockf(self._rows, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except (BlockingIOError, PermissionError):
                raise InputError(f"another census is writing {self.output}") from None
            except OSError:
                pass

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(f"cannot write {self.output}: {error.strerror or error}") from None


def _sum(state: object) -> int:
    return crc32(json.dumps(state, sort_keys=True).encode())
