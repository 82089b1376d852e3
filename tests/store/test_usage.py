"""Counts by day and collection equal a plain count, whatever happened on the way to them."""

import random
from collections import Counter
from dataclasses import replace
from datetime import date, timedelta
from functools import partial
from itertools import count

import pytest

from wortwerk.config.settings import Retention
from wortwerk.crawlers import Document
from wortwerk.learner.entries import Thresholds
from wortwerk.pipeline.dump import dump_to, load
from wortwerk.pipeline.ingest import forgetting, local
from wortwerk.pipeline.ingest.forgetting import forget
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn import retention
from wortwerk.pipeline.learn.learning import relearn
from wortwerk.pipeline.learn.seeding import create_store
from wortwerk.store import NO_USE, Size, Store, Use, segment_arrays
from wortwerk.store.checking import faults
from wortwerk.store.segments import FORMS_A_BLOCK, Segment

DAYS = [date(1774, 9, 29), date(2020, 3, 1), date(2020, 3, 2), date(2021, 1, 1)]
COLLECTIONS = ["Süd", "Südwest"]
COMMON = ["Macht", "macht", "Haus", "steht", "Leben", "leben", "Baum", "oft"]


def corpus(rng, size=30):
    serial = count()

    def rare():
        return "".join(rng.choices("bdgaou", k=4)).title()

    def paragraph():  # the number makes it distinct
        words = [rng.choice(COMMON).title(), *rng.choices(COMMON, k=rng.randint(2, 6)), rare()]
        words[1:1] = ["oft"] * rng.choice([0, 0, 0, 300])
        return f"{' '.join(words)} {next(serial)} mal"

    return [
        Document(
            "\n\n".join(paragraph() for _ in range(rng.randint(1, 3))),
            "zeitung",
            str(number),
            rng.choice([*DAYS, None]),
            rng.choice([*COLLECTIONS, None]),
        )
        for number in range(size)
    ]


def plain_count(documents):
    """Return the size of some documents, and each form's use in them."""
    uses, words = {}, 0
    for document in documents:
        lines = [line.split() for line in document.text.split("\n\n")]
        words += sum(map(len, lines))
        initial = Counter(line[0].lower() for line in lines)
        capital = Counter(w.lower() for line in lines for w in line[1:] if w.istitle())
        for form, n in Counter(w.lower() for line in lines for w in line if w.isalpha()).items():
            use = Use(n, 1, capital[form], initial[form], int(form in capital))
            uses[form] = uses.get(form, NO_USE).plus(use)
    return Size(words, len(documents)), uses


def assert_contrast(contrast, inside, outside, dropped):
    (inside_size, here), (outside_size, there) = plain_count(inside), plain_count(outside)
    assert (contrast.inside, contrast.outside) == (inside_size, outside_size)
    # The background does not know which of its documents have a capital.
    known = 5 if all(each.date or each.collection for each in outside) else 4
    for least in 1, 3:
        assert {form: (a, b[:known]) for form, a, b in contrast.forms(least)} == {
            form: (use, there.get(form, NO_USE)[:known])
            for form, use in here.items()
            if use.documents >= least and form not in dropped
        }
    for form in there.keys() - dropped:
        a, b = contrast.of(form)
        assert (a, b[:known]) == (here.get(form, NO_USE), there[form][:known])


def assert_holds(store, documents, dropped=frozenset()):
    assert faults(store) == []
    forms = plain_count(documents)[1].keys()
    with store.read() as view:
        for name in None, *COLLECTIONS:
            part = [each for each in documents if name in (None, each.collection)]
            days = sorted({each.date for each in part if each.date})
            counted = {day: plain_count([d for d in part if d.date == day]) for day in days}
            assert [*view.usage.days(name).items()] == [(d, counted[d][0]) for d in days]
            for form in forms:
                by_day = {d: uses[form] for d, (_, uses) in counted.items() if form in uses}
                assert view.usage.by_day(form, name) == ({} if form in dropped else by_day)
            inside = [each for each in part if each.date in DAYS[1:3]]
            before = [each for each in part if each.date in (None, DAYS[0])]
            assert_contrast(view.usage.against_before(*DAYS[1:3], name), inside, before, dropped)
            if name:
                size, uses = plain_count(part)
                assert view.usage.collections().get(name, Size(0, 0)) == size
                assert view.usage.forms_in(name) == uses.keys() - dropped
                rest = [each for each in documents if each.collection != name]
                assert_contrast(view.usage.against_rest(name), part, rest, dropped)


@pytest.fixture
def empty(tmp_path):
    with Store.create(tmp_path / "empty", [], b"", {}) as store:
        yield store


@pytest.mark.parametrize("seed", range(4))
def test_order_and_batches_change_no_count(empty, monkeypatch, seed):
    rng = random.Random(seed)
    documents = corpus(rng)
    monkeypatch.setattr(local, "BATCH_PARAGRAPHS", [1, 7, 20, 1000][seed])
    monkeypatch.setattr(segment_arrays, "_GATHERED_BYTES", 10**seed)
    ingest(empty, rng.sample(documents, len(documents)), now=0)
    assert_holds(empty, documents)


def test_a_dump_carries_the_counts(empty, tmp_path):
    documents = corpus(random.Random(1))
    ingest(empty, documents[:20], now=0)
    dump_to(empty, tmp_path / "dump")
    with (tmp_path / "dump").open("rb") as file, load(tmp_path / "new", file, "dump") as loaded:
        ingest(loaded, documents, now=0)
        assert_holds(loaded, documents)


@pytest.mark.parametrize("seed", range(3))
def test_forgotten_text_leaves_the_day_and_collection_that_have_it(empty, monkeypatch, seed):
    rng = random.Random(seed)
    documents = corpus(rng)
    monkeypatch.setattr(forgetting, "BATCH_PARAGRAPHS", 9)
    ingest(empty, rng.sample(documents, len(documents)), now=0)
    relabelled = [replace(d, date=rng.choice(DAYS), collection=None) for d in documents[10:]]
    assert forget(empty, relabelled).documents == 20
    assert_holds(empty, documents[:10])
    ingest(empty, relabelled, now=0)
    assert_holds(empty, documents[:10] + relabelled)
    forget(empty, documents)
    with empty.read() as view:
        tables = view.txn.tables
        assert not any(map(view.txn.size, (tables.buckets, tables.segments, tables.quotations)))


def summed_up_to(store):
    with store.read() as view:
        return view.usage.subtotal.last_day


@pytest.mark.parametrize("last_day", DAYS)
@pytest.mark.parametrize("seed", range(2))
def test_a_subtotal_changes_no_count_and_ends_when_one_of_its_days_does(empty, seed, last_day):
    documents = corpus(random.Random(seed), 60)
    early = [each for each in documents if each.date and each.date <= last_day]
    late = [each for each in documents if each not in early]

    def sum_up():
        with empty.write() as writer:
            writer.usage.sum_up_to(last_day)

    ingest(empty, early[1:] + late[:5], now=0)
    sum_up()
    ingest(empty, late, now=0)
    assert summed_up_to(empty) == last_day
    assert_holds(empty, early[1:] + late)
    for change in partial(ingest, empty, early[:1], now=0), partial(forget, empty, early[:1]):
        sum_up()
        change()
        assert summed_up_to(empty) is None
    sum_up()
    drop_rare(empty)
    rare = {form for form, use in plain_count(early[1:] + late)[1].items() if use.count <= 2}
    assert_holds(empty, early[1:] + late, rare)


def test_a_full_run_sums_up_all_but_the_latest_of_many_days(tmp_path, small_seed):
    days = [date(2020, 1, 1) + timedelta(n) for n in range(366)]
    with create_store(tmp_path, small_seed) as store:
        for read, expected in (days[:100], None), (days, date(2020, 11, 16)):
            ingest(store, [Document(f"Das Haus steht {d}.", "a", "1", d) for d in read], now=2e9)
            relearn(store, Thresholds(), now=2e9)
            assert summed_up_to(store) == expected
        with store.read() as view:
            inside, before = view.usage.against_before(days[-7], days[-1]).of("haus")
        assert (inside.count, before.count) == (7, 359)
        ingest(store, [Document("Ein Gnurpel steht hier.", "a", "2", days[0])], now=2e9)
        relearn(store, Thresholds(), now=2e9)
        assert retention.drop_rare_forms(store, Retention(drop_rare_after_days=1), 2e9 + 1e6)
        assert summed_up_to(store) == expected
        with store.write() as writer:
            writer.usage.subtotal.replace(days[0], list(writer.usage.subtotal.segments()))
        assert faults(store) == [
            "days and collections: the subtotal up to 2020-01-01 differs from its days"
        ]


def test_a_document_stays_until_its_last_paragraph_is_forgotten(empty):
    first, second = "Das Haus steht leer.", "Das Haus brennt nicht."
    ingest(empty, [Document(f"{first}\n\n{second}", "a", "1", DAYS[1])], now=0)
    assert forget(empty, [Document(first, "b", "2")]).documents == 0
    with empty.read() as view:
        assert view.usage.days() == {DAYS[1]: Size(4, 1)}
        assert view.usage.by_day("haus")[DAYS[1]].count == 1
        assert [quotation.text for quotation in view.provenance.get("haus").quotations] == [second]
    assert faults(empty) == []
    assert forget(empty, [Document(second, "b", "2")]).documents == 1


def drop_rare(store):
    with store.write() as writer:
        writer.dirty.clean(writer.dirty.words())
    retention.drop_rare_forms(store, Retention(drop_rare_after_days=1), 1e6)


@pytest.mark.parametrize("seed", range(2))
def test_retention_takes_the_rows_of_rare_forms_and_leaves_the_sizes(empty, monkeypatch, seed):
    monkeypatch.setattr(retention, "_STEP_SEGMENTS", 3)
    documents = corpus(random.Random(seed))
    ingest(empty, documents, now=0)
    uses = plain_count(documents)[1]
    rare = {form for form, use in uses.items() if use.count <= 2}
    drop_rare(empty)
    assert rare
    assert_holds(empty, documents, rare)
    bucketed = plain_count([d for d in documents if d.date or d.collection])[1]
    with empty.read() as view:
        stored = view.usage.sums(view.usage.buckets()).counts.sum()
    assert stored == sum(use.count for form, use in bucketed.items() if form not in rare)


def test_forgetting_dropped_text_spares_a_form_that_came_back(empty):
    old = Document("Das Gnurpel steht hier.", "a", "1", DAYS[1])
    ingest(empty, [old], now=0)
    drop_rare(empty)
    ingest(empty, [Document("Ein Gnurpel liegt dort.", "a", "2", DAYS[2])], now=1e6)
    forget(empty, [old])
    with empty.read() as view:
        assert view.usage.by_day("gnurpel") == {DAYS[2]: Use(1, 1, 1, 0, 1)}
        assert view.evidence.get("gnurpel").tf == 1
    assert faults(empty) == []


def test_forms_beyond_the_first_block_keep_their_own_counts(empty):
    letters = str.maketrans("0123456789", "bdfgklmnpr")
    words = [f"wa{number}".translate(letters) for number in range(FORMS_A_BLOCK + 50)]
    for day, text in (DAYS[1], words), (DAYS[2], words[::50] * 2), (DAYS[1], words[::100]):
        lines = ("Die " + " ".join(text[at : at + 999]) for at in range(0, len(text), 999))
        ingest(empty, [Document("\n\n".join(lines), "a", "1", day)], now=0)
    with empty.read() as view:
        rows = view.usage.against_before(DAYS[2], DAYS[2]).forms()
        found = {form: (inside.count, before.count) for form, inside, before in rows}
        del found["die"]
        assert found == {w: (2, 2 - at % 2) for at, w in enumerate(words[::50])}
        last = max(words, key=lambda word: word[::-1])
        assert view.usage.by_day(last)[DAYS[1]].count == 1 + (last in words[::100])


def test_a_segment_holds_counts_of_any_size():
    for largest in 255, 256, 2**16, 2**32, 2**40:
        segment = Segment([0, 65534], [1, largest], [1, 300])
        assert list(map(list, Segment.unpacked(segment.packed()))) == list(segment)


def test_check_finds_a_count_that_has_changed(empty):
    ingest(empty, [Document("Das Haus steht leer.", "a", "1", DAYS[1])], now=0)
    with empty.write() as writer:
        [(key, packed)] = writer.txn.cursor(writer.txn.tables.segments)
        changed = Segment.unpacked(packed)._replace(counts=[1, 1, 2, 1])
        writer.txn.save_packed(writer.txn.tables.segments, [(key, changed.packed())])
    assert any("occurs 1 times, but they add up to 2" in fault for fault in faults(empty))
