"""The daemon's side of sd_notify(3). Outside systemd it does nothing."""

import os
import socket
from collections.abc import Mapping

from . import log

_PINGS_PER_PERIOD = 3  # so that one late ping does no harm


class Notifier:
    def __init__(self, environ: Mapping[str, str] = os.environ) -> None:
        address = environ.get("NOTIFY_SOCKET", "")
        self._address = "\0" + address[1:] if address.startswith("@") else address
        self._failing = False
        period = environ.get("WATCHDOG_USEC", "")
        ours = environ.get("WATCHDOG_PID", str(os.getpid())) == str(os.getpid())
        watched = ours and period.isdecimal() and int(period) > 0
        self.ping_every = int(period) / 1e6 / _PINGS_PER_PERIOD if watched else None

    def send(self, *assignments: str) -> None:
        if not self._address:
            return
        try:
            with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as channel:
                channel.setblocking(False)
                channel.sendto("\n".join(assignments).encode(), self._address)
        except OSError as failure:
            if not self._failing:
                log.warning("notify-failed", socket=self._address, error=log.cause(failure))
            self._failing = True
        else:
            self._failing = False
