"""Write a file so that it holds either its old content or all of the new."""

from __future__ import annotations

import os
import re
import stat
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from importlib import import_module
from typing import IO, Any

from pmlattice.errors import InputError
from pmlattice.formats.text.streams import PathLike, printable, split_suffix


@contextmanager
def atomic_write(path: PathLike) -> Iterator[IO[bytes]]:
    """A binary file that takes the place of `path` when the block ends without an exception.

    A symbolic link is followed, and an existing file keeps its permissions. A device, a pipe or "-" (standard output)
    is written directly. A name that ends in .gz, .bz2 or .xz is compressed. A failure to write raises InputError,
    except for BrokenPipeError, on which a command should end quietly.
    """
    name = os.fspath(path)
    try:
        with _destination(name) as file, _compressed(file, split_suffix(name)[1]) as stream:
            yield stream
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {printable(name)}: {error.strerror or error}") from None


def _compressed(file: IO[bytes], module: str | None) -> AbstractContextManager[Any]:
    if module == "gzip":  # with no name and no time in the header, equal content gives equal files
        return import_module(module).GzipFile("", "wb", 6, file, mtime=0)
    return import_module(module).open(file, "wb") if module else nullcontext(file)


@contextmanager
def _destination(name: str) -> Iterator[IO[bytes]]:
    if name in ("-", "/dev/stdout"):
        sys.stdout.flush()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    if not name or "\0" in name:
        raise InputError(f"cannot write to {name!r}: it is not a file name")
    # A descriptor may lead to a regular file that the shell has opened, which must be neither replaced nor emptied.
    descriptor = re.fullmatch(r"/dev/stderr|(/dev|/proc/\w+)/fd/\d+", name)
    direct = descriptor or name.endswith(os.sep) or (os.path.exists(name) and not os.path.isfile(name))
    with open(name, "ab") if direct else _replacing(name) as file:
        yield file


@contextmanager
def _replacing(name: str) -> Iterator[IO[bytes]]:
    target = os.path.realpath(name)
    folder, base = os.path.split(target)
    if not os.path.isdir(folder):
        raise InputError(f"cannot write {printable(name)}: the folder {printable(folder)} does not exist")
    mode = stat.S_IMODE(os.stat(target).st_mode) if os.path.lexists(target) else None
    if mode is not None and not os.access(target, os.W_OK):
        raise InputError(f"cannot write {printable(name)}: it is read-only")
    draft = os.path.join(folder, f".{base[:40]}.{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            if mode is not None:
                os.chmod(draft, mode)
            yield file
            if not file.closed:  # a text wrapper around it closes it
                file.flush()
                os.fsync(file.fileno())
        os.replace(draft, target)
    except BaseException:
        with suppress(OSError):
            os.unlink(draft)
        raise
