"""What a parser accepts, as records."""

import argparse
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

from ..commands import COMMANDS

_FILE_NAMES = {"FILE", "PATH", "SNAPSHOT"}  # a value that help calls so is completed as a file
_FOLDER_NAMES = {"DIR"}


@dataclass(frozen=True, slots=True)
class Argument:
    """An option, or an operand if it has no flags."""

    flags: tuple[str, ...]
    value: str  # what help calls its value; empty for a switch
    choices: tuple[str, ...]
    help: str
    many: bool  # an operand that takes all that remain

    @property
    def is_file(self) -> bool:
        return not _FILE_NAMES.isdisjoint(self.value.split("|"))

    @property
    def is_folder(self) -> bool:
        return self.value in _FOLDER_NAMES


@dataclass(frozen=True, slots=True)
class Command:
    name: str  # empty for the program itself
    summary: str
    usage: str
    description: str
    epilog: str
    options: tuple[Argument, ...]
    operands: tuple[Argument, ...]

    @classmethod
    def of(cls, name: str, parser: argparse.ArgumentParser) -> Self:
        shown = [_argument(each) for each in parser._actions if each.help != argparse.SUPPRESS]
        return cls(
            name,
            summary=COMMANDS.get(name, ""),
            usage=" ".join(parser.format_usage().partition(":")[2].split()),
            description=parser.description or "",
            epilog=parser.epilog or "",
            options=tuple(each for each in shown if each.flags),
            operands=tuple(each for each in shown if not each.flags),
        )


@dataclass(frozen=True, slots=True)
class Outline:
    program: Command
    commands: tuple[Command, ...]

    @classmethod
    def of(cls, parsers: Mapping[str, argparse.ArgumentParser]) -> Self:
        return cls(
            Command.of("", parsers[""]), tuple(Command.of(name, parsers[name]) for name in COMMANDS)
        )


def _argument(action: argparse.Action) -> Argument:
    choices = tuple(map(str, action.choices or ()))
    names = action.metavar or "|".join(choices) or action.dest.upper()
    value = names if isinstance(names, str) else " ".join(names)
    return Argument(
        flags=tuple(action.option_strings),
        value="" if action.nargs == 0 else value,
        choices=choices,
        help=(action.help or "") % {**vars(action), "choices": ", ".join(choices)},
        many=action.nargs in ("*", "+"),
    )
