from wortwerk.grammar.lexeme import NAME, NOUN, Lexeme
from wortwerk.grammar.seed.endings import EndingRule
from wortwerk.learner.entries import Entry, Status
from wortwerk.store import ChangeKind, Day, EntryChange, Event

PARK = Entry(Lexeme("Solarpark", NOUN, ("m1",)), Status.CANDIDATE, 0.5, {"Solarpark": 2})


def test_the_seed_is_found_by_every_form(store):
    with store.read() as view:
        assert (
            view.listed.with_form("tagen")
            == view.listed.with_form("tag")
            == (Lexeme("Tag", NOUN, ("m1",), 9),)
        )
        assert view.endings.index() == b"index"


def test_a_new_seed_replaces_all_of_the_old(store):
    seed = [Lexeme("Weg", NOUN, ("m1",)), Lexeme("Berg", NOUN, ("m1",))]
    rule = EndingRule("erg", "m1", 11, 12, 0.91)
    with store.write() as writer:
        writer.replace_seed(seed, b"new", {"erg": [rule]})
    with store.read() as view:
        assert list(view.seed.all()) == seed[::-1]
        assert (view.seed.size, view.endings.index()) == (2, b"new")
        assert view.listed.with_form("tag") == ()
        assert view.endings.rules("erg") == (rule,)


def test_an_entry_keeps_the_story_of_its_life(store):
    key = PARK.lexeme.key
    learned = PARK._replace(status=Status.LEARNED, confidence=0.96)
    corrected = learned._replace(lexeme=Lexeme("Solarpark", NOUN, ("m6",)))
    with store.write() as writer:
        assert writer.entries.put(PARK, 1) is None
        assert (writer.journal.totals().learned, writer.journal.totals().candidates) == (0, 1)
        assert writer.entries.put(learned, 2) == EntryChange(ChangeKind.PROMOTED, learned)
        assert writer.entries.put(learned._replace(confidence=0.99), 3) is None
        assert writer.entries.put(corrected, 4) == EntryChange(ChangeKind.CORRECTED, corrected)
    with store.write() as writer:
        assert (writer.journal.totals().learned, writer.journal.totals().candidates) == (1, 0)
        assert writer.entries.with_form("solarparke") == ()
        assert writer.entries.with_form("solarparks") == [corrected]
        assert writer.entries.delete(key, 5) == EntryChange(ChangeKind.DEMOTED, corrected)
        assert writer.entries.delete(key, 6) is None
    with store.read() as view:
        assert view.history.of(key) == [
            Event(ChangeKind.PROMOTED, 2, ("m1",), 0.96),
            Event(ChangeKind.CORRECTED, 4, ("m6",), 0.96),
            Event(ChangeKind.DEMOTED, 5, ("m6",), 0.96),
        ]
        assert view.journal.days() == [Day("1970-01-01", promoted=1, demoted=1, corrected=1)]
        assert (view.journal.totals().learned, view.entries.with_form("solarpark")) == (0, ())


def test_an_entry_is_found_by_its_observed_spellings_and_its_lead(store):
    entry = PARK._replace(observed={"Solar-Park": 1}, lead="solarparck")
    with store.write() as writer:
        writer.entries.put(entry, 1)
        assert (
            writer.entries.with_form("solar-park")
            == writer.entries.with_form("solarparck")
            == [entry]
        )
        writer.entries.put(PARK, 2)
        assert (
            writer.entries.with_form("solar-park") == writer.entries.with_form("solarparck") == ()
        )


def test_entries_share_forms_and_come_in_the_order_of_their_keys(store):
    name = PARK._replace(lexeme=Lexeme("Solarpark", NAME, ("name",)))
    longer = PARK._replace(lexeme=Lexeme("Solarpark-Weg", NOUN, ("m1",)), observed={})
    with store.write() as writer:
        for entry in longer, name, PARK:
            writer.entries.put(entry, 1)
        assert list(writer.entries.all()) == [PARK, name, longer]
        assert writer.entries.with_form("solarpark") == [PARK, name]
        writer.entries.delete(PARK.lexeme.key, 2)
        assert writer.entries.with_form("solarpark") == [name]
