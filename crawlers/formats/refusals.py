"""Naming the formats that have no reader. Counted as text, they would teach wrong words."""

import re

from ..document import Unreadable

_OVERRIDE = "--format text reads it as it is"
_BINARY = {
    rb"\xd0\xcf\x11\xe0": "an old Office file (doc, xls, ppt or msg); save it as docx, CSV or text",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*": "a picture; run text recognition (OCR) first",
    rb"7z\xbc\xaf|Rar!\x1a|!<arch>\n": "a 7z, RAR or ar archive; unpack it first",
    rb"SQLite format 3\0": "an SQLite database; export a table as CSV",
    rb"ARROW1\0|Obj\x01": "an Arrow or Avro table; save it as Parquet",
    rb"\xde\x12\x04\x95|\x95\x04\x12\xde": "a compiled gettext catalogue",
    rb"(?s).{60}BOOKMOBI": "a Kindle e-book; convert it to EPUB",
}
_MAIL_HEADER = r"(?:From|To|Subject|Date|Received|Return-Path|Message-ID|MIME-Version|Delivered-To)"
_HEADER_LINES = r"(?:[\w-]++:.*+\n|[ \t].*+\n){0,200}?"
# A format's name, its suffixes, and what gives it away in the start of a file.
_KINDS = (
    (
        "mail (eml or mbox)",
        "eml mbox mbx mht mhtml",
        rf"\A(?:From \S+ .*\n)?(?:{_HEADER_LINES}(?i:{_MAIL_HEADER}):.*\n){{3}}",
    ),
    ("RTF", "rtf", r"\A\s*\{\\rtf"),
    (
        "LaTeX",
        "tex ltx sty cls",
        r"^ *\\(?:documentclass|usepackage|begin|chapter|(?:sub)*section)\*?[\[{]",
    ),
    ("BibTeX", "bib", r"^@[a-zA-Z]+\{[^\s,]+,$"),
    ("a gettext catalogue", "po pot", r'^msgid ".*\n(?:".*\n){0,200}+msg(?:str|id_plural)'),
    ("subtitles (SRT or WebVTT)", "srt vtt ass ssa", r"^[\d:]{5,8}[,.]\d{3} --> \d"),
    ("a calendar or an address book", "ics vcf", r"\ABEGIN:V(?:CALENDAR|CARD)"),
    ("PostScript", "ps eps", r"\A%!PS"),
    ("a manual page (roff)", "man roff", r"^\.(?:TH|SH|Dd) "),
    ("a patch", "diff patch", r"^@@ -\d+(?:,\d+)? \+\d"),
    ("reStructuredText or AsciiDoc", "rst adoc asciidoc", r"^\.\. [a-z-]+::"),
    ("wikitext outside a dump", "wiki mediawiki", r"\[\[(?:Kategorie|Datei):|\{\{Infobox"),
    ("a configuration file", "yaml yml toml ini cfg conf properties", r"\A%YAML"),
    (
        "source code",
        "py js mjs ts tsx jsx java kt c h cc cpp hpp cs go rs rb php pl sh bat ps1 sql css scss"
        " swift lua vue",
        r"\A(?:#! ?/|/\*|\"{3})|\A<\?php|^(?:#include [<\"]|(?:INSERT INTO|CREATE TABLE) \S+ )",
    ),
)
_SIGNS_WITHIN = 2000  # characters; further on, a manual may quote any of these
_ESCAPED_UMLAUTS = {
    "HTML entities": r"&(?:[aouAOU]uml|szlig|#2(?:28|46|52|23));",
    "quoted-printable": r"=C3=[89AB][0-9A-F]|[a-z]=(?:E4|F6|FC|DF)",
    "backslash escapes": r"\\u00[c-fC-F][4-6cfCF]|\\xc3\\x|\\'[ef][46c]|\\\"\{?[aou]",
    "LaTeX's shorthands": r'(?<=[a-zA-Z])"[aou](?=[a-z])',
}
_FEWEST_SIGNS = 3
_CODE_LINE = re.compile(
    r"[{}]\s*$|[)\]];\s*$|^\s*[\w.\[\]\"'$-]+ ?[-+:]?= ?\S|^\s*[\w.]+\(.*\)\s*$"
    r"|^\s*(?:def|class|import|from|return|function|var|const|if|for|else|elif)\b(?! [A-ZÄÖÜ])"
)
_TAG = re.compile(r"</[a-zA-Z][\w:]*>|<br ?/?>|\{\{|\[\[")
_LETTER = re.compile(r"[^\W\d_]")
# A word between signs of punctuation. Signs beyond ASCII may be mojibake or accents.
_WORD = re.compile(r"(?!.*=)[\W_]*+[^\d\\=<>{}\[\]|@_$%+;,\"(]{1,60}[\W_\d]*+")
_FEWEST_TOKENS = 20  # a snippet passes
_MOST_TOKENS = 3000
_MOST_CODE_LINES = 0.4  # a manual with many listings has a tenth
_MOST_TAGS_A_TOKEN = 0.03
_LEAST_WORDS = 0.5  # of the tokens with a letter or digit; prose has nine tenths
_LONGEST_LINE = 500  # of code; this also bounds the patterns' cost
_MEAN_TOKEN_CHARACTERS = 40


def check_bytes(head: bytes) -> None:
    for magic, cause in _BINARY.items():
        if re.match(magic, head):
            raise Unreadable(cause)


def check_kind(sample: str, suffix: str) -> None:
    """Raise Unreadable if a text is in a known format that has no reader."""
    start = sample[:_SIGNS_WITHIN]
    for name, suffixes, sign in _KINDS:
        if suffix[1:] in suffixes.split() or re.search(sign, start, re.M):
            raise Unreadable(f"{name}, which is not read; convert it to text ({_OVERRIDE})")


def check_prose(sample: str) -> None:
    """Raise Unreadable if a text does not pass for prose, or for a list of words."""
    if flaw := _flaw(sample):
        raise Unreadable(f"not prose, but {flaw}; --format names its format ({_OVERRIDE})")


def _flaw(sample: str) -> str | None:
    umlauts = sum(map(sample.count, "äöüß"))
    for name, pattern in _ESCAPED_UMLAUTS.items():
        if len(re.findall(pattern, sample)) >= max(_FEWEST_SIGNS, umlauts):
            return f"text with its umlauts in {name}"
    tokens = sample.split()[:_MOST_TOKENS]
    if len(_TAG.findall(sample)) >= max(_FEWEST_SIGNS, _MOST_TAGS_A_TOKEN * sample.count(" ")):
        return "text with markup"
    lines = [line for line in sample.split("\n") if line.strip()]
    code = sum(len(line) < _LONGEST_LINE and bool(_CODE_LINE.search(line)) for line in lines)
    if code >= max(_FEWEST_SIGNS, _MOST_CODE_LINES * len(lines)):
        return "source code or settings"
    tokens = [token for token in tokens if any(map(str.isalnum, token))]
    if len(tokens) < _FEWEST_TOKENS and len(sample) < _FEWEST_TOKENS * _MEAN_TOKEN_CHARACTERS:
        return None
    words = sum(
        len(token) < _LONGEST_LINE and bool(_LETTER.search(token) and _WORD.fullmatch(token))
        for token in tokens
    )
    return "data or a log" if words < _LEAST_WORDS * len(tokens) else None
