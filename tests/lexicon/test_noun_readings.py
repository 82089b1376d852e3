from wortwerk.crawlers import Document
from wortwerk.daemon.ingest import ingest
from wortwerk.daemon.seeding import create_store
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.lexicon.lookup import look_up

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
