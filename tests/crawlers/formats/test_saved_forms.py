"""The examples, saved in every way that people save text, must count as the clean text does."""

import bz2
import csv
import datetime
import gzip
import html
import io
import json
import lzma
import random
import re
import sys
import tarfile
import textwrap
import unicodedata
import zipfile
import zlib
from itertools import pairwise
from pathlib import Path

import pytest

from wortwerk.crawlers.document import Unreadable
from wortwerk.crawlers.feeds import parsing
from wortwerk.crawlers.files import PieceReader, pieces, read_paths
from wortwerk.crawlers.formats import archives
from wortwerk.crawlers.formats.content import Content
from wortwerk.crawlers.formats.markdown import markdown_text
from wortwerk.crawlers.formats.options import ReadOptions
from wortwerk.crawlers.formats.reading import documents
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
    """As XeLaTeX writes it: with gaps between the words, and no spaces."""
    pytest.importorskip("pypdfium2")
    font = "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>"
    lines = [line for text in texts for line in (*wrapped(text), "")]
    pages = []
    for number, start in enumerate(range(0, len(lines) or 1, 50), 1):
        shown = [*lines[start : start + 50], "", str(number)]
        words = (" -300 ".join(f"<{w.encode('cp1252').hex()}>" for w in s.split()) for s in shown)
        drawn = "\n".join(
            f"BT /F 11 Tf 60 {800 - 14 * i} Td [{w}] TJ ET" for i, w in enumerate(words)
        )
        pages += [
            f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents {len(pages) + 4} 0 R"
            f"/Resources<</Font<</F {font}>>>>>>",
            f"<</Length {len(drawn)}>>stream\n{drawn}\nendstream",
        ]
    kids = " ".join(f"{number} 0 R" for number in range(3, len(pages) + 3, 2))
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Count {len(pages) // 2}/Kids[{kids}]>>",
    ]
    body = "".join(f"{n} 0 obj\n{each}\nendobj\n" for n, each in enumerate(objects + pages, 1))
    return f"%PDF-1.4\n{body}trailer<</Root 1 0 R>>\n%%EOF".encode()


def tarred(files):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        for name, data in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return buffer.getvalue()


def zst(data):
    module = "compression.zstd" if sys.version_info >= (3, 14) else "backports.zstd"
    return pytest.importorskip(module).compress(data)


def each(template, texts=PARAGRAPHS):
    return "".join(template.format(html.escape(text)) for text in texts)


ROWS = [{"nr": n, "Lager": "sofort", "Inhalt": text} for n, text in enumerate(PARAGRAPHS)]


def table(delimiter, **dialect):
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=delimiter, **dialect).writerows([ROWS[0], *map(dict.values, ROWS)])
    return buffer.getvalue()


def parquet():
    arrow, buffer = pytest.importorskip("pyarrow"), io.BytesIO()
    pytest.importorskip("pyarrow.parquet").write_table(arrow.Table.from_pylist(ROWS), buffer)
    return buffer.getvalue()


def tei():
    body = each("<p>{}</p>").replace("ftwerk", "ft-<lb/>\n<fw>werk</fw><pb/><fw>Kopf</fw>werk")
    body = body.replace("Baumri", 'Baum\n <lb break="no"/>ri').replace("Ein- ", "Ein-<lb/>")
    body = body.replace("Kabel", "<choice> <sic>Cabel</sic> <corr><hi>K</hi>abel</corr> </choice>")
    return f"<TEI><teiHeader><p>Der Kopf ist kein Text.</p></teiHeader><text>{body}</text></TEI>"


def wiki():
    pytest.importorskip("mwparserfromhell")
    text = "{{Infobox|Art=[[Haus]]}}\n" + TEXT.replace("Ausblick", "== Ausblick ==")
    text = text.replace("Kabel", "[[Draht|''Kabel'']]<ref>Ein Beleg</ref>")
    text += "[[Datei:A.png|mini|Ein Bild]]\n{|\n| Zelle\n|}\n[[Kategorie:Strom]]"
    pages = each("<page><ns>0</ns><revision><text>Alt</text></revision><revision><text>{}", [text])
    talk = "<page><ns>1</ns><revision><text>Das ist nur Gerede.</text></revision></page>"
    return f"<mediawiki>{pages}</text></revision></page>{talk}</mediawiki>"


def warc(*records):
    pytest.importorskip("warcio")
    return b"".join(
        f"WARC/1.0\r\nWARC-Type: {kind}\r\nWARC-Target-URI: http://example.org/\r\n"
        f"WARC-Date: 2024-03-05T10:00:00Z\r\nContent-Length: {len(body.encode())}\r\n\r\n"
        f"{body}\r\n\r\n".encode()
        for kind, body in records
    )


def response(body, status=200, header="Content-Type: text/html"):
    return "response", f"HTTP/1.1 {status} X\r\n{header}\r\n\r\n{body}"


def conllu():
    rows = (
        (f"{n}\t{word}\tLemma" + "\t_" * 7 for n, word in enumerate(text.split(), 1))
        for text in PARAGRAPHS
    )
    return "\n\n".join(map("\n".join, rows))


def odt():
    body = each("<t:p>{}</t:p>").replace(" der ", "<t:s/><t:span>d</t:span>er ")
    body = body.replace("Kabel", "Kabel<o:annotation><t:p>Stimmt das?</t:p></o:annotation>")
    kind = "application/vnd.oasis.opendocument.text"
    return zipped({"mimetype": kind, "content.xml": f"<o:body>{body}</o:body>"})


def epub(**more):
    items = "".join(f'<item id="{n}" href="{n}%20.html" media-type="text/html"/>' for n in "ab")
    chapter = "<html><head><title/></head><body>{}</body></html>"
    files = {
        "mimetype": "application/epub+zip",
        "META-INF/container.xml": '<c><rootfile full-path="x/book.opf"/></c>',
        "x/book.opf": f'<p>{items}<itemref idref="b"/><itemref idref="a"/></p>',
        "x/a .html": chapter.format(each("<aside>{}</aside>", PARAGRAPHS[3:])),
        "x/b .html": chapter.format(each("<p>{}</p>", PARAGRAPHS[:3])),
    }
    return zipped(files | {f"META-INF/{name}.xml": data for name, data in more.items()})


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
    "text.zst": lambda: zst(TEXT.encode()),
    "text.tgz": lambda: gzip.compress(tarred({"./a.md": markdown().encode(), ".a": b"Haus"})),
    "comma.csv": lambda: table(","),
    "excel.csv": lambda: f"sep=;\nListe;;\n;;\n{table(';')}".encode("cp1252"),
    "quoted.csv": lambda: table(";", quoting=csv.QUOTE_ALL),
    "unicode.txt": lambda: table("\t").encode("utf-16"),
    "no-header.tsv": lambda: "".join(f"{n}\t{text}\n" for n, text in enumerate(PARAGRAPHS)),
    "one-column.csv": lambda: "\n".join(["Inhalt", *PARAGRAPHS]),
    "array": lambda: json.dumps(ROWS),
    "strings": lambda: json.dumps(PARAGRAPHS, indent=1),
    "wrapper": lambda: json.dumps({"n": 3, "hits": [{"doc": row} for row in ROWS]}, indent=1),
    "field.jsonl": lambda: "\n".join(map(json.dumps, ROWS)),
    "markup.jsonl": lambda: json.dumps({"text": each("<p>{}</p>").replace("ä", "&auml;")}),
    "escaped.jsonl": lambda: json.dumps({"text": html.escape(each("<p>{}</p>"))}),
    "parquet": parquet,
    "tei": tei,
    "tokens": lambda: "<TEI>" + each("<p><w>{}</w></p>").replace(" ", "</w><w>") + "</TEI>",
    "docbook": lambda: (
        "<book><id>A 7</id>"
        + each("<para>{}</para>").replace("Kabel", "<x>Kabel</x>").replace("ä", "&auml;")
        + "</book>"
    ),
    "wiki": wiki,
    "wet": lambda: warc(("conversion", ENGLISH), ("conversion", "\n".join(PARAGRAPHS))),
    "warc": lambda: warc(
        ("request", "GET / HTTP/1.1\r\n\r\n"),
        response(f"<p>{PARAGRAPHS[1]}", 404),
        response(f"<p>{PARAGRAPHS[1]}", header="Content-Type: text/html\r\nTDM-Reservation: 1"),
        response(page()),
    ),
    "conllu": conllu,
    "odt": odt,
    "epub": epub,
}


def read(path, data, **reading):
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    problems = []
    given = read_paths([str(path)], problems.append, reading=ReadOptions(**reading))
    found = [text for document in given for text in paragraphs(document.text)]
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
    "layers": (
        lambda: zipped(
            {"a": zipped({"a": zipped({"a": zipped({"a": gzip.compress(TEXT.encode())})})})}
        ),
        "nested",
    ),
    "nested-tags": (lambda: f"<html><p>{PARAGRAPHS[1]}</p>{'<div>' * 5000}{TEXT}", "nested"),
    "huge-page": (lambda: pdf([]) + b"stream\n" + zlib.compress(bytes(31_000_000), 1), "PDF page"),
    "open-quotes": (lambda: "a;b\n1;2\n" * 30 + 'a";"b\n' * 20_000, "never close"),
    "cut-zst": (lambda: zst(TEXT.encode())[:-30], "damaged archive"),
    "cut-parquet": (lambda: parquet()[:-30], "damaged Parquet"),
    "drm": (lambda: epub(encryption='<CipherReference URI="x/b%20.html"/>'), "DRM"),
    "xlsx": (lambda: zipped({"[Content_Types].xml": "", "xl/workbook.xml": ""}), "spreadsheet"),
    "xls": (lambda: b"\xd0\xcf\x11\xe0" + bytes(99), "old Office file"),
    "mail": (lambda: f"From: a@example.org\nTo: b@example.org\nSubject: Hallo\n\n{TEXT}", "mail"),
    "rtf": (lambda: "{\\rtf1 Haus}", "RTF"),
    "latex": (lambda: f"% Entwurf\n\\section{{Eins}}\n{TEXT}", "LaTeX"),
    "gettext": (lambda: 'msgid "house"\nmsgstr "Haus"', "gettext"),
    "subtitles": (lambda: "1\n00:00:01,000 --> 00:00:02,000\nHallo", "subtitles"),
    "code": (lambda: "# Das ist die Summe\nx = 1\ny = x + 2\nprint(y)\n", "source code"),
    "log": (lambda: "2024-03-05 10:00:01 pid=7 GET /a?b=1 200\n" * 9, "data or a log"),
    "base64": (lambda: "RGllIEdyw7bDn2UgZGVyIEjDpHVzZXIu\n" * 30, "data"),
    "entities": (lambda: TEXT.replace("ü", "&uuml;").replace("ä", "&auml;"), "HTML entities"),
    "no-prose": (lambda: "nr;Farbe\n1;rot\n2;blau\n", 'one of "nr", "Farbe"'),
    "xml-data": (lambda: "<ware><nr>1</nr><farbe>rot</farbe></ware>", "<nr>, <farbe>"),
    "deep-xml": (lambda: "<TEI>" + "<hi>" * 600, "nested more than 500"),
    "deep-json": (lambda: "[" * 100_000, "nested too deeply"),
    "long-comment": (lambda: "<TEI><!--" + "x " * 5_200_000, "tag or comment of more"),
    "long-header": (lambda: warc() + b"WARC/1.0\r\nX: " + b"x" * 2_000_000, "header of more"),
    "expansion": (
        lambda: f'<!DOCTYPE TEI [<!ENTITY a "{"Haus " * 999}">]><TEI>{"&a;" * 999}</TEI>',
        "entities add more",
    ),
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
    assert read(tmp_path / "a.md", text, for_tagging=True) == ([text], [])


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
    body = f"<rss version='2.0'><channel>{'<item/>' * 10_001}</channel></rss>"
    with pytest.raises(Unreadable, match="more than 10,000 entries"):
        parsing.parse_feed(body.encode(), "https://example.org/")


@pytest.mark.parametrize(
    "text",
    [
        "Von: Anna\nAn: Bernd\nBetreff: Haus\n\nDas Haus ist alt.",
        "<anna> Kommst du heute?\n<bernd> Ja, um 3 < 4.",
        "[1] Das Haus ist alt.\n[2] Der Baum ist neu.",
        "Er kam, sie ging.\nEs regnete, wir blieben.\nSie lachte, er nicht.\n",
        "\tDas Haus ist alt.\n\tDer Baum ist neu.\n\tDie Tür ist zu.\n",
        "\n".join(TEXT.split()),
    ],
)
def test_prose_that_resembles_a_format_stays_text(tmp_path, text):
    assert read(tmp_path / "a.txt", text) == (paragraphs(text), [])


def test_a_named_format_overrides_the_guess(tmp_path):
    assert read(tmp_path / "a.py", "Das Haus ist alt.", format="text") == (
        ["Das Haus ist alt."],
        [],
    )
    assert (
        read(tmp_path / "a.html", gzip.compress(table("|").encode()), format="csv")[0] == PARAGRAPHS
    )


@pytest.mark.parametrize("name", ["comma.csv", "array", "field.jsonl", "parquet"])
def test_a_wrong_field_gets_one_message_that_lists_the_fields(tmp_path, name):
    cause = 'no field "body"; the fields are "nr", "Lager", "Inhalt"'
    assert read(tmp_path / name, FORMS[name](), text_field="body") == ([], [cause])
    found, _ = read(tmp_path / name, FORMS[name](), text_field="lager,Inhalt")
    assert found == [text for paragraph in PARAGRAPHS for text in ("sofort", paragraph)]


def test_a_column_that_fills_late_is_read_and_named(tmp_path):
    rows = [f"Das Haus {n} ist alt.;" for n in range(1500)] + [";Der Baum ist noch jung."]
    (tmp_path / "a.csv").write_text("\n".join(["Haus;Baum", *rows]))
    notes = []
    *_, last = read_paths([str(tmp_path / "a.csv")], pytest.fail, on_note=notes.append)
    assert last.text == "Der Baum ist noch jung."
    assert [note.text for note in notes[-2:]] == [
        'reading the text in "Haus"',
        'also reading the text in "Baum"',
    ]


def test_a_stray_quotation_mark_swallows_no_row(tmp_path):
    texts = ['"Das Haus ist alt.', 'Der Baum ist 3" dick und neu.', '"Ja", sagte er zu ihr.']
    assert read(tmp_path / "a.tsv", "".join(f"7\t{text}\n" for text in texts)) == (texts, [])


def test_a_field_without_markup_stays_as_it_is(tmp_path):
    text = "Müller & Söhne: 3 < 4, <anna> und\nx&copy=1.\n\n  Ende"
    (tmp_path / "a").write_text(json.dumps({"title": PARAGRAPHS[1], "text": text}))
    assert [d.text for d in read_paths([str(tmp_path / "a")], pytest.fail)] == [text]


@pytest.mark.parametrize("name", ["array", "wrapper", "tei", "docbook", "comma.csv", "conllu"])
def test_a_stream_may_be_cut_into_blocks_anywhere(name):
    data, chance = FORMS[name]().encode(), random.Random(1)
    cuts = [0, *sorted(chance.sample(range(2000, len(data)), 300)), len(data)]
    blocks = (data[start:end] for start, end in pairwise(cuts))
    found = documents(Content(name, name, blocks, ReadOptions(), pytest.fail))
    assert [text for document in found for text in paragraphs(document.text)] == PARAGRAPHS


CUT = {
    "json": lambda: json.dumps(ROWS).encode()[:-40],
    "tei": lambda: tei().encode()[:-40],
    "warc": lambda: warc(("conversion", TEXT), ("conversion", TEXT))[:-40],
    "tar": lambda: tarred({"a": TEXT.encode()}).rstrip(b"\0") + bytes(-len(TEXT.encode()) % 512),
}


@pytest.mark.parametrize("name", CUT)
def test_a_file_that_breaks_off_is_named_and_its_start_counts(tmp_path, name):
    found, [cause] = read(tmp_path / "a", CUT[name]())
    assert found[:5] == PARAGRAPHS[:5] and re.match("broken|damaged", cause)


def test_an_external_entity_is_named_and_not_read(tmp_path):
    (tmp_path / "other").write_text("Geheimnis")
    doctype = f'<!DOCTYPE TEI [<!ENTITY x SYSTEM "{tmp_path}/other"><!ENTITY h "Haus">]>'
    found, [cause] = read(tmp_path / "a", f"{doctype}<TEI><p>Das &h; &x; ist alt.</p></TEI>")
    assert found == ["Das Haus ist alt."] and "outside the file" in cause


def test_a_lone_paragraph_keeps_its_divided_word_and_its_footnote_stands_apart(tmp_path):
    text = PARAGRAPHS[1] * 2
    edition = f"<TEI><p>{text} Kraft-<lb/>werk{{}} {text}</p></TEI>"
    whole = f"{text} Kraftwerk {text}"
    assert read(tmp_path / "a", edition.format("")) == ([whole], [])
    assert read(tmp_path / "a", edition.format("<note>So ist es.</note>"))[0] == [
        "So ist es.",
        whole,
    ]


SENTENCE = "Das Haus ist sehr alt."
DATED = {
    "a.jsonl": lambda day: json.dumps({"text": SENTENCE, "date": day}),
    "a.csv": lambda day: f"Date;Inhalt\n{day};{SENTENCE}",
    "tei": lambda day: (
        '<TEI><teiHeader><publicationStmt><date when="2011"/></publicationStmt><sourceDesc>'
        f"<date>{day}</date></sourceDesc></teiHeader><p>{SENTENCE}</p></TEI>"
    ),
    "wiki": lambda day: wiki().replace(
        "</revision></page>", f"<timestamp>{day}</timestamp></revision></page>"
    ),
    "wet": lambda day: warc(("conversion", SENTENCE)).decode().replace("2024-03-05", day),
}


@pytest.mark.parametrize("name", DATED)
def test_a_document_has_its_date_and_an_impossible_one_is_named(tmp_path, name):
    def dates(day, **options):
        (tmp_path / name).write_bytes(DATED[name](day).encode())
        problems = []
        found = read_paths([str(tmp_path / name)], problems.append, reading=ReadOptions(**options))
        return [document.date for document in found], problems

    assert dates("1999-12-31") == ([datetime.date(1999, 12, 31)], [])
    given = datetime.date(2001, 2, 3)
    assert dates("1999-12-31", date=given) == ([given], [])
    found, [problem] = dates("1999-02-31")
    assert found == [None] and "1999-02-31" in problem.cause


def test_another_field_may_hold_the_date(tmp_path):
    (tmp_path / "a").write_text(json.dumps({"text": SENTENCE, "meta": {"am": "5. März 2024"}}))
    options = ReadOptions(date_field="meta.am")
    [document] = read_paths([str(tmp_path / "a")], pytest.fail, reading=options)
    assert document.date == datetime.date(2024, 3, 5)
