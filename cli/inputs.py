"""The text that a command reads, with its progress and its problems on standard error."""

from collections.abc import Iterator, Sequence

from ..crawlers import Document, Problem
from ..crawlers.document import Note, Topic
from ..crawlers.files import read_paths, total_bytes
from ..crawlers.formats.options import DEFAULT_OPTIONS, ReadOptions
from ..crawlers.http.policy import CrawlPolicy
from ..crawlers.http.urls import is_url
from . import exits
from .progress import ProgressBar
from .terminal import warn


class Inputs:
    def __init__(
        self,
        paths: Sequence[str],
        bar: ProgressBar,
        policy: CrawlPolicy | None = None,
        options: ReadOptions = DEFAULT_OPTIONS,
    ) -> None:
        self._paths = [path for path in paths if not is_url(path)]
        self._urls = [path for path in paths if is_url(path)]
        self._policy = policy or CrawlPolicy()
        self._options = options
        self._bar = bar
        self._total_bytes = total_bytes(self._paths) if bar.visible else 0
        self._bytes = 0
        self.problems = 0

    def documents(self) -> Iterator[Document]:
        yield from read_paths(self._paths, self.report, self._advance, self._options, self.note)
        if self._urls:
            from ..crawlers.downloads import read_urls  # httpx and trafilatura are slow to import

            self._bar.show("Fetching ...")
            yield from read_urls(self._urls, self._policy, self.report, self._options, self.note)
        self._bar.show("Counting ...")

    @property
    def exit_status(self) -> int:
        return exits.FAILED if self.problems else exits.DONE

    def report(self, problem: Problem) -> None:
        self.problems += 1
        self._bar.clear()
        warn(problem)

    def note(self, note: Note) -> None:
        if note.topic is Topic.CHOICE:
            self._bar.clear()
            warn(note)

    def _advance(self, size: int) -> None:
        self._bytes += size
        self._bar.update("Reading", self._bytes, self._total_bytes, f"{self._bytes / 1e6:,.1f} MB")
