import pytest

from wortwerk.crawlers import Document
from wortwerk.lexicon.exports.formats import export_files
from wortwerk.lexicon.exports.selection import Selection
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn.seeding import create_store, read_seed

LEMMAS = """
    Balkon Kraft Werk Kraftwerk Gewerkschaft Mann Mannschaft Haus Halt Haushalt Plan Zeit Hochzeit
    Kleid Hand Schuh Handschuh Kohl Kohle Reis Reise Kuss Diskussion Straße Strass Maß Masse Stadt
    Museum Macht Frage Konto Geste Gege Café Leser Raucher Erfolg Reich Bauer Mutter Kleine Ehe
    gehen machen fragen schonen meinen hören aufhören sein hoch reich erfolgreich klein
    Abend Essen Abendessen Mittag Mittagessen Fest Festhalten
    essen abendessen mittagessen fest halten festhalten
"""
TEXT = """
    Er schwärmt von seinen Balkonkraftwerken. Das Stadtmuseum zeigt ein Hochzeitskleid.
    Der Haushaltsplan liegt vor. Die Nichtraucher sitzen vorn. Er macht das, und sie macht es auch.
    Die Online-Stadtkonten sind gesperrt. Wir sahen den Quasar.
"""


@pytest.fixture(scope="package")
def store(tmp_path_factory):
    lemmas = set(LEMMAS.split())
    seed = [lexeme for lexeme in read_seed(None).lexemes if lexeme.lemma in lemmas]
    with create_store(tmp_path_factory.mktemp("search") / "store", seed) as store:
        ingest(store, [Document(" ".join(TEXT.split()), "test", "test")], now=0)
        yield store


@pytest.fixture(scope="package")
def folder(store, tmp_path_factory):
    path = tmp_path_factory.mktemp("search") / "folder"
    export_files(store, "search", Selection(), path)
    return path
