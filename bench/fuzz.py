"""Fuzz wortwerk's own parsers for a bounded time. It needs `pip install atheris`.

    python bench/fuzz.py [--seconds 15] [TARGET...]

A fault stops its target and leaves the input as TARGET-crash-... in the current folder.
"""

import argparse
import subprocess
import sys
import tempfile
from contextlib import suppress
from importlib import import_module
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["wortwerk"]):
    from wortwerk.analysis.tagger import conllu
    from wortwerk.crawlers import dates, decoding
    from wortwerk.crawlers.formats import reading
    from wortwerk.crawlers.formats.content import Content
    from wortwerk.crawlers.formats.options import FORMATS, ReadOptions
    from wortwerk.grammar.inflection import forms
    from wortwerk.grammar.seed import fullforms, seed_table
    from wortwerk.grammar.seed.induction import induce
    from wortwerk.grammar.text.paragraphs import paragraphs
    from wortwerk.grammar.text.sentences import sentences
    from wortwerk.grammar.text.tokens import TokenKind, tokenize, word_type

    for module in FORMATS.values():  # they are otherwise imported late, and not instrumented
        import_module(f"wortwerk.crawlers.formats.{module}")

MAX_INPUT_BYTES = 2048
SLOW_SECONDS = 5  # for one input of that size, this is a runaway
TEXT = "„Dr. Groß' 3. Kraft-\r\nwerk“, z.B. Ein- und Leser:innen.\n\nwww.a.de a@b.de 3,5 ſ ﬁ\u00ad!"


def text_of(data: bytes) -> str:
    return data.decode("utf-8", "ignore")


def fuzz_tokenizer(data: bytes) -> None:
    text = text_of(data)
    tokens = tokenize(text)
    assert "".join(token.text for token in tokens) == "".join(text.split())
    assert all(text.startswith(token.text, token.offset) for token in tokens)
    assert all(word_type(token.text) for token in tokens if token.kind is TokenKind.WORD)
    assert [token for sentence in sentences(text) for token in sentence] == tokens


def fuzz_paragraphs(data: bytes) -> None:
    for paragraph in paragraphs(text_of(data)):
        assert paragraph and paragraph == " ".join(paragraph.split())


def fuzz_decoder(data: bytes) -> None:
    cut = data[-1] if data else 0
    with suppress(decoding.Unreadable):
        text = "".join(decoding.decode(filter(None, [data[:cut], data[cut:]])))
        assert b"\r" not in text.encode()  # nor a lone surrogate, which would not encode
    with suppress(decoding.Unreadable):
        decoding.decode_page(data).encode()


def fuzz_files(data: bytes) -> None:
    content = Content("a", "a", iter([data]), ReadOptions(), lambda _: None, lambda _: None)
    with suppress(decoding.Unreadable):
        for document in reading.documents(content):
            assert document.text.encode() and document.identifier.encode()


def fuzz_dates(data: bytes) -> None:
    with suppress(dates.BadDate):
        day = dates.parse_date(text_of(data))
        assert dates.parse_date(day.isoformat()) == day


def fuzz_fullforms(data: bytes) -> None:
    with suppress(fullforms.TableError):
        assert all(map(forms, induce(fullforms.read_rows(text_of(data).split("\n"))).lexemes))


def fuzz_seed_table(data: bytes) -> None:
    with suppress(fullforms.TableError):
        lexemes = list(seed_table.checked_lines(text_of(data).split("\n")))
        assert all(map(forms, lexemes))
        assert list(seed_table.checked_lines(seed_table.to_lines(lexemes))) == lexemes


def fuzz_conllu(data: bytes) -> None:
    conllu.looks_like_conllu(text := text_of(data))
    read = list(conllu.read_sentences(text.split("\n")))
    again = conllu.read_sentences(line for sentence in read for line in sentence.lines())
    assert [sentence.lines() for sentence in again] == [sentence.lines() for sentence in read]
    for sentence in read:
        conllu.sentence_record(sentence)


TABLE = "form\tlemma\tupos\tfeats\nHaus\tHaus\tNOUN\tCase=Nom|Gender=Neut|Number=Sing\n"
TABLE += "Häuser\tHaus\tNOUN\tCase=Nom|Gender=Neut|Number=Plur\nUlm\tUlm\tPROPN\t_\n"
SEED = f"{seed_table.HEADER}\nHaus\tNOUN\tn22\t3\nHitze\tNOUN\tf:-:none\t0\nUlm\tPROPN\tname\t1\n"
CONLLU = "# text = im\n1-2\tim\n1\tin\tin\tADP\t_\tCase=Dat|A=b\t_\t_\t_\t_\n2.1\tdem\n\n"
ENCODINGS = ("utf-8-sig", "utf-16", "cp1252", "cp850", "mac-roman")
PROSE = "Das Haus ist sehr alt."
TABLES = [
    f'sep=;\nListe\nnr;Text;date\n1;"{PROSE}\n""a""";1.2.2020\n',
    f"a\tb\tc\n1\t2\t{PROSE}\n" * 3,
]
JSON = [
    f'[{{"a": ["{PROSE}"], "id": 1}}, [2]]',
    f'{{"text": "<p>&auml; {PROSE}"}}\n',
    f'{{\n"a": [{{"b": "{PROSE}"}}], "c": {{}}}}',
]
XML = [
    '<!DOCTYPE TEI [<!ENTITY a "b">]><TEI><teiHeader><sourceDesc><date when="1800"/></sourceDesc>'
    '</teiHeader><p>a-<lb break="no"/>b<note>&a;<p>c</p></note><w>d</w><choice/></p></TEI>',
    f"<r><x><y>{PROSE}</y> a</x><para>b<fn><z>c</z></fn></para></r>",
    "<mediawiki><page><text>== a ==\n* [[b|c]] {{d}} &amp;auml;</text></page></mediawiki>",
]
ROW = "\tHaus" + "\t_" * 8 + "\n"
CORPORA = [
    f"# newpar\n1-2{ROW}1{ROW}2{ROW}\n# text = {PROSE}\n1{ROW}",
    f"WARC/1.0\r\nWARC-Type: conversion\r\nContent-Length: {len(PROSE)}\r\n\r\n{PROSE}\r\n\r\n",
]
TARGETS = {
    "tables": (fuzz_files, list(map(str.encode, TABLES))),
    "json": (fuzz_files, list(map(str.encode, JSON))),
    "xml": (fuzz_files, list(map(str.encode, XML))),
    "corpora": (fuzz_files, list(map(str.encode, CORPORA))),
    "dates": (
        fuzz_dates,
        [b"2024-03-05T10:00", b"5.3.24", b"Tue, 05 Mar 2024 10:00", b"1709640000"],
    ),
    "tokenizer": (fuzz_tokenizer, [TEXT.encode()]),
    "paragraphs": (fuzz_paragraphs, [TEXT.encode()]),
    "decoder": (fuzz_decoder, [f"<meta charset={e}>{TEXT}".encode(e, "ignore") for e in ENCODINGS]),
    "fullforms": (fuzz_fullforms, [TABLE.encode()]),
    "seed_table": (fuzz_seed_table, [SEED.encode()]),
    "conllu": (fuzz_conllu, [CONLLU.encode()]),
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", nargs="*", metavar="TARGET", help=", ".join(TARGETS))
    parser.add_argument("--seconds", type=int, default=15, help="for each target")
    parser.add_argument("--corpus", help=argparse.SUPPRESS)  # set in a target's own process
    args = parser.parse_args()
    if unknown := set(args.targets) - set(TARGETS):
        parser.error(f"unknown target {min(unknown)}")
    if args.corpus:
        [name] = args.targets
        limits = [f"-max_total_time={args.seconds}", f"-max_len={MAX_INPUT_BYTES}"]
        limits += [f"-timeout={SLOW_SECONDS}", f"-artifact_prefix={name}-"]
        atheris.Setup([sys.argv[0], args.corpus, *limits], TARGETS[name][0])
        atheris.Fuzz()  # ends the process
    failed = False
    for name in args.targets or TARGETS:
        with tempfile.TemporaryDirectory() as corpus:
            for number, sample in enumerate(TARGETS[name][1]):
                Path(corpus, str(number)).write_bytes(sample)
            line = [sys.executable, __file__, name, f"--seconds={args.seconds}", "--corpus", corpus]
            run = subprocess.run(line, capture_output=True, text=True, errors="replace")
        report = run.stderr.splitlines()[-(8 if run.returncode else 1) :]
        print(f"{name}: {run.stdout}" + "\n".join(report), flush=True)
        failed |= run.returncode != 0
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
