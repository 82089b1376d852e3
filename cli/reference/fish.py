"""Completion for fish."""

from collections.abc import Iterator

from .outline import Argument, Command, Outline

_START = """\
# Succeeds if the line so far has this command; an empty name stands for none yet.
function __wortwerk_in --argument-names wanted
    set -l words (commandline --cut-at-cursor --current-process --tokenize)[2..]
    while string match --quiet -- '-*' $words[1]
        contains -- $words[1] {flags_with_value}; and set -e words[1]
        set -e words[1]
    end
    test "$words[1]" = "$wanted"
end

complete -c wortwerk --no-files"""


def lines(outline: Outline) -> Iterator[str]:
    flags = (flag for option in outline.program.options if option.value for flag in option.flags)
    yield _START.format(flags_with_value=" ".join(flags))
    for command in outline.commands:
        yield _complete(_within(outline.program), f"-a {command.name}", command.summary)
    for command in outline.program, *outline.commands:
        yield from _completions(command)


def _completions(command: Command) -> Iterator[str]:
    condition = _within(command)
    for option in command.options:
        flags = [f"-l {flag[2:]}" if flag[1] == "-" else f"-s {flag[1:]}" for flag in option.flags]
        value = ["-r", _offer(option)] if option.value else []
        yield _complete(condition, " ".join([*flags, *value]), option.help)
    for operand in command.operands:
        if operand.choices and not operand.many:
            chosen = f"__fish_seen_subcommand_from {' '.join(operand.choices)}"
            yield _complete(f"{condition}; and not {chosen}", _offer(operand))
            condition += f"; and {chosen}"
        elif operand.choices or operand.is_file or operand.is_folder:
            yield _complete(condition, _offer(operand))


def _within(command: Command) -> str:
    return f"__wortwerk_in {command.name}".strip()


def _offer(argument: Argument) -> str:
    if argument.is_folder:
        return "-f -a '(__fish_complete_directories)'"
    if argument.choices:
        return f"-f -a {_quoted(' '.join(argument.choices))}"
    return "-F" if argument.is_file else "-f"


def _complete(condition: str, what: str, description: str = "") -> str:
    described = f" -d {_quoted(description)}" if description else ""
    return f"complete -c wortwerk -n {_quoted(condition)} {what}{described}"


def _quoted(text: str) -> str:
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'"
