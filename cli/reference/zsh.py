"""Completion for zsh. The script may be sourced, or put on the fpath as _wortwerk."""

import re
from collections.abc import Iterator
from shlex import quote

from .outline import Argument, Command, Outline

_SYNTAX = re.compile(r"[\\\[\]:]")
_END = """\
            esac ;;
    esac
}

if [[ $zsh_eval_context[-1] == loadautofunc ]]; then
    _wortwerk "$@"
else
    compdef _wortwerk wortwerk
fi"""


def lines(outline: Outline) -> Iterator[str]:
    yield "#compdef wortwerk\n\n_wortwerk() {"
    yield "    local context state state_descr line\n    local -A opt_args\n    local -a commands=("
    yield from (f"        {quote(f'{each.name}:{each.summary}')}" for each in outline.commands)
    yield "    )"
    specs = [*_specs(outline.program), "(-)1:command:->command", "(-)*::argument:->argument"]
    yield f"    {_arguments(specs)} && return"
    yield "    case $state in\n        command) _describe command commands ;;"
    yield "        argument)\n            case $words[1] in"
    for command in outline.commands:
        yield f"                {command.name}) {_arguments(list(_specs(command)), 20)} ;;"
    yield _END


def _arguments(specs: list[str], indent: int = 8) -> str:
    return f" \\\n{' ' * indent}".join(["_arguments", *map(quote, specs)])


def _specs(command: Command) -> Iterator[str]:
    for option in command.options:
        described = f"[{_escaped(option.help)}]" if option.help else ""
        for flag in option.flags:
            if option.value:
                yield f"*{flag}{'=' if flag.startswith('--') else '+'}{described}{_value(option)}"
            else:
                yield flag + described
    for operand in command.operands:
        yield "*" * operand.many + _value(operand)


def _value(argument: Argument) -> str:
    if argument.choices:
        offer = f"({' '.join(argument.choices)})"
    else:
        offer = "_files -/" if argument.is_folder else "_files" if argument.is_file else " "
    return f":{_escaped(argument.value)}:{offer}"


def _escaped(text: str) -> str:
    return _SYNTAX.sub(r"\\\g<0>", text)
