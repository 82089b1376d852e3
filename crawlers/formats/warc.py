"""The German pages of a web archive (WARC), or of its extracted text (WET), read with warcio."""

from collections import Counter
from collections.abc import Iterator
from typing import Any
from urllib.parse import urlsplit

from ..document import Document, Topic, Unreadable
from ..http import tdm
from ..http.errors import FetchError
from ..http.response import Response
from ..prose.pages import Page, read_page
from .archives import BLOCK_BYTES, MOST_HEADER_BYTES, Stream
from .content import Content
from .libraries import library_errors
from .plain import text_documents

MOST_RECORD_BYTES = 20_000_000

_PAGE_RECORDS = ("response", "conversion", "resource")
_TEXT_TYPES = ("text/html", "text/plain", "application/xhtml")


class _LeftOut(Exception):
    """A record holds no German page. The message is the cause, the same for all of its kind."""


def read(content: Content) -> Iterator[Document]:
    left_out: Counter[str] = Counter()
    stream = Stream(content.blocks)
    stream.allow(MOST_HEADER_BYTES)
    with library_errors("WARC"):
        from warcio.archiveiterator import WARCIterator

        for record in WARCIterator(stream):
            if record.length is None:
                raise ValueError("a record has no length")
            stream.allow(record.length + MOST_HEADER_BYTES)
            if record.rec_type not in _PAGE_RECORDS:
                continue
            url = record.rec_headers.get_header("WARC-Target-URI", "")
            try:
                page = _page(record, url)
            except _LeftOut as cause:
                left_out[str(cause)] += 1
            except (FetchError, Unreadable) as error:
                content.problem(f"{url}: {getattr(error, 'cause', error)}")
            else:
                crawled = record.rec_headers.get_header("WARC-Date")  # perhaps years later
                date = content.date(page.date) or content.date(crawled)
                host = urlsplit(url).hostname or content.source
                yield from text_documents([page.text], host, url or content.source, date)
            while record.raw_stream.read(BLOCK_BYTES):
                pass
            if record.raw_stream.limit:
                raise ValueError("it ends too early")
    if left_out:
        causes = ", ".join(f"{cause} ({times:,})" for cause, times in left_out.most_common())
        content.note(Topic.CHOICE, f"records left out: {causes}")


def _page(record: Any, url: str) -> Page:
    languages = record.rec_headers.get_header("WARC-Identified-Content-Language")
    if languages and "deu" not in languages:
        raise _LeftOut("no German text")
    headers = {"content-type": record.content_type or "text/plain"}
    if record.http_headers:
        if record.http_headers.get_statuscode() != "200":
            raise _LeftOut("error or redirect")
        headers = {name.lower(): value for name, value in record.http_headers.headers}
    if not headers.get("content-type", "text/html").lower().startswith(_TEXT_TYPES):
        raise _LeftOut("neither HTML nor text")
    if record.length > MOST_RECORD_BYTES:
        raise Unreadable(f"larger than {MOST_RECORD_BYTES:,} bytes")
    body = record.content_stream().read(MOST_RECORD_BYTES + 1)
    if len(body) > MOST_RECORD_BYTES:
        raise Unreadable(f"unpacks to more than {MOST_RECORD_BYTES:,} bytes")
    response = Response(url, headers=headers, body=body)
    if tdm.is_reserved(False, response):
        raise _LeftOut(tdm.RESERVED)
    if not (page := read_page(response)).text:
        raise _LeftOut("no German text")
    return page
