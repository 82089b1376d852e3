"""Completion for bash."""

from collections.abc import Iterator
from shlex import quote

from .outline import Argument, Command, Outline

_START = """\
# Sets $offer to what may follow, given a command and one of: a flag, an operand's number, or - for
# all flags. It fails for a flag that takes no value.
_wortwerk_offer() {
    case "$1 $2" in"""

_END = """\
        *) offer=; return 1 ;;
    esac
}

_wortwerk() {
    local typed=${COMP_WORDS[COMP_CWORD]} command= flag= operands=0 offer word
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if [[ $word == = ]]; then continue  # bash cuts --format=csv into three words
        elif [[ $flag ]]; then flag=
        elif [[ $word == -?* ]]; then _wortwerk_offer "$command" "$word" && flag=$word
        elif [[ $command ]]; then operands=$((operands + 1))
        else command=$word
        fi
    done
    [[ $typed == = ]] && typed=
    [[ ! $flag && $typed == -* ]] && flag=-
    _wortwerk_offer "$command" "${flag:-$operands}"
    local source=(-W "$offer")
    if [[ $offer == /* ]]; then
        source=(-A "${offer#/}")
        compopt -o filenames 2>/dev/null
    fi
    COMPREPLY=()
    while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen "${source[@]}" -- "$typed")
}

complete -F _wortwerk wortwerk"""


def lines(outline: Outline) -> Iterator[str]:
    yield _START
    yield _case(["' 0'"], " ".join(command.name for command in outline.commands))
    for command in outline.program, *outline.commands:
        yield from _cases(command)
    yield _END


def _cases(command: Command) -> Iterator[str]:
    def key(word: object) -> str:
        return quote(f"{command.name} {word}")

    yield _case([key("-")], " ".join(flag for option in command.options for flag in option.flags))
    for option in command.options:
        if option.value:
            yield _case([key(flag) for flag in option.flags], _offer(option))
    for number, operand in enumerate(command.operands):
        yield _case([key("") + "[0-9]*" if operand.many else key(number)], _offer(operand))


def _case(patterns: list[str], offer: str) -> str:
    return f"        {'|'.join(patterns)}) offer={quote(offer)} ;;"


def _offer(argument: Argument) -> str:
    if argument.is_folder:
        return "/directory"
    return "/file" if argument.is_file else " ".join(argument.choices)
