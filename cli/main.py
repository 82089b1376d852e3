"""The `wortwerk` command: find the subcommand, run it, and turn errors into messages."""

import argparse
import gc
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from importlib import import_module
from types import ModuleType
from typing import NoReturn

from . import exits
from .commands import COMMANDS
from .terminal import prepare_streams, printable, warn


class _Parser(argparse.ArgumentParser):
    def __init__(self, prog: str, description: str | None, epilog: str | None = None) -> None:
        layout = partial(argparse.RawDescriptionHelpFormatter, width=_columns() - 2)
        super().__init__(
            prog, description=description, epilog=epilog, formatter_class=layout, allow_abbrev=False
        )

    def error(self, message: str) -> NoReturn:
        super().error(printable(message))


def _columns() -> int:
    """Return the terminal's width. argparse would ask shutil, which is slow to import."""
    with suppress(KeyError, ValueError):
        if (columns := int(os.environ["COLUMNS"])) > 0:
            return columns
    with suppress(OSError):
        return os.get_terminal_size().columns or 80
    return 80


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:  # run as a program: the garbage collector need not scan the imports
        gc.disable()
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # its idle threads spin, and the arrays are small
    from ..config.settings import SettingsError
    from ..store import StoreError

    prepare_streams()
    status = exits.DONE
    try:
        try:
            status = _run(argv)
        finally:
            sys.stdout.flush()
    except BrokenPipeError:  # the reader has seen enough, as in `wortwerk export | head`
        _drop_unwritten_output()
    except KeyboardInterrupt:
        warn("interrupted; finished work is kept, and the same command does the rest")
        return exits.INTERRUPTED
    except (SettingsError, exits.UsageError) as error:
        warn(error)
        return exits.USAGE
    except (StoreError, exits.InputError) as error:
        warn(error)
        return exits.FAILED
    except MemoryError:
        warn("out of memory; finished work is kept, and fewer --jobs need less")
        return exits.FAILED
    except OSError as error:
        warn(f"{error.filename}: {error.strerror}" if error.filename else error.strerror or error)
        _drop_unwritten_output()
        return exits.FAILED
    return status


def _drop_unwritten_output() -> None:
    """Discard output that cannot be written, or Python's flush at exit prints a traceback."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _run(argv: Sequence[str] | None) -> int:
    from ..config.settings import load_settings, nearest

    top = _top_parser()
    args = top.parse_args(argv)
    if args.version:
        from importlib.metadata import version

        print(f"wortwerk {version('wortwerk')}")
        return exits.DONE
    if not args.command:
        top.print_help(sys.stderr)
        return exits.USAGE
    name, *arguments = args.command
    if name not in COMMANDS:
        top.error(f"unknown command {name}; the nearest valid one is {nearest(name, COMMANDS)}")

    parser = _command_parser(name)
    if argv is None:
        gc.freeze()
        gc.enable()
    options, strays = parser.parse_known_args(arguments)
    if strays:  # perhaps options between the operands: ingest a.txt --jobs 2 b.txt
        options = parser.parse_intermixed_args(arguments)
    settings = load_settings(options.store or args.store, options.config or args.config)
    status: int = _module(name).run(options, settings)
    return status


def all_parsers() -> dict[str, argparse.ArgumentParser]:
    """Return each command's parser, and the program's under the empty name. This imports all."""
    return {"": _top_parser(), **{name: _command_parser(name) for name in COMMANDS}}


def _module(name: str) -> ModuleType:
    return import_module(f".commands.{name}", __package__)


def _command_parser(name: str) -> _Parser:
    command = _module(name)
    parser = _Parser(f"wortwerk {name}", command.__doc__)
    command.add_arguments(parser)
    _add_shared_options(parser)
    return parser


def _top_parser() -> _Parser:
    listing = "\n".join(f"  {name:<11}{summary}" for name, summary in COMMANDS.items())
    epilog = f"commands:\n{listing}\n\n`wortwerk COMMAND --help` describes a command."
    parser = _Parser("wortwerk", "Reads German text and teaches itself the words.", epilog)
    parser.usage = "wortwerk [--store DIR] [--config FILE] COMMAND ..."
    _add_shared_options(parser)
    parser.add_argument("--version", action="store_true", help="print the version")
    parser.add_argument("command", nargs=argparse.REMAINDER, help=argparse.SUPPRESS)
    return parser


def _add_shared_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--store", type=_path, metavar="DIR", help="the store (default: $WORTWERK_STORE)"
    )
    parser.add_argument(
        "--config", type=_path, metavar="FILE", help="the settings (default: $WORTWERK_CONFIG)"
    )


def _path(text: str) -> str:
    if not text:  # an unset shell variable must not select the default store
        raise argparse.ArgumentTypeError("the path is empty")
    return text
