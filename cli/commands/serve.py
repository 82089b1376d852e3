"""Show the lexicon as web pages and a JSON API. It only reads, also beside a running daemon."""

import argparse
import errno
import signal
from contextlib import suppress

from ...config.settings import Settings
from .. import exits
from ..opening import open_store
from ..terminal import note

_EXTRA = ("starlette", "uvicorn", "jinja2", "markupsafe")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--port", type=_port, default=8000, metavar="N", help="0 for a free one (default: 8000)")
    add("--host", default="127.0.0.1", metavar="H", help="listen here (default: %(default)s)")


def run(args: argparse.Namespace, settings: Settings) -> int:
    try:
        from ...web import server
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] not in _EXTRA:
            raise
        raise exits.UsageError("serve needs an extra: pip install 'wortwerk[web]'") from error
    open_store(settings, readonly=True).close()
    try:
        listener = server.listen(args.host, args.port)
    except UnicodeError as error:
        raise exits.UsageError(f"--host {args.host}: it is no host name") from error
    except OSError as error:
        in_use = error.errno == errno.EADDRINUSE
        cause = "the port is in use; choose another with --port" if in_use else error.strerror
        raise exits.InputError(f"cannot listen on {args.host}:{args.port}: {cause}") from error
    # uvicorn raises the signal again once it has stopped, and either one is an ordinary end.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with listener, suppress(KeyboardInterrupt):
        note(f"Serving {settings.store} at {server.url_of(listener)} (Ctrl-C stops)")
        if server.is_public(listener):
            note("Whoever can reach this address can read the lexicon and its quotations.")
        server.serve(listener, args.host, settings)
    return exits.DONE


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"expected a port from 0 to 65535, not {text!r}")
    return int(text)
