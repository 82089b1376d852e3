"""Documents from a list of URLs."""

from collections.abc import Callable, Iterable, Iterator
from urllib.parse import urlsplit

from .document import Document, Problem
from .formats.plain import text_documents
from .http.client import Web
from .http.errors import FetchError
from .http.policy import CrawlPolicy
from .http.urls import canonical
from .prose.pages import page_text
from .prose.screening import NO_GERMAN_TEXT


def read_urls(
    urls: Iterable[str], policy: CrawlPolicy, on_problem: Callable[[Problem], None]
) -> Iterator[Document]:
    """Yield each page's main text. What fails goes to `on_problem`, and the rest goes on."""
    with Web(policy) as web:
        for url in dict.fromkeys(urls):
            try:
                response = web.get(url)
                text = page_text(response)
            except FetchError as error:
                on_problem(Problem(url, error.cause))
                continue
            if not text:
                on_problem(Problem(url, NO_GERMAN_TEXT))
            page = urlsplit(canonical(response.url))
            host = page.netloc.rpartition("@")[2]  # a password does not belong in the store
            yield from text_documents([text], host, page._replace(netloc=host).geturl())
