"""The examples, saved in every way that people save text, must count as the clean text does."""

import bz2
import gzip
import html
import io
import json
import lzma
import re
import textwrap
import unicodedata
import zipfile
from pathlib import Path

import pytest

from wortwerk.crawlers.document import Unreadable
from wortwerk.crawlers.feeds import parsing
from wortwerk.crawlers.files import PieceReader, pieces, read_paths
from wortwerk.crawlers.formats import archives
from wortwerk.crawlers.formats.detection import ReadOptions
from wortwerk.crawlers.formats.markdown import markdown_text
from wortwerk.grammar.text.paragraphs import paragraphs
from wortwerk.learner.counting.count import count

EXAMPLES = Path(__file__).parents[3] / "examples"
TEXT = "\n".join(path.read_text("utf-8") for path in sorted(EXAMPLES.glob("*.txt")))
TEXT += "\nAusblick\n\nDie Ein- und Ausfuhr meldet das Kraftwerk per E-Mail an das Café.\n"
TEXT = re.sub("[„“]", '"', TEXT)  # not every code page has these
PARAGRAPHS = TEXT.strip().split("\n\n")
ENGLISH = "The council has voted for a plan that is meant to keep the city cool in the summer. "


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def wrapped(paragraph):
    return textwrap.wrap(paragraph, 70, break_on_hyphens=False)


def docx(texts):
    document, buffer = pytest.importorskip("docx").Document(), io.BytesIO()
    for text in texts:
        paragraph = document.add_paragraph(text[:7])
        paragraph.add_run(text[7:]).bold = True
    document.save(buffer)
    return buffer.getvalue()


def pdf(texts):
    pypdf = pytest.importorskip("pypdf")
    from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

    def names(**values):
        return DictionaryObject(
            {
                NameObject(f"/{k}"): NameObject(v) if isinstance(v, str) else v
                for k, v in values.items()
            }
        )

    font = names(Type="/Font", Subtype="/Type1", BaseFont="/Helvetica", Encoding="/WinAnsiEncoding")
    lines = [line for text in texts for line in (*wrapped(text), "")]
    writer, buffer = pypdf.PdfWriter(), io.BytesIO()
    for number, start in enumerate(range(0, len(lines) or 1, 50), 1):
        shown = [*lines[start : start + 50], "", str(number)]
        drawn = (
            f"BT /F 11 Tf 60 {800 - 14 * i} Td <{line.encode('cp1252').hex()}> Tj ET"
            for i, line in enumerate(shown)
            if line
        )
        page, stream = writer.add_blank_page(595, 842), DecodedStreamObject()
        stream.set_data("\n".join(drawn).encode())
        page[NameObject("/Resources")] = names(Font=names(F=font))
        page.replace_contents(stream)
    writer.write(buffer)
    return buffer.getvalue()


def markdown():
    body = "\n\n".join(PARAGRAPHS[1:]).replace("Kabel", "[Kabel](https://example.org/a_(b))")
    body = body.replace("Baumrigole ", "**Baumrigole** ").replace(" Garage ", " _Garage_ ")
    return f"---\ntitle: Probe\n---\n# {PARAGRAPHS[0]}\n\n```\nprint(Haus)\n```\n\n> {body}"


def page():
    body = "".join(f"<p>{html.escape(text)}</p>" for text in PARAGRAPHS[1:])
    return f"<html><body><article><h1>{PARAGRAPHS[0]}</h1>{body}</article></body></html>"


ENCODINGS = "utf-8-sig utf-16 utf-16-le utf-16-be cp1252 latin-1 iso8859-15 cp850 mac-roman"
FORMS = {
    **{f"{name}.txt": lambda name=name: TEXT.encode(name) for name in ENCODINGS.split()},
    "decomposed.txt": lambda: unicodedata.normalize("NFD", TEXT),
    "mojibake.txt": lambda: TEXT.encode().decode("cp1252"),
    "mojibake-latin.txt": lambda: TEXT.encode().decode("latin-1"),
    "mojibake-mac.txt": lambda: TEXT.encode().decode("mac-roman"),
    "mojibake-twice.txt": lambda: TEXT.encode().decode("cp1252").encode().decode("cp1252"),
    "bad-byte.txt": lambda: TEXT.encode().replace(b"Kabel", b"Ka\xffbel"),
    "coloured.txt": lambda: TEXT.replace("Kabel", "\x1b[32mKabel\x1b[0m"),
    "crlf.txt": lambda: TEXT.replace("\n", "\r\n"),
    "cr.txt": lambda: TEXT.replace("\n", "\r"),
    "wrapped.txt": lambda: "\n\n".join("\n".join(wrapped(text)) for text in PARAGRAPHS),
    "divided.txt": lambda: (
        TEXT.replace("ftwerk", "ft-\nwerk").replace("E-", "E-\n").replace("Ein- ", "Ein-\n")
    ),
    "invisible.txt": lambda: (
        TEXT.replace("ftw", "ft\xadw").replace("mri", "m\u200bri").replace(" der ", " der\xa0")
    ),
    "ligatures.txt": lambda: TEXT.replace("fl", "ﬂ").replace("fi", "ﬁ").replace("sch", "ſch"),
    "text.MD": markdown,
    "text.HTML": page,
    "cp850.html": lambda: page().encode("cp850"),
    "text.jsonl": lambda: "\n".join(json.dumps({"text": text}) for text in PARAGRAPHS),
    "text.DOCX": lambda: docx(PARAGRAPHS),
    "text.PDF": lambda: pdf(PARAGRAPHS),
    "Größe und Maß.TXT.GZ": lambda: gzip.compress(TEXT.encode()),
    "text.md.bz2": lambda: bz2.compress(markdown().encode()),
    "text.xz": lambda: lzma.compress(TEXT.encode("utf-16")),
    "text.ZIP": lambda: zipped({"ä/a.md": markdown(), "__MACOSX/._a": b"\0\5\0\0"}),
    "docx.zip": lambda: zipped({"a.docx": docx(PARAGRAPHS)}),
}


def read(path, data, **reading):
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    problems = []
    documents = read_paths([str(path)], problems.append, reading=ReadOptions(**reading))
    found = [text for document in documents for text in paragraphs(document.text)]
    return found, [problem.cause for problem in problems]


def counts(texts):
    tally = count([texts])
    return (
        tally.words,
        tally.types,
        [c.tolist() for c in (tally.tf, tally.cf, tally.ssf)],
    )


@pytest.mark.parametrize("name", FORMS)
def test_the_same_text_gives_the_same_counts(tmp_path, name):
    found, problems = read(tmp_path / name, FORMS[name]())
    assert (found, problems) == (PARAGRAPHS, [])
    assert counts(found) == counts(PARAGRAPHS)


@pytest.mark.parametrize("encoding", ["cp1252", "iso8859-15", "cp850", "mac-roman"])
@pytest.mark.parametrize("text", ["Die Größe", "Zu Fuß über Äcker", "Die Bäume", "Das Öl für 5 €"])
def test_a_few_umlauts_tell_the_code_page(tmp_path, encoding, text):
    text = text.replace("€", "Euro") if encoding == "cp850" else text
    assert read(tmp_path / "a", text.encode(encoding)) == ([text], [])


def test_an_ambiguous_encoding_names_the_flag_that_settles_it(tmp_path):
    data = "Das ist ähnlich.".encode("cp850")  # or: Das ist „hnlich.
    found, [cause] = read(tmp_path / "a", data)
    assert not found and "ambiguous" in cause and "--encoding" in cause
    assert read(tmp_path / "a", data, encoding="cp850") == (["Das ist ähnlich."], [])


@pytest.mark.parametrize("change", [str.lower, str.upper])
def test_text_without_letter_case_says_nothing_about_nouns(change):
    assert "balkonkraftwerk" in count([PARAGRAPHS]).types
    assert "balkonkraftwerk" not in count([list(map(change, PARAGRAPHS))]).types


REFUSED = {
    "blank": (lambda: " \n\n", "empty"),
    "english": (lambda: ENGLISH * 3, "another language"),
    "english-lines": (lambda: json.dumps({"text": ENGLISH}), "another language"),
    "russian": (lambda: "Совет принял новый план.", "another language"),
    "scan": (lambda: pdf([]), "scanned"),
    "blank-docx": (lambda: docx([]), "empty"),
    "cut-zip": (lambda: zipped({"a": TEXT})[:-30], "damaged archive"),
    "cut-bz2": (lambda: bz2.compress(TEXT.encode())[:-30], "damaged archive"),
    "layers": (lambda: zipped({"a": zipped({"a": zipped({"a": zipped({"a": TEXT})})})}), "nested"),
    "nested-tags": (lambda: f"<html><p>{PARAGRAPHS[1]}</p>{'<div>' * 5000}{TEXT}", "nested"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_refused_file_says_why_and_adds_nothing(tmp_path, name):
    make, expected = REFUSED[name]
    found, [cause] = read(tmp_path / "a", make())
    assert not found and expected in cause


@pytest.mark.parametrize(
    "text", ["Balkonkraftwerk", "Haus Maus Baum", "The Who in Berlin", "Er las „Ä“."]
)
def test_a_snippet_is_read(tmp_path, text):
    assert read(tmp_path / "a", text) == ([text], [])


def test_a_mostly_german_file_loses_nothing_however_it_starts(tmp_path):
    texts = [ENGLISH * 4000, *[TEXT] * 200]
    path = tmp_path / "a.jsonl"
    found, problems = read(
        path, "\n".join(json.dumps({"body": t}) for t in texts), text_field="body"
    )
    assert (found, problems) == ([p for text in texts for p in paragraphs(text)], [])
    cut = pieces([str(path)], 100_000, pytest.fail, ReadOptions(text_field="body"))
    assert [d.text for piece in cut for d in PieceReader(piece, pytest.fail)] == texts


def test_text_to_be_tagged_stays_as_it_is(tmp_path):
    text = f"# {ENGLISH}*Yes*"
    assert read(tmp_path / "a.md", text, verbatim=True) == ([text], [])


def test_markdown_keeps_gender_stars_and_dates():
    text = "Die Leser*innen und Autor_innen sahen am\n14. März die Lehrer*innen."
    assert markdown_text(text) == text


@pytest.mark.parametrize(
    "pack", [gzip.compress, bz2.compress, lzma.compress, lambda d: zipped({"a": d})]
)
def test_an_archive_may_not_grow_without_bound(tmp_path, monkeypatch, pack):
    monkeypatch.setattr(archives, "FREE_BYTES", 100_000)
    found, [cause] = read(tmp_path / "a", pack(b"Haus " * 100_000))
    assert not found and "unpacks to over 100,000 bytes" in cause


def test_a_feed_may_not_have_endless_entries():
    body = f"<rss version='2.0'><channel>{'<item/>' * (parsing.MOST_ENTRIES + 1)}</channel></rss>"
    with pytest.raises(Unreadable, match="more than 10,000 entries"):
        parsing.parse_feed(body.encode(), "https://example.org/")
