"""Documents from a list of URLs."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from io import BytesIO
from urllib.parse import urlsplit

from .document import Document, Note, Problem, Topic, Unreadable
from .formats.archives import BLOCK_BYTES, Growth, is_tar, is_zip, unpacker
from .formats.content import Content, log_note
from .formats.detection import format_of
from .formats.options import DEFAULT_OPTIONS, ReadOptions
from .formats.reading import documents
from .http.client import Web
from .http.errors import FetchError
from .http.policy import CrawlPolicy
from .http.response import Response
from .http.urls import canonical
from .prose.pages import read_page
from .prose.screening import NO_GERMAN_TEXT


def read_urls(
    urls: Iterable[str],
    policy: CrawlPolicy,
    on_problem: Callable[[Problem], None],
    options: ReadOptions = DEFAULT_OPTIONS,
    on_note: Callable[[Note], None] = log_note,
) -> Iterator[Document]:
    """Yield each page's main text, and what any other download gives as a file.

    What fails goes to `on_problem`, and the rest goes on.
    """
    with Web(policy) as web:
        for url in dict.fromkeys(urls):
            try:
                response = web.get(url)
                address = urlsplit(canonical(response.url))
                host = address.netloc.rpartition("@")[2]  # a password does not belong in the store
                name = address._replace(netloc=host).geturl()
                body = BytesIO(response.body)
                blocks = iter(partial(body.read, BLOCK_BYTES), b"")
                growth = Growth(len(response.body))
                content = Content(name, name, blocks, options, on_problem, on_note, growth)
                for document in _documents(content, response):
                    yield replace(document, source=host)
            except FetchError as error:
                on_problem(Problem(url, error.cause))
            except Unreadable as error:
                on_problem(Problem(url, str(error)))


def _documents(content: Content, response: Response) -> Iterator[Document]:
    head = content.head
    if content.options.format or unpacker(head) or is_zip(head) or is_tar(head):
        return documents(content)
    is_html = "html" in response.headers.get("content-type", "").lower()
    name = "html" if is_html and not head.startswith(b"%PDF-") else format_of(content)
    if name not in ("html", "text"):
        return documents(content)
    content.note(Topic.FORMAT, name)
    page = read_page(response)
    if not page.text:
        raise Unreadable(NO_GERMAN_TEXT)
    return content.prose([page.text], page.date)
