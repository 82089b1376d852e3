"""Keeping an always-on store small, by dropping the rare forms of long ago."""

from collections.abc import Callable

from ...config.settings import Retention
from ...store import Store, View
from ...store.stale import drop_stale, stale_words
from .summing import refresh_subtotal

_DAY = 86_400
_LAST_RUN = "retention run"
_STEP_TYPES = 5000  # more of them need fewer commits, and keep other writers waiting longer
_STEP_SEGMENTS = 5000


def is_due(view: View, retention: Retention, now: float) -> bool:
    """Tell whether to drop rare forms: once a day, and at once after the clock was set back."""
    return (
        bool(retention.drop_rare_after_days) and not 0 <= now - view.meta.get(_LAST_RUN, 0) < _DAY
    )


def drop_rare_forms(
    store: Store, retention: Retention, now: float, after_step: Callable[[], None] | None = None
) -> int:
    """Apply the retention setting, one short transaction at a time; return the forms dropped."""
    if not retention.drop_rare_after_days:
        return 0
    from .learning import sole_learner  # imports numpy, which the daemon's own process avoids

    age = retention.drop_rare_after_days * _DAY
    with store.read() as view:
        # A clock that has leapt ahead since the last run must not make every form look old.
        before = min(now - age, view.meta.get(_LAST_RUN, now) - age / 2)
    dropped = 0
    start: str | None = ""
    while start is not None:
        with store.read() as view:
            words, start = stale_words(view, before, start, _STEP_TYPES)
        if words:
            # A learner under way may be about to store an entry that rests on these forms.
            with sole_learner(store), store.write() as writer:
                dropped += drop_stale(writer, words, before)
        if after_step:
            after_step()
    segment: bytes | None = b""
    while dropped and segment is not None:  # only frees room: queries ignore these rows already
        with store.write() as writer:
            segment = writer.usage.sweep(segment, _STEP_SEGMENTS)
        if after_step:
            after_step()
    refresh_subtotal(store, now)
    with store.write() as writer:
        writer.meta.set(_LAST_RUN, now)
    return dropped
