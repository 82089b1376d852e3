"""Telling a file's format from its bytes and its name."""

import re
import zipfile
from pathlib import PurePath

from ..document import Unreadable
from . import refusals
from .archives import zip_blocks
from .content import Content
from .plain import looks_like_html
from .tables import looks_like_table

_MAGIC = {rb"%PDF-": "pdf", rb"PAR1[\x00-\x1f]": "parquet", rb"WARC/[01]\.\d+\r?\n": "warc"}
_PACKED_SUFFIX = re.compile(r"(?:\.(?:gz|bz2|xz|zst|zstd))+$")
_SUFFIXES = {
    ".jsonl": "jsonl",
    ".ndjson": "jsonl",
    ".html": "html",
    ".htm": "html",
    ".xhtml": "html",
    ".md": "markdown",
    ".markdown": "markdown",
    ".csv": "csv",
    ".tsv": "tsv",
    ".conllu": "conllu",
}
_MEDIA_TYPES = {b"application/epub+zip": "epub", b"application/vnd.oasis.opendocument.text": "odt"}

_OBJECT = re.compile(r'\s*\{\s*"')
_ARRAY = re.compile(r'\s*\[\s*(?:[{\[]\s*["{}\[]|"(?:[^"\\\n]|\\.)*+"\s*(?:,\s*"|\]\s*$))')
_TEXT_OR_RECORDS = re.compile(r'"text"\s*:|(:\s*\[\s*\{)')
_CONLLU = re.compile(r"\s*(?:#[^\n]*\n\s*)*+1(?:-[0-9]+)?(?:\t[^\t\n]*){9}\n[0-9]+[-.\t]")
_ROOT = re.compile(
    r"\s*+(?P<prolog>(?:(?><\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)\s*+)*+)"
    r"<(?:[\w.-]+:)?(?P<name>[^\W\d][\w.-]*)(?:\s+[\w:.-]+\s*=|\s*/?>)",
    re.S,
)
_ROOTS = {"tei": "tei", "tei.2": "tei", "teicorpus": "tei", "mediawiki": "mediawiki"}
_HTML_FRAGMENT = re.compile(r"p|div|h[1-6]|[ou]l|table|main|span|meta|a|b|i|em|strong|br")


def format_of(content: Content) -> str:
    """Return the name of an unpacked file's format. Raises Unreadable for one without a reader."""
    options = content.options
    if options.format:
        return options.format
    for magic, name in _MAGIC.items():
        if re.match(magic, content.head):
            return name
    refusals.check_bytes(content.head)
    if options.verbatim:
        return "text"
    suffix = _suffix(content.location)
    if (named := _SUFFIXES.get(suffix)) in ("jsonl", "html"):
        return named
    if found := _json_format(content.start, suffix) or _markup_format(content.sample, suffix):
        return found
    if _CONLLU.match(content.sample):
        return "conllu"
    if named:
        return named
    refusals.check_kind(content.sample, suffix)
    if looks_like_table(content.sample):
        return "csv"
    if not options.for_tagging:
        refusals.check_prose(content.sample)
    return "text"


def zipped_format(archive: zipfile.ZipFile) -> str | None:
    """Return the format of a document that is a zip file, or None for a mere archive."""
    names = archive.namelist()
    if "word/document.xml" in names:
        return "docx"
    media_type = next(zip_blocks(archive, "mimetype"), b"").strip() if "mimetype" in names else b""
    if found := _MEDIA_TYPES.get(media_type.removesuffix(b"-template")):
        return found
    if b"spreadsheet" in media_type or any(name.startswith("xl/") for name in names):
        raise Unreadable("a spreadsheet (xlsx or ods); save it as CSV")
    if b"presentation" in media_type or "ppt/presentation.xml" in names:
        raise Unreadable("a presentation (pptx or odp); save it as PDF")
    if media_type or "[Content_Types].xml" in names:
        raise Unreadable("an office file; save it as docx, ODT, PDF or text")
    return None


def _suffix(location: str) -> str:
    is_address = location.startswith(("http://", "https://"))
    name = location.partition("?")[0] if is_address else location
    suffix = PurePath(_PACKED_SUFFIX.sub("", name.lower())).suffix
    return "" if is_address and suffix not in _SUFFIXES else suffix  # .php may serve anything


def _json_format(start: str, suffix: str) -> str | None:
    if not _OBJECT.match(start):
        return "json" if suffix == ".json" or _ARRAY.match(start) else None
    first, _, rest = start.strip().partition("\n")
    if rest:
        return "jsonl" if first.rstrip().endswith("}") or rest.startswith('{"') else "json"
    found = _TEXT_OR_RECORDS.search(first)  # one long line: a record, or a wrapper of records
    return "json" if found and found[1] and suffix == ".json" else "jsonl"


def _markup_format(sample: str, suffix: str) -> str | None:
    if looks_like_html(sample):
        return "html"
    if _SUFFIXES.get(suffix) == "markdown":  # it may start with a tag
        return None
    if not (root := _ROOT.match(sample)):
        return "xml" if sample.lstrip().startswith("<?xml") else None
    name = root["name"].lower()
    if name in _ROOTS:
        return _ROOTS[name]
    if root["prolog"] or suffix == ".xml":
        return "xml"
    if _HTML_FRAGMENT.fullmatch(name):
        return "html"
    return "xml" if "</" in sample else None  # a chat starts with <anna>, and closes nothing
