"""Keeping the subtotal of the earlier days up to date, for trends and terms."""

from datetime import date, timedelta

from ...store import Store

_LEAST_DAYS = 300  # fewer are summed in a moment
# Feeds still bring articles of these last days, and one of them would outdate the subtotal.
_OPEN_DAYS = timedelta(45)


def refresh_subtotal(store: Store, now: float) -> None:
    """Sum up all but the latest days, if there are many."""
    with store.read() as view:
        days, summed_up_to = list(view.usage.days()), view.usage.subtotal.last_day
    if len(days) < _LEAST_DAYS:
        return
    last_day = min(days[-1], date.fromtimestamp(now)) - _OPEN_DAYS
    if last_day != summed_up_to:
        with store.write() as writer:
            writer.usage.sum_up_to(last_day)
