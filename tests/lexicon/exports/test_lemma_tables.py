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


def test_a_seed_word_that_is_syntax_gets_no_rule(tmp_path):
    odd = [Lexeme(lemma, "NOUN", ("f16",)) for lemma in ("#Te", "T,e", "T=>e", "T\\e", "T e")]
    written = []
    for name, seed in ("plain", SEED), ("odd", SEED + odd):
        with create_store(tmp_path / name, seed) as store, store.read() as view:
            written.append(list(lemma_tables.elasticsearch(view, Selection())))
    assert written[0] == written[1]
