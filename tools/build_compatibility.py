"""Make the tiny store, snapshot and dump that tests/compatibility keeps for each store format.

    python tools/build_compatibility.py tests/compatibility/format-N.tar.xz

Run it once when the format changes. The archives of earlier formats are never made again.
"""

import argparse
import datetime
import tarfile
import tempfile
from dataclasses import replace
from pathlib import Path

from wortwerk.config.settings import load_settings
from wortwerk.crawlers import Document
from wortwerk.crawlers.files import read_paths
from wortwerk.daemon.snapshots import taking
from wortwerk.grammar.lexeme import NAME, NOUN, Lexeme
from wortwerk.learner.entries import Decision, Status, Thresholds
from wortwerk.pipeline.dump import dump_to
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn import teaching
from wortwerk.pipeline.learn.learning import learn
from wortwerk.pipeline.learn.seeding import create_store
from wortwerk.store import Article, Source, SourceKind, Store, mark_of
from wortwerk.store.files import make_lock_file

EXAMPLES = Path(__file__).parent.parent / "examples"
NOW = 1_790_000_000.0
FEED, FOLDER = "https://example.org/feed.xml", "/srv/texte"
SEED = """Auto n24, Balkon m6, Bank f14 f17, Baum m2, Dorf n22, Fahrrad n22, Haus n22, Insel f16,
    Hitze f:-:none, Kraft f14, Kraftwerk n20, Leute pl, Mieter m4, Modell n20, Park m6, Plan m2,
    Quartier n20, Schutz m1, Speicher m4, Straße f16, Strom m2, Werk n20"""
DATED = "Am Haus hängt seit gestern ein Balkonkraftwerk."
# Enough nouns with one ending for an ending rule.
STEMS = "Bild Dämm Förder Heiz Kühl Leist Leit Lös Nutz Plan Rechn Wohn Zeit"


def fill(store: Store) -> None:
    """Put something into every table."""
    documents = [
        replace(found, source="examples", identifier=Path(found.identifier).name)
        for found in read_paths([str(EXAMPLES)], print)
    ]
    first, second, *rest = documents
    day = datetime.date(2024, 3, 5)
    documents = [
        replace(first, date=day, collection="Städte"),
        replace(second, collection="Städte"),
    ]
    documents += [*rest, Document(DATED, "Zeitung", "https://example.org/1", day)]
    ingest(store, documents, now=NOW)
    learn(store, Thresholds(), now=NOW)
    taught = Lexeme("Ladesäule", NOUN, ("f16",))
    with store.write() as writer:
        teaching.apply(writer, {taught.key: Decision(taught, Status.TAUGHT)}, NOW)
        teaching.reject(writer, "Park", NOW)
        teaching.reject(writer, "Dorf", NOW)
        teaching.undo(writer, "Dorf", Status.REJECTED, NOW)
        writer.dirty.mark(["strom"])
        feed = Source(FEED, SourceKind.FEED, 1800, NOW, NOW, added_every=1800, pending=1)
        writer.feeds.put_source(replace(feed, title="Größere Städte", etag='"1"'))
        writer.feeds.queue_article(FEED, Article(mark_of("2"), "https://example.org/2", None, NOW))
        writer.feeds.set_entry_marks(FEED, [mark_of("1"), mark_of("2")])
        writer.feeds.mark_articles_read([mark_of("1")])
        writer.feeds.put_source(Source(FOLDER, SourceKind.FOLDER, 300, NOW, NOW, configured=True))
        writer.feeds.set_file_stamp(FOLDER, mark_of("energie.txt"), (1, 2, 3))


def anonymous(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid, member.gid, member.uname, member.gname, member.mtime = 0, 0, "", "", int(NOW)
    return member


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("archive", type=Path)
    archive = parser.parse_args().archive
    nouns = map(str.split, SEED.split(","))
    seed = [Lexeme(lemma, NOUN, tuple(classes)) for lemma, *classes in nouns]
    seed += [Lexeme(stem + "ung", NOUN, ("f17",)) for stem in STEMS.split()]
    seed.append(Lexeme("Berlin", NAME, ("name",)))
    with tempfile.TemporaryDirectory() as name, create_store(Path(name, "work"), seed) as store:
        folder = Path(name)
        fill(store)
        settings = replace(load_settings(store.path, None).snapshots, directory=folder / "taken")
        taking.create(store, settings, NOW).path.rename(folder / "snapshot")
        dump_to(store, folder / "dump.jsonl")
        (folder / "store").mkdir()
        store.copy_to(folder / "store")
        make_lock_file(folder / "store")
        with tarfile.open(archive, "x:xz") as tar:
            for part in "store", "snapshot", "dump.jsonl":
                tar.add(folder / part, part, filter=anonymous)


if __name__ == "__main__":
    main()
