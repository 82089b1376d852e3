import random

import pytest

from wortwerk.analysis.compounds.results import bundled_splits
from wortwerk.analysis.compounds.splitting import Splitter, split
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner.entries import Decision, Status
from wortwerk.pipeline.learn.seeding import create_store


def lemmas(splits):
    return " ".join(part.lemma for best in splits[:1] for part in best.parts)


def noun(lemma, name="m1"):
    return Lexeme(lemma, "NOUN", (name,))


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("Kirchturmuhren", "Kirche Turm Uhr"),
        ("Wollmützen", "Wolle Mütze"),
        ("Nähnadel", "nähen Nadel"),
        ("Rapsfelder", "Raps Feld"),
        ("Mindestgebühr", "mindest Gebühr"),
        ("Gurkenschäler", "Gurke Schäler"),
        ("vertragsgemäße", "Vertrag gemäß"),
        ("FUSSBODENHEIZUNG", "Fuß Boden Heizung"),
        ("Musiklehrer*innen", "Musik Lehrer*in"),
        ("Katastrophe", ""),
        ("Verbraucherinnen", ""),
        ("Monitor", ""),
        ("Fotograf", ""),
        ("Ausbildung", ""),
        ("vielleicht", ""),
        ("Hamburg", ""),
        ("wolkenhaft", ""),
    ],
)
def test_the_likeliest_parts(view, word, expected):
    assert lemmas(Splitter(view, bundled=False).split(word)) == expected


def test_no_split_is_one_of_the_alternatives(view):
    (sure,), (doubtful,) = split(view, "Küchenfenster"), split(view, "Uniparty")
    assert 0.5 < doubtful.score < 0.95 < sure.score < 1


def test_parts_spell_the_word_and_scores_are_chances(view):
    rng = random.Random(0)
    words = [x.lemma for x in view.seed.all() if x.lemma.isalpha() and x.frequency > 7]
    splitter, found = Splitter(view), 0
    for _ in range(400):
        word = rng.choice(words) + rng.choice(["", "s", "n", "-"]) + rng.choice(words).lower()
        splits = splitter.split(word)
        scores = [each.score for each in splits]
        assert scores == sorted(scores, reverse=True) and sum(scores) <= 1.0001
        assert splits == split(view, word)
        for each in splits:
            assert "".join(part.text + part.link for part in each.parts) == word
            assert all(part.text for part in each.parts)
        found += bool(splits)
    assert found > 200


def test_the_bundled_splits_are_the_splitters_own(view):
    """They come from a store that has read text, so a few differ."""
    common = [x.lemma for x in view.seed.all() if x.frequency > 5 and x.lemma.isalpha()]
    splitter = Splitter(view, bundled=False)
    bundled = {word: bundled_splits(view, word) for word in random.Random(0).sample(common, 600)}
    same = [s is not None and lemmas(s) == lemmas(splitter.split(w)) for w, s in bundled.items()]
    assert sum(same) > 0.96 * len(same)


def test_a_users_own_seed_gives_parts_and_bound_forms(tmp_path):
    heads = ["Ventil", "Filter", "Modul", "Kanal", "Apparat"]
    seed = [
        noun("Blorf"),
        *map(noun, heads),
        *(noun("Zwirko" + head.lower()) for head in heads[1:]),
    ]
    with create_store(tmp_path / "store", seed) as store, store.read() as view:
        assert lemmas(split(view, "Blorfventile")) == "Blorf Ventil"
        assert lemmas(split(view, "Wasserblorfe")) == "Wasser Blorf"
        assert lemmas(split(view, "Zwirkoventil")) == "zwirko Ventil"
        assert split(view, "Quorxventil") == []


def test_a_rejected_word_is_no_part_whatever_the_tables_say(tmp_path):
    seed = [
        Lexeme(lemma, "NOUN", (name,), 10)
        for lemma, name in [("Haus", "n22"), ("Tür", "f17"), ("Haustür", "f17")]
    ]
    with create_store(tmp_path / "store", seed) as store, store.write() as writer:
        assert lemmas(split(writer, "Haustür")) == "Haus Tür"
        writer.decisions.put(seed[0].key, Decision(seed[0], Status.REJECTED), 0)
        assert "Haus" not in lemmas(split(writer, "Haustür"))
