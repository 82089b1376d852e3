"""Detecting a file's format from its bytes and its name, and reading its documents."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import PurePath

from ..decoding import decode
from ..document import Document, Problem, Unreadable
from ..http.errors import FetchError
from ..prose.screening import NO_GERMAN_TEXT, screened
from . import archives
from .docx import DOCX_BODY, docx_text
from .json_lines import json_documents, looks_like_json_lines
from .markdown import markdown_text
from .pdf import pdf_text
from .plain import looks_like_html, text_documents

EMPTY = "it is empty"
MOST_MARKUP_CHARACTERS = 50_000_000  # HTML and Markdown are parsed whole

_JSON_LINES_SUFFIXES = {".jsonl", ".ndjson"}
_HTML_SUFFIXES = {".html", ".htm", ".xhtml"}
_MARKDOWN_SUFFIXES = {".md", ".markdown"}


@dataclass(frozen=True, slots=True)
class ReadOptions:
    encoding: str | None = None  # of text that is neither marked nor UTF-8
    text_field: str = "text"  # of JSON Lines
    verbatim: bool = False  # skip the check for German, and keep Markdown's marks


DEFAULT_OPTIONS = ReadOptions()


@dataclass(frozen=True, slots=True)
class Content:
    """A file, or a member of an archive."""

    location: str  # for messages
    source: str  # for the store
    options: ReadOptions
    on_problem: Callable[[Problem], None]
    growth: archives.Growth

    def documents(self, blocks: Iterator[bytes], layer: int = 0) -> Iterator[Document]:
        if layer > archives.MOST_LAYERS:
            raise archives.TooPacked(f"archives nested more than {archives.MOST_LAYERS} deep")
        head = next(blocks, b"")
        blocks = chain([head], blocks)
        if opener := archives.unpacker(head):
            yield from self.documents(archives.unpacked(blocks, opener, self.growth), layer + 1)
        elif archives.is_zip(head):
            yield from self._zipped(blocks, layer + 1)
        elif head.startswith(b"%PDF-"):
            with archives.seekable(blocks) as file:
                yield from self._prose([pdf_text(file)])
        elif head[257:262] == b"ustar" and b"\0" in head[:257]:
            raise Unreadable("a tar archive; unpack it first")
        else:
            yield from self._decoded(decode(blocks, self.options.encoding))

    def _zipped(self, blocks: Iterator[bytes], layer: int) -> Iterator[Document]:
        with archives.seekable(blocks) as file, archives.open_zip(file, self.growth) as archive:
            names = archive.namelist()
            if DOCX_BODY in names:
                yield from self._prose([docx_text(archive, file)])
                return
            if "[Content_Types].xml" in names or "mimetype" in names:
                raise Unreadable("an office file or e-book; save it as docx, PDF or text")
            members = list(archives.members(archive))
            if not members:
                raise Unreadable(EMPTY)
            for name, content in members:
                location = f"{self.location}/{name}"
                member = replace(self, location=location, source=f"{self.source}/{name}")
                try:
                    yield from member.documents(content, layer)
                except archives.TooPacked:
                    raise
                except Unreadable as error:
                    self.on_problem(Problem(location, str(error)))

    def _decoded(self, texts: Iterator[str]) -> Iterator[Document]:
        start = next(texts, "")
        if not start.strip():
            start = next((text for text in texts if text.strip()), "")
        if not start:
            raise Unreadable(EMPTY)
        texts, suffixes = chain([start], texts), _suffixes(self.location)
        if is_json_lines(self.location, start):
            field = self.options.text_field
            found = json_documents(texts, self.source, self.location, self.on_problem, field)
            return found if self.options.verbatim else screened(found)
        if suffixes & _HTML_SUFFIXES or looks_like_html(start):
            return self._prose([_main_text(_whole(texts, "HTML"), self.location)])
        if suffixes & _MARKDOWN_SUFFIXES and not self.options.verbatim:
            if not (text := markdown_text(_whole(texts, "Markdown"))).strip():
                raise Unreadable(NO_GERMAN_TEXT)
            return self._prose([text])
        return self._prose(texts)

    def _prose(self, texts: Iterable[str]) -> Iterator[Document]:
        found = text_documents(texts, self.source, self.source)
        return found if self.options.verbatim else screened(found)


def is_json_lines(name: str, start: str) -> bool:
    return bool(_suffixes(name) & _JSON_LINES_SUFFIXES) or looks_like_json_lines(start)


def _suffixes(name: str) -> set[str]:
    return {suffix.lower() for suffix in PurePath(name).suffixes[-2:]}


def _whole(texts: Iterable[str], kind: str) -> str:
    pieces, length = [], 0
    for text in texts:
        pieces.append(text)
        length += len(text)
        if length > MOST_MARKUP_CHARACTERS:
            raise Unreadable(f"{kind} longer than {MOST_MARKUP_CHARACTERS:,} characters")
    return "".join(pieces)


def _main_text(html: str, location: str) -> str:
    from ..prose.pages import html_text  # trafilatura is slow to import

    try:
        main_text = html_text(html, location, saved=True)
    except FetchError as error:
        raise Unreadable(error.cause) from error
    if not main_text:
        raise Unreadable(NO_GERMAN_TEXT)
    return main_text
