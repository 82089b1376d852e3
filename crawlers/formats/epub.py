"""The chapters of an EPUB book, in their reading order."""

import posixpath
import re
from collections import defaultdict
from collections.abc import Iterator
from urllib.parse import unquote

from ..decoding import decode
from ..document import Document, Unreadable
from .archives import zip_blocks
from .content import Content
from .fields import html_fragment_text
from .xml_stream import Attributes, Handler, xml_documents

MOST_LISTED = 200_000  # elements in a book's table of parts

_ENCRYPTION = "META-INF/encryption.xml"
_ASIDE = re.compile(r"<(/?)aside\b")  # a page's margin, but a book's footnote


def read(content: Content) -> Iterator[Document]:
    return content.prose(_chapters(content))


def _chapters(content: Content) -> Iterator[str]:
    roots = _elements(content, "META-INF/container.xml")["rootfile"]
    if not roots:
        raise Unreadable("damaged EPUB file (it names no package)")
    package_path = roots[0].get("full-path", "")
    package = _elements(content, package_path)
    items = {item.get("id"): item for item in package["item"]}
    locked = set()
    if _ENCRYPTION in content.archive.namelist():
        references = _elements(content, _ENCRYPTION)["CipherReference"]
        locked = {unquote(reference.get("URI", "")) for reference in references}
    spine = (items.get(reference.get("idref"), {}) for reference in package["itemref"])
    links = (item.get("href", "") for item in spine if "html" in item.get("media-type", ""))
    folder = posixpath.dirname(package_path)
    for path in dict.fromkeys(
        posixpath.normpath(posixpath.join(folder, unquote(link))) for link in links
    ):
        if path in locked:
            raise Unreadable("the EPUB is protected by DRM")
        chapter = content.inner(zip_blocks(content.archive, path), path)
        chapter.on_note = lambda _: None
        try:
            text = html_fragment_text(_ASIDE.sub(r"<\1div", chapter.whole_text("a chapter")))
        except Unreadable as error:
            chapter.problem(str(error))
        else:
            yield text and f"{text}\n\n"


def _elements(content: Content, path: str) -> defaultdict[str, list[Attributes]]:
    listing = _Listing()
    list(xml_documents(content, decode(zip_blocks(content.archive, path)), listing))
    return listing.found


class _Listing(Handler):
    def __init__(self) -> None:
        super().__init__()
        self.found: defaultdict[str, list[Attributes]] = defaultdict(list)
        self._count = 0

    def start(self, name: str, attributes: Attributes) -> None:
        self._count += 1
        if self._count > MOST_LISTED:
            raise Unreadable(f"an EPUB that lists more than {MOST_LISTED:,} parts")
        self.found[name].append(attributes)
