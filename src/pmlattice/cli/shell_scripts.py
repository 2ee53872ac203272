"""Completion scripts for bash, zsh and fish."""

import re
from collections.abc import Callable, Iterator, Sequence
from shlex import quote
from typing import NamedTuple


class Option(NamedTuple):
    """`values` is None for a switch, and empty if a value cannot be foreseen."""

    flags: Sequence[str]
    help: str
    values: Sequence[str] | None
    takes_file: bool = False


class Command(NamedTuple):
    """Its argument is one of the `words`, or a file if it `takes_file`."""

    name: str
    summary: str
    options: Sequence[Option]
    words: Sequence[str]
    takes_file: bool


def bash(commands: Sequence[Command]) -> Iterator[str]:
    """Bash makes a word of the = in --option=value. Matches are read by the line, to keep their blanks."""
    yield "_pmlattice() {"
    yield "  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} words= flags= files= found"
    yield "  if [[ $word == = ]]; then word=; elif [[ $before == = ]]; then before=${COMP_WORDS[COMP_CWORD-2]}; fi"
    yield '  case "$((COMP_CWORD > 1)) ${COMP_WORDS[1]} $before" in'
    yield f"    0*) words={_joined([command.name for command in commands])} flags='--help --version' ;;"
    for command in commands:
        for option in command.options:
            if option.values is not None:
                cases = "|".join(f"'1 {command.name} {flag}'" for flag in option.flags)
                yield f"    {cases}) words={_joined(option.values)} files={'1' * option.takes_file} ;;"
        flags = _joined([flag for option in command.options for flag in option.flags])
        arguments = f"words={_joined(command.words)} files={'1' * command.takes_file}"
        yield f"    '1 {command.name} '*) {arguments} flags={flags} ;;"
    yield "  esac"
    yield "  if [[ $word == -* ]]; then words=$flags files=; fi"
    yield "  COMPREPLY=()"
    yield '  while IFS= read -r found; do COMPREPLY+=("$found"); done < <('
    yield '    compgen -W "$words" -- "$word"; [[ -z $files ]] || compgen -f -- "$word")'
    yield "}"
    yield "complete -o filenames -F _pmlattice pmlattice"


def zsh(commands: Sequence[Command]) -> Iterator[str]:
    """It works from `fpath`, and also when sourced."""
    yield "#compdef pmlattice"
    yield "_pmlattice() {"
    yield "  if (( CURRENT == 2 )); then"
    yield f"    local -a subcommands=({' '.join(quote(f'{one.name}:{one.summary}') for one in commands)})"
    yield "    if [[ $PREFIX == -* ]]; then compadd -- --help --version; else _describe command subcommands; fi"
    yield "    return"
    yield "  fi"
    yield "  shift words; (( CURRENT-- ))"
    yield "  case $words[1] in"
    for command in commands:
        yield f"    {command.name}) _arguments \\"
        yield from (f"      {quote(_zsh_spec(flag, one))} \\" for one in command.options for flag in one.flags)
        files = " files:file:_files" * command.takes_file
        yield f"      {quote(f'*: :_alternative {_zsh_names(command.words)}{files}')} ;;"
    yield "  esac"
    yield "}"
    yield 'if [[ $funcstack[1] == _pmlattice ]]; then _pmlattice "$@"; else compdef _pmlattice pmlattice; fi'


def _zsh_names(words: Sequence[str]) -> str:
    return f'"names:name:({" ".join(words)})"'


def _zsh_spec(flag: str, option: Option) -> str:
    text = re.sub(r"[\[\]:\\]", r"\\\g<0>", option.help)
    if option.values is None:
        return f"{flag}[{text}]"
    action = "_files" if option.takes_file else f"({' '.join(option.values)})" if option.values else " "
    return f"*{flag}{'=' * flag.startswith('--')}[{text}]:value:{action}"


def fish(commands: Sequence[Command]) -> Iterator[str]:
    first = "complete -c pmlattice -n __fish_use_subcommand"
    yield "complete -c pmlattice -f"
    yield f"{first} -l help -l version"
    for command in commands:
        yield f"{first} -a {command.name} -d {quote(command.summary)}"
        start = f"complete -c pmlattice -n 'contains -- {command.name} (commandline -opc)[2]'"
        yield f"{start}{' -F' * command.takes_file} -a {_joined(command.words)}"
        for option in command.options:
            flags = " ".join(f"-l {flag[2:]}" if flag.startswith("--") else f"-s {flag[1:]}" for flag in option.flags)
            value = " -rF" if option.takes_file else "" if option.values is None else f" -x -a {_joined(option.values)}"
            yield f"{start} {flags}{value} -d {quote(option.help)}"


def _joined(words: Sequence[str]) -> str:
    return quote(" ".join(words))


SCRIPTS: dict[str, Callable[[Sequence[Command]], Iterator[str]]] = {"bash": bash, "zsh": zsh, "fish": fish}
