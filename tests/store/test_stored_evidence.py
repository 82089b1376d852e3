import random
from collections import Counter
from dataclasses import astuple

import msgpack
import pytest

from wortwerk.learner.evidence import Evidence
from wortwerk.learner.writing import Writing
from wortwerk.store import (
    Batch,
    Day,
    Origin,
    Provenance,
    Quotation,
    Quotations,
    Totals,
    paragraph_digest,
)
from wortwerk.store.quotations import day_rank
from wortwerk.store.tables import word_key

DAY = 86_400


def merge(store, paragraph, evidence, source="a.txt", now=0):
    rows = len(evidence)
    batch = Batch(
        documents=[Origin(source, f"{source}:1")],
        paragraphs=[1],
        sources=[source],
        words=sum(counts.tf for counts in evidence.values()),
        keys=list(map(word_key, evidence)),
        counts=[msgpack.packb(astuple(counts)) for counts in evidence.values()],
        document_counts=[1] * rows,
        source_positions=[(0,)] * rows,
        quotations=Quotations(
            range(rows + 1),
            (day_rank(None) + Writing.CAPITAL,) * rows,
            [0] * rows,
            [0],
            [paragraph],
        ),
    )
    with store.write() as writer:
        return writer.merge(batch, [paragraph_digest(paragraph)], now)


def test_counts_add_up(store):
    generator = random.Random(1)
    cues, spellings, total = Counter(), Counter(), 0
    for number in range(20):
        tf = generator.randrange(1, 10**9)
        new_cues = {cue: generator.randint(1, 300) for cue in generator.sample(range(9), 3)}
        new_spellings = {generator.choice(["LKW", "LKw"]): 1}
        evidence = Evidence(tf=tf, cf=1, cues=new_cues, spellings=new_spellings)
        merge(store, str(number), {"lkw": evidence})
        total += tf
        cues.update(new_cues)
        spellings.update(new_spellings)
    with store.read() as view:
        assert view.evidence.get("lkw") == Evidence(tf=total, cf=20, cues=cues, spellings=spellings)


def test_a_seen_paragraph_is_refused(store):
    assert merge(store, "Tag", {"tag": Evidence(tf=1)})
    assert not merge(store, "Tag", {"tag": Evidence(tf=1)})
    with store.read() as view:
        assert view.evidence.get("tag").tf == 1
        assert view.journal.totals() == Totals(documents=1, paragraphs=1, words=1, types=1)


def test_provenance_keeps_dates_sources_and_the_first_three_quotations(store):
    for text, source, now in ("1", "a", 5), ("2", "b", 9), ("3", "a", DAY), ("4", "c", DAY + 1):
        merge(store, text, {"tag": Evidence(tf=2)}, source, now)
    quotations = Quotation("1", "a", "a:1"), Quotation("2", "b", "b:1"), Quotation("3", "a", "a:1")
    with store.read() as view:
        assert view.provenance.get("tag") == Provenance(
            4, ("a", "b", "c"), 5, DAY + 1, 2, quotations
        )
        assert view.journal.days() == [Day("1970-01-01", 2, 2, 4, 1), Day("1970-01-02", 2, 2, 4, 0)]


def test_a_source_may_have_any_name(store):
    merge(store, "Tag", {"tag": Evidence(tf=1)}, source="gr\udcfcn" + "x" * 600)
    with store.read() as view:
        assert view.provenance.get("tag").sources == ("gr\\udcfcn" + "x" * 600,)


def test_a_head_finds_its_compounds(store):
    words = ["tür", "haustür", "hoftür", "türen", "kür", "für", "zür"]
    merge(store, "text", dict.fromkeys(words, Evidence(tf=1)))
    with store.read() as view:
        assert view.evidence.words_ending_in("tür", 9) == ["hoftür", "haustür"]
        assert view.evidence.words_ending_in("tür", 1) == ["hoftür"]
        assert view.evidence.words_ending_in("haustür", 9) == []
        assert sorted(view.evidence.words()) == sorted(words)


@pytest.mark.parametrize("word", ["", "ä" * 256, "x" * 511, "x" * 5000, "\0", "\ud800"])
def test_any_string_is_a_safe_key(store, word):
    with store.write() as writer:
        writer.dirty.mark([word])
        writer.dirty.clean([word])
        assert writer.evidence.get(word) is writer.provenance.get(word) is None
        assert writer.entries.get((word, "NOUN", "m")) is None
        assert not writer.listed.with_form(word) and not writer.entries.with_form(word)
        assert not writer.evidence.words_ending_in(word, 5) and not writer.endings.rules(word)
        assert writer.dirty.words() == []


def test_an_over_long_word_does_not_spoil_its_batch(store):
    merge(store, "text", {"x" * 600: Evidence(tf=1), "tag": Evidence(tf=1)})
    with store.read() as view:
        assert list(view.evidence.words()) == ["tag"]


def test_cleaning_spares_marks_that_the_learner_has_not_seen(store):
    merge(store, "first", {"tag": Evidence(tf=1), "nacht": Evidence(tf=1)})
    with store.read() as view:
        serial = view.dirty.serial
        assert view.dirty.count == 2 and len(view.dirty.words(1)) == 1
    merge(store, "second", {"tag": Evidence(tf=1)})
    with store.write() as writer:
        writer.dirty.clean_up_to(serial)
        assert writer.dirty.words() == ["tag"]
