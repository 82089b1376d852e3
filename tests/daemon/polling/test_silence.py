from dataclasses import replace
from datetime import date, timedelta

import pytest

from wortwerk.daemon.polling import silence
from wortwerk.daemon.polling.silence import DAY
from wortwerk.store import Source, SourceKind

FEED = Source("http://feeds.invalid/", SourceKind.FEED, 1800, 0, 0)


@pytest.mark.parametrize(
    ("outcomes", "alarm"),
    [("xx", False), ("xxx", True), (".xxx", False), ("....xxxxx", True), ("x." * 30, False)],
)
def test_a_few_empty_articles_are_no_fault(outcomes, alarm):
    source = FEED
    for outcome in outcomes:
        source = silence.with_outcome(source, "paywall" if outcome == "x" else silence.GAVE_TEXT)
    assert silence.is_mostly_empty(source) == alarm


@pytest.mark.parametrize(
    ("entries", "apart", "quiet", "alarm"),
    [(9, 1, 4, False), (9, 1, 6, True), (9, 30, 100, False), (9, 30, 130, True), (2, 1, 99, False)],
)
def test_a_pause_is_measured_by_the_sources_habit(entries, apart, quiet, alarm):
    days = [date(2024, 1, 1) + timedelta(days=n * apart) for n in range(entries)]
    source = replace(silence.with_news(FEED, 0, days), last_success=quiet * DAY)
    assert silence.stands_still(source) == alarm
