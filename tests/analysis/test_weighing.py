from wortwerk.analysis.readings import look_up
from wortwerk.crawlers import Document
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn.seeding import create_store

SEED = [Lexeme("Leiter", "NOUN", ("m4",), 9), Lexeme("Leiter", "NOUN", ("f16",), 6)]
LADDERS = [f"Er steigt auf eine Leiter mit {number} Sprossen." for number in range(1000)]


def first_gender(path, texts):
    with create_store(path, SEED) as store:
        documents = [Document(text, "test", str(number)) for number, text in enumerate(texts)]
        ingest(store, documents, jobs=1, now=0)
        with store.read() as view:
            return look_up(view, "Leiter")[0].entry.lexeme.gender


def test_many_documents_reorder_the_seeds_readings(tmp_path):
    assert first_gender(tmp_path, LADDERS) == "f"


def test_one_document_that_repeats_itself_does_not(tmp_path):
    assert first_gender(tmp_path, ["\n\n".join(LADDERS)]) == "m"


def test_a_far_commoner_noun_leads_even_in_lower_case(tmp_path):
    nouns = [Lexeme("Haus", "NOUN", ("n22",), 14), Lexeme("Frage", "NOUN", ("f16",), 15)]
    verbs = [Lexeme("hausen", "VERB", ("v:weak",), 6), Lexeme("fragen", "VERB", ("v:weak",), 13)]
    with create_store(tmp_path, nouns + verbs) as store, store.read() as view:
        first = [look_up(view, word)[0].entry.lexeme.lemma for word in ("haus", "fragen")]
    assert first == ["Haus", "fragen"]
