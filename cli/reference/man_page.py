"""The man page, in roff."""

import re
from collections.abc import Iterator, Mapping

from ..exits import MEANINGS
from .outline import Argument, Command, Outline

_ESCAPES = {"\\": r"\e", "-": r"\-", "'": r"\(aq", "`": r"\(ga"}
_SPECIAL = re.compile(r"[\\'`-]|[^\x00-\x7f]")
_ENVIRONMENT = {
    "WORTWERK_STORE": "The store's folder, unless --store names it. The default is "
    "wortwerk/store in $XDG_DATA_HOME or ~/.local/share.",
    "WORTWERK_CONFIG": "The configuration file, unless --config names it. The default is "
    "wortwerk/wortwerk.toml in $XDG_CONFIG_HOME or ~/.config.",
}


def lines(outline: Outline, version: str, date: str) -> Iterator[str]:
    program = outline.program
    yield f'.TH WORTWERK 1 {date} "wortwerk {version}" "User Commands"\n.nh\n.ad l'
    yield f".SH NAME\nwortwerk \\- {_text(program.description)}"
    yield f".SH SYNOPSIS\n{_bold(program.usage)}"
    yield ".SH OPTIONS\nAll but \\-\\-version may also follow the command."
    for option in program.options:
        yield from _item(option)
    yield ".SH COMMANDS"
    for command in outline.commands:
        yield from _command(command, shared=program.options)
    yield from _terms("ENVIRONMENT", _ENVIRONMENT)
    yield from _terms("EXIT STATUS", {str(status): text for status, text in MEANINGS.items()})


def _command(command: Command, shared: tuple[Argument, ...]) -> Iterator[str]:
    yield f".SS {command.name}\n{_bold(command.usage)}"
    yield from _paragraphs(command.description)
    for argument in *command.operands, *command.options:
        if argument not in shared and (argument.flags or argument.help):
            yield from _item(argument)
    yield from _paragraphs(command.epilog)


def _paragraphs(text: str) -> Iterator[str]:
    """Yield paragraphs. One with indented lines is a table or an example, and keeps its layout."""
    for paragraph in filter(str.strip, text.strip("\n").split("\n\n")):
        body = "\n".join(map(_text, paragraph.splitlines()))
        yield f".PP\n.nf\n{body}\n.fi" if "\n " in f"\n{paragraph}" else f".PP\n{body}"


def _item(argument: Argument) -> Iterator[str]:
    flags = ", ".join(map(_bold, argument.flags))
    value = argument.value and rf"\fI{_text(argument.value)}\fR"
    yield f".TP\n{f'{flags} {value}'.strip()}\n{_text(argument.help)}"


def _terms(title: str, meanings: Mapping[str, str]) -> Iterator[str]:
    yield f".SH {title}"
    yield from (f".TP\n{_bold(term)}\n{_text(meaning)}" for term, meaning in meanings.items())


def _bold(text: str) -> str:
    return rf"\fB{_text(text)}\fR"


def _text(line: str) -> str:
    escaped = _SPECIAL.sub(lambda each: _ESCAPES.get(each[0]) or rf"\[u{ord(each[0]):04X}]", line)
    return rf"\&{escaped}" if escaped[:1] in ("", ".") else escaped
