"""Register the subcommands, and turn every way that one can end into an exit status."""

import functools
import gc
import io
import os
import sys
import warnings
from collections.abc import Callable, Iterable
from contextlib import suppress
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from pmlattice import __version__
from pmlattice.cli.terminal import complain, warn
from pmlattice.errors import InputError, InputWarning

SUBJECTS = {
    "The matching lattice": ("basis", "verify", "express"),
    "Structure": ("info", "decompose", "ears", "cover"),
    "Optimisation": ("match", "polytope"),
    "Counting and chemistry": ("count", "list", "sample", "kekule"),
    "Pictures": ("draw", "explain"),
    "Many graphs, and the shell": ("census", "completion"),
}
COMMANDS = tuple(name for names in SUBJECTS.values() for name in names)
BAD_INPUT, INTERRUPTED, CLOSED_PIPE = 2, 130, 141  # the last two are what a shell reports for SIGINT and SIGPIPE


class _BySubject(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        """Under headings, and with each summary whole: a long one is wrapped."""
        width = max(map(len, COMMANDS))
        for subject, names in SUBJECTS.items():
            with formatter.section(subject):
                formatter.write_dl([(name.ljust(width), summary(self.commands[name])) for name in names])


def summary(command: Any) -> str:
    """The first paragraph of its help."""
    return " ".join(command.help.partition("\n\n")[0].split())


def run(arguments: list[str]) -> None:
    """Only the subcommand asked for is imported, which keeps start-up quick."""
    sys.stdout, sys.stderr = sys.stdout or io.StringIO(), sys.stderr or io.StringIO()  # None if they are closed
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    named = [name for name in COMMANDS if [name] == arguments[:1]]
    build(named or COMMANDS)(arguments or ["--help"], prog_name="pmlattice")


def build(names: Iterable[str]) -> typer.Typer:
    app = typer.Typer(
        cls=_BySubject,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    )
    app.callback()(_root)
    for name in names:
        app.command(name)(_guarded(getattr(import_module(f"{__package__}.commands.{name}"), name)))
    return app


def _show_version(asked: bool) -> None:
    if asked:
        print("pmlattice", __version__)
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """The perfect matching lattice of a graph, with proofs.

    Each command takes a graph file, - for standard input, or a name.

    Try: pmlattice basis petersen

    Exit status: 0 done, 1 a check or a question ends in no, 2 bad input.
    """


def _guarded(command: Callable[..., None]) -> Callable[..., None]:
    @functools.wraps(command)
    def guarded(**options: Any) -> None:
        if not gc.isenabled():
            gc.freeze()
            gc.enable()
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("always", InputWarning)
                warnings.showwarning = lambda message, *_, **__: warn(message)
                try:
                    command(**options)
                finally:
                    sys.stdout.flush()
        except (InputError, OSError, MemoryError, KeyboardInterrupt) as error:
            raise typer.Exit(_status(error)) from None

    return guarded


def _status(error: BaseException) -> int:
    if isinstance(error, KeyboardInterrupt):
        return INTERRUPTED
    if isinstance(error, OSError):
        with suppress(OSError):  # or Python would try to flush standard output again as it ends
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return CLOSED_PIPE
    complain("there is not enough memory for this input" if isinstance(error, MemoryError) else error)
    return BAD_INPUT
