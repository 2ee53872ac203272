"""The completion scripts, asked by the shells themselves."""

import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

CASES = [
    ("d", {"decompose", "draw"}),
    ("basis --dr", {"--draw"}),
    ("basis --no-", {"--no-labels", "--no-captions"}),
    ("basis pet", {"petersen", "pets.g6"}),
    ("basis petersen --method ", {"auto", "polyhedral", "lp"}),
    ("info --format gr", {"graph6", "graphml"}),
    ("draw k4 -o pet", {"pets.g6"}),
    ("list --seed", set()),
    ("completion f", {"fish"}),
]

# zsh completes only at a terminal, so it gets one, and a `compadd` that writes the matches down.
ZSH = r"""
zmodload zsh/zpty
zpty inner zsh -f
zpty -w inner 'autoload -U compinit; compinit -uD; source ./script; bindkey -e; bindkey "^I" complete-word'
zpty -w inner 'compadd() { local -a m; if (( ${@[(I)-[OAD]]} )); then builtin compadd "$@"; return; fi; \
  builtin compadd -O m "$@"; print -l -- $m >> found; builtin compadd "$@" }'
zpty -w -n inner "$1"$'\t\C-x\C-k'"print fini''shed"$'\n'
zpty -r inner output '*finished*'
cat found 2>/dev/null; true
"""


def question(shell, line):
    if shell == "bash":
        words = line.split(" ")
        ask = f"COMP_WORDS=({shlex.join(words)}); COMP_CWORD={len(words) - 1}; _pmlattice"
        return ["bash", "-c", f'source ./script; {ask}; printf "%s\\n" "${{COMPREPLY[@]}}"']
    if shell == "fish":
        return ["fish", "--no-config", "-c", f"source ./script; complete -C {shlex.quote(line)}"]
    return ["zsh", "-f", "-c", ZSH, "zsh", line]


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
def test_the_shell_offers_what_the_command_takes(run, put, shell):
    if not shutil.which(shell):
        pytest.skip(f"{shell} is not installed")
    put("pets.g6", ""), put("script", run(f"completion {shell}").out)
    for line, wanted in CASES:
        Path("found").unlink(missing_ok=True)
        done = subprocess.run(question(shell, f"pmlattice {line}"), capture_output=True, text=True, timeout=60)
        offered = {row.partition("\t")[0] for row in done.stdout.splitlines() if row}
        assert ({word for word in offered if word.startswith(line.split(" ")[-1])}, done.stderr) == (wanted, ""), line


def test_another_shell_is_refused(run):
    assert run("completion tcsh").refused("bash, zsh, fish")
