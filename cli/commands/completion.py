"""Print a script that makes a shell complete wortwerk's commands, options and files.

Save it where the shell looks for it, and again after an upgrade:

  bash  ~/.local/share/bash-completion/completions/wortwerk
  zsh   _wortwerk in a folder of $fpath
  fish  ~/.config/fish/completions/wortwerk.fish
"""

import argparse

from ...config.settings import Settings
from .. import exits
from ..main import all_parsers
from ..reference import bash, fish, zsh
from ..reference.outline import Outline

_SHELLS = {"bash": bash.lines, "zsh": zsh.lines, "fish": fish.lines}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("shell", choices=_SHELLS)


def run(args: argparse.Namespace, settings: Settings) -> int:
    print(*_SHELLS[args.shell](Outline.of(all_parsers())), sep="\n")
    return exits.DONE
