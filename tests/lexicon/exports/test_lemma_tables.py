from wortwerk.grammar.lexeme import Lexeme
from wortwerk.lexicon.exports import lemma_tables
from wortwerk.lexicon.exports.selection import Selection
from wortwerk.pipeline.learn.seeding import create_store

SEED = [
    Lexeme("Gege", "NOUN", ("f16",), 3),
    Lexeme("Recht", "NOUN", ("n20",), 20),
    Lexeme("schonen", "VERB", ("v:weak",), 8),
]


def test_an_override_keeps_each_function_word_as_it_is(tmp_path):
    with create_store(tmp_path / "store", SEED) as store, store.read() as view:
        _notice, *lines = lemma_tables.solr(view, Selection())
    rules = dict(map(str.split, lines))
    assert len(rules) == len(lines)
    words = ["schon", "gegen", "rechts", "gestern", "außer"]
    assert [rules[word] for word in words] == words
    assert [rules["schonte"], rules["rechten"]] == ["schonen", "recht"]
