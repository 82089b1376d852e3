import pytest

from wortwerk.analysis.readings import look_up
from wortwerk.crawlers import Document
from wortwerk.learner.entries import Thresholds
from wortwerk.pipeline.ingest.forgetting import forget
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn.learning import learn, relearn
from wortwerk.pipeline.learn.seeding import create_store

OLD = [Document("Er trat an die Thür. Dort sah er die Thüren und den Fluß.", "novel", "1")]
NEW = [Document("Sie öffnet die Tür.", "paper", "2")]


def observed(store, word):
    with store.read() as view:
        return dict(look_up(view, word)[0].entry.observed)


@pytest.mark.parametrize("weigh", [learn, relearn])
def test_a_listed_word_counts_its_older_spellings(tmp_path, small_seed, weigh):
    with create_store(tmp_path, small_seed) as store:
        ingest(store, OLD + NEW, jobs=1, now=0)
        weigh(store, Thresholds(), now=0)
        assert observed(store, "Tür") == {"Tür": 1, "Thür": 1, "Thüren": 1}
        assert observed(store, "Fluss") == {"Fluß": 1}
        forget(store, OLD)
        assert observed(store, "Tür") == {"Tür": 1}
