"""Run the daemon: poll feeds and folders, learn, and take the nightly snapshot.

SIGTERM ends it, and SIGHUP makes it read the configuration again.
"""

import argparse
import os
import sys
from contextlib import suppress
from functools import partial

from ...config.settings import Settings, load_settings
from ...daemon.log import start_logging
from ...daemon.service import Service
from ...pipeline.first_use import open_or_create
from .. import exits


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--once", action="store_true", help="do all that is due, then exit")


def run(args: argparse.Namespace, settings: Settings) -> int:
    start_logging()
    reload = partial(load_settings, settings.store_override, settings.file)
    service = Service(settings, reload, once=args.once)
    went_well = service.serve(partial(open_or_create, settings.store))
    status = exits.DONE if went_well else exits.FAILED
    if service.is_busy:  # a normal exit would wait for the threads, or close the store they use
        with suppress(OSError):
            sys.stderr.flush()
        os._exit(status)
    return status
