"""Documents from a list of URLs."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from io import BytesIO
from urllib.parse import urlsplit

from .document import Document, Note, Problem, Topic, Unreadable
from .feeds.articles import fetch_page, joined, page_of
from .formats.archives import BLOCK_BYTES, Growth, is_tar, is_zip, unpacker
from .formats.content import Content, log_note
from .formats.detection import format_of
from .formats.options import DEFAULT_OPTIONS, ReadOptions
from .formats.reading import documents
from .http.client import Web
from .http.errors import FetchError, Loss
from .http.policy import CrawlPolicy
from .http.response import Response
from .http.urls import canonical
from .prose.pages import Page
from .prose.pagination import MOST_PAGES, TOO_MANY_PAGES
from .prose.screening import NO_GERMAN_TEXT

_WALLS = {Loss.CONSENT_WALL: "a consent wall", Loss.PAYWALL: "a paywall"}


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
                for document in _documents(content, response, url, web):
                    yield replace(content.collected(document), source=host)
            except FetchError as error:
                on_problem(Problem(url, error.cause))
            except Unreadable as error:
                on_problem(Problem(url, str(error)))


def _documents(content: Content, response: Response, url: str, web: Web) -> Iterator[Document]:
    head = content.head
    if content.options.format or unpacker(head) or is_zip(head) or is_tar(head):
        return documents(content)
    is_html = "html" in response.headers.get("content-type", "").lower()
    name = "html" if is_html and not head.startswith(b"%PDF-") else format_of(content)
    if name not in ("html", "text"):
        return documents(content)
    content.note(Topic.FORMAT, name)
    page = page_of(response, url)
    if not page.text:
        wall = _WALLS.get(page.loss)
        raise Unreadable(f"{NO_GERMAN_TEXT}: it is behind {wall}" if wall else NO_GERMAN_TEXT)
    return content.prose([_with_further_pages(page, web, content.on_problem)], page.date)


def _with_further_pages(page: Page, web: Web, on_problem: Callable[[Problem], None]) -> str:
    text = page.text
    for number in range(2, MOST_PAGES + 1):
        if not page.further:
            break
        try:
            page, _ = fetch_page(web, page.further, number)
        except FetchError as error:
            on_problem(Problem(page.further, error.cause))
            return text
        if text == (text := joined(text, page.text)):  # a wall, or a circle
            return text
    if page.further:
        on_problem(Problem(page.further, TOO_MANY_PAGES))
    return text
