"""`ingest --preview`: how each file would be read. No store is opened."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field

from ..crawlers.document import Document, Note, Problem, Topic
from ..crawlers.files import file_names, read_paths
from ..crawlers.formats.options import ReadOptions
from ..crawlers.http.policy import CrawlPolicy
from ..crawlers.http.urls import is_url
from ..grammar.text.paragraphs import paragraphs
from . import exits
from .terminal import say, say_json, warn

PARAGRAPHS = 5
_SHOWN_CHARACTERS = 500  # of a paragraph, in the terminal


@dataclass
class _Reading:
    location: str
    format: str | None = None
    encoding: str | None = None  # None for a binary format
    notes: list[str] = field(default_factory=list)
    paragraphs: list[str] = field(default_factory=list)


class Preview:
    def __init__(self, as_json: bool) -> None:
        self._as_json = as_json
        self._status = exits.DONE
        self._readings: dict[str, _Reading] = {}  # an archive has one for each member
        self._current = _Reading("")

    def run(self, paths: Sequence[str], policy: CrawlPolicy, options: ReadOptions) -> int:
        for path in paths:
            if is_url(path):
                from ..crawlers.downloads import read_urls  # httpx is slow to import

                self._show(read_urls([path], policy, self._report, options, self._note))
            else:
                for name in file_names([path], self._report):
                    self._show(read_paths([name], self._report, None, options, self._note))
        return self._status

    def _show(self, documents: Iterator[Document]) -> None:
        room = PARAGRAPHS
        for document in documents:
            found = paragraphs(document.text)[:room]
            self._current.paragraphs += found
            room -= len(found)
            if not room:
                break
        for reading in self._readings.values():
            if reading.format and self._as_json:
                say_json(asdict(reading))
            elif reading.format:
                _say(reading)
        self._readings.clear()

    def _note(self, note: Note) -> None:
        reading = self._readings.setdefault(note.location, _Reading(note.location))
        if note.topic is Topic.FORMAT:
            reading.format, self._current = note.text, reading
        elif note.topic is Topic.ENCODING:
            reading.encoding = note.text
        else:
            reading.notes.append(note.text)

    def _report(self, problem: Problem) -> None:
        self._status = exits.FAILED
        warn(problem)


def _say(reading: _Reading) -> None:
    say(reading.location)
    say(f"  format: {reading.format}")
    if reading.encoding:
        say(f"  encoding: {reading.encoding}")
    for note in reading.notes:
        say(f"  {note}")
    for paragraph in reading.paragraphs:
        say()
        say(f"  {paragraph[:_SHOWN_CHARACTERS]}{' ...' * (len(paragraph) > _SHOWN_CHARACTERS)}")
    say()
