"""The main text of an HTML file."""

from collections.abc import Iterator

from ..document import Document, Unreadable
from ..http.errors import FetchError
from ..prose.pages import read_html
from .content import Content


def read(content: Content) -> Iterator[Document]:
    try:
        page = read_html(content.whole_text("HTML"), content.location, saved=True)
    except FetchError as error:
        raise Unreadable(error.cause) from error
    return content.prose([page.text], page.date)
