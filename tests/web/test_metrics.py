import pytest

from wortwerk.daemon.health import Health, health_record
from wortwerk.store import Source, SourceKind

metrics = pytest.importorskip("wortwerk.web.metrics", reason="the web extra is not installed")


def test_a_silent_source_shows_with_its_causes():
    silent = {"empty": {"paywall": 7}, "recent": ("paywall",) * 7}
    source = Source("http://feeds.invalid/", SourceKind.FEED, 60, 0, 0, **silent)
    counts = {field: 0 for _, field, _ in metrics._OF_STORE}
    status = counts | health_record(Health(True, 1, None, (source,), None), 0)
    assert {
        'wortwerk_source_empty_articles{source="http://feeds.invalid/",cause="paywall"} 7',
        'wortwerk_source_mostly_empty{source="http://feeds.invalid/"} 1',
        'wortwerk_source_stands_still{source="http://feeds.invalid/"} 0',
        "wortwerk_problems 1",
    } <= set(metrics.exposition(status).splitlines())
