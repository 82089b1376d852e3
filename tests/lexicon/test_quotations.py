import random
from datetime import date

import pytest

from wortwerk.crawlers import Document
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner.counting.quotable import LONGEST_QUOTATION
from wortwerk.learner.entries import Entry, Status
from wortwerk.lexicon.quotations import quotation_record, quotations_of
from wortwerk.pipeline.ingest import local
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.store import Store
from wortwerk.store.checking import faults

NOUN = Entry(
    Lexeme("Aufwuchs", "NOUN", ("m2",)), Status.LEARNED, 1, {"Aufwuchs": 2, "Aufwüchse": 1}
)
VERB = Entry(Lexeme("aufwachsen", "VERB", ("v:weak",)), Status.LEARNED, 1, {"aufwuchs": 1})


@pytest.fixture
def empty(tmp_path):
    with Store.create(tmp_path / "empty", [], b"", {}) as store:
        yield store


def read(store, *texts):
    """Read texts that were published in the order given."""
    dated = (Document(t, "zeitung", str(n), date(2020, 1, n)) for n, t in enumerate(texts, 1))
    ingest(store, dated, now=0)


def quoted(store, entry):
    with store.read() as view:
        return [quotation.text for quotation in quotations_of(view, entry)]


@pytest.mark.parametrize(
    "sentence",
    [
        "Am 3. Mai sah Dr. Lang z. B. den Aufwuchs.",
        "„Wo bleibt der Aufwuchs?“, fragte sie 😀 später.",
        "Sie rief: „Der Aufwuchs kommt!“",
        "Der Aufwuchs ist ".ljust(LONGEST_QUOTATION - 1, "o") + ".",
    ],
)
def test_a_quotation_is_its_whole_sentence_and_no_more(empty, sentence):
    read(empty, f"Vorher war nichts.\n\nDas war schön. {sentence} Danach kam nichts.")
    assert quoted(empty, NOUN) == [sentence]


@pytest.mark.parametrize(
    "text",
    [
        "Der Aufwuchs der Mittel",
        "weil der Aufwuchs ausblieb.",
        "Wir wollen den Aufwuchs, aber,",
        "Kein Aufwuchs!",
        "Der Aufwuchs ist ".ljust(LONGEST_QUOTATION, "o") + ".",
    ],
)
def test_a_headline_a_fragment_and_an_overlong_sentence_are_not_quoted(empty, text):
    read(empty, text, "Später kam der Aufwuchs doch.")
    assert quoted(empty, NOUN) == ["Später kam der Aufwuchs doch."]


def test_a_quotation_shows_the_entry_that_it_stands_under(empty):
    verbs = [f"Dort lag das Dorf, in dem {who} aufwuchs." for who in ("er", "sie", "es", "ich")]
    read(empty, *verbs, "Aufwuchs er denn dort?", "Der Aufwuchs bleibt aus.")
    assert quoted(empty, NOUN) == ["Der Aufwuchs bleibt aus."]
    assert quoted(empty, VERB) == verbs[:1]


def test_a_first_word_is_quoted_if_no_other_word_is_spelled_like_it(empty):
    read(empty, "Aufwüchse gibt es nicht.", "Der Aufwuchs bleibt aus.")
    assert quoted(empty, NOUN) == ["Aufwüchse gibt es nicht.", "Der Aufwuchs bleibt aus."]


@pytest.mark.parametrize("seed", range(4))
def test_the_earliest_are_kept_in_any_order_of_reading(empty, monkeypatch, seed):
    texts = [f"Der Aufwuchs kam {n} Tage zu spät." for n in range(12)]
    days = [date(2020, 1, 1 + n) for n in range(10)] + [None, None]
    documents = [Document(text, "a", text[:20], day) for text, day in zip(texts, days, strict=True)]
    monkeypatch.setattr(local, "BATCH_PARAGRAPHS", [1, 2, 5, 100][seed])
    ingest(empty, random.Random(seed).sample(documents, 12), now=0)
    assert quoted(empty, NOUN) == texts[:3] and faults(empty) == []
    with empty.read() as view:
        record = quotation_record(quotations_of(view, NOUN)[0])
        assert view.txn.size(view.txn.tables.quotations) == 3
    assert (record["date"], record["source"]) == ("2020-01-01", "a")
