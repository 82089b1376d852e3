"""Print the man page.

Read it with `wortwerk man | man -l -`, or save it as ~/.local/share/man/man1/wortwerk.1.
"""

import argparse
from datetime import date
from importlib.metadata import version

from ...config.settings import Settings
from .. import exits
from ..main import all_parsers
from ..reference import man_page
from ..reference.outline import Outline


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """It has no arguments of its own."""


def run(args: argparse.Namespace, settings: Settings) -> int:
    outline = Outline.of(all_parsers())
    print(*man_page.lines(outline, version("wortwerk"), date.today().isoformat()), sep="\n")
    return exits.DONE
