from dataclasses import replace

from wortwerk.grammar.endings import EndingRule
from wortwerk.grammar.lexeme import NAME, NOUN, Lexeme
from wortwerk.learner.entries import Entry, Status
from wortwerk.store import Change, ChangeKind, Day, Event

PARK = Entry(Lexeme("Solarpark", NOUN, ("m1",)), Status.CANDIDATE, 0.5, {"Solarpark": 2})


def test_the_seed_is_found_by_every_form(store):
    with store.read() as view:
        assert view.listed("tagen") == view.listed("tag") == (Lexeme("Tag", NOUN, ("m1",), 9),)
        assert view.ending_index() == b"index"


def test_a_new_seed_replaces_all_of_the_old(store):
    seed = [Lexeme("Weg", NOUN, ("m1",)), Lexeme("Berg", NOUN, ("m1",))]
    rule = EndingRule("erg", "m1", 11, 12, 0.91)
    with store.write() as writer:
        writer.replace_seed(seed, b"new", {"erg": [rule]})
    with store.read() as view:
        assert list(view.seed()) == seed[::-1]
        assert (view.seed_size, view.ending_index()) == (2, b"new")
        assert view.listed("tag") == ()
        assert view.ending_rules("erg") == (rule,)


def test_an_entry_keeps_the_story_of_its_life(store):
    key = PARK.lexeme.key
    learned = replace(PARK, status=Status.LEARNED, confidence=0.96)
    corrected = replace(learned, lexeme=Lexeme("Solarpark", NOUN, ("m6",)))
    with store.write() as writer:
        assert writer.put_entry(PARK, 1) is None
        assert (writer.totals().learned, writer.totals().candidates) == (0, 1)
        assert writer.put_entry(learned, 2) == Change(ChangeKind.PROMOTED, learned)
        assert writer.put_entry(replace(learned, confidence=0.99), 3) is None
        assert writer.put_entry(corrected, 4) == Change(ChangeKind.CORRECTED, corrected)
    with store.write() as writer:
        assert (writer.totals().learned, writer.totals().candidates) == (1, 0)
        assert writer.derived("solarparke") == ()
        assert writer.derived("solarparks") == [corrected]
        assert writer.delete_entry(key, 5) == Change(ChangeKind.DEMOTED, corrected)
        assert writer.delete_entry(key, 6) is None
    with store.read() as view:
        assert view.history(key) == [
            Event(ChangeKind.PROMOTED, 2, ("m1",), 0.96),
            Event(ChangeKind.CORRECTED, 4, ("m6",), 0.96),
            Event(ChangeKind.DEMOTED, 5, ("m6",), 0.96),
        ]
        assert view.days() == [Day("1970-01-01", promoted=1, demoted=1, corrected=1)]
        assert (view.totals().learned, view.derived("solarpark")) == (0, ())


def test_an_entry_is_found_by_its_observed_spellings_and_its_lead(store):
    entry = replace(PARK, observed={"Solar-Park": 1}, lead="solarparck")
    with store.write() as writer:
        writer.put_entry(entry, 1)
        assert writer.derived("solar-park") == writer.derived("solarparck") == [entry]
        writer.put_entry(PARK, 2)
        assert writer.derived("solar-park") == writer.derived("solarparck") == ()


def test_entries_share_forms_and_come_in_the_order_of_their_keys(store):
    name = replace(PARK, lexeme=Lexeme("Solarpark", NAME, ("name",)))
    longer = replace(PARK, lexeme=Lexeme("Solarpark-Weg", NOUN, ("m1",)), observed={})
    with store.write() as writer:
        for entry in longer, name, PARK:
            writer.put_entry(entry, 1)
        assert list(writer.entries()) == [PARK, name, longer]
        assert writer.derived("solarpark") == [PARK, name]
        writer.delete_entry(PARK.lexeme.key, 2)
        assert writer.derived("solarpark") == [name]
