"""The documents of a stream of bytes: it is unpacked, and given to the reader of its format."""

from collections.abc import Iterator
from importlib import import_module

from ..document import Document, Topic, Unreadable
from ..prose.screening import NO_GERMAN_TEXT, screened
from . import archives
from .content import EMPTY, Content
from .detection import format_of, zipped_format
from .options import FORMATS

_OF_RECORDS = ("jsonl", "json", "csv", "tsv", "parquet")


def documents(content: Content, layer: int = 0) -> Iterator[Document]:
    """Yield the documents. Raises Unreadable; what spoils only a part is reported as a problem."""
    if layer > archives.MOST_LAYERS:
        raise archives.TooPacked(f"archives nested more than {archives.MOST_LAYERS} deep")
    with content.opened:
        if opener := archives.unpacker(content.head):
            blocks = archives.unpacked(content.blocks, opener, content.growth)
            yield from documents(content.inner(blocks), layer + 1)
        elif archives.is_tar(content.head):
            members = archives.tar_members(content.blocks, content.growth)
            yield from _members(content, members, layer + 1)
        elif not archives.is_zip(content.head):
            yield from _read(content, format_of(content))
        elif name := zipped_format(content.archive):
            yield from _read(content, name)
        else:
            yield from _members(content, archives.zip_members(content.archive), layer + 1)


def _members(
    content: Content, members: Iterator[archives.Member], layer: int
) -> Iterator[Document]:
    member = None
    for name, blocks in members:
        member = content.inner(blocks, name)
        try:
            yield from documents(member, layer)
        except archives.TooPacked:
            raise
        except Unreadable as error:
            member.problem(str(error))
    if member is None:
        raise Unreadable(EMPTY)


def _read(content: Content, name: str) -> Iterator[Document]:
    options = content.options
    content.note(Topic.FORMAT, name)
    if options.date_field and name not in _OF_RECORDS:
        content.note(Topic.CHOICE, f"--date-field has no effect, since {name} has no fields")
    if options.for_tagging and name in ("markdown", "conllu"):
        name = "text"
    # Imported when needed: lxml, trafilatura and pyarrow would slow every start.
    found = import_module(f".{FORMATS[name]}", __package__).read(content)
    document = None
    for document in found if options.any_language else screened(found):
        yield content.collected(document)
    if document is None:
        raise Unreadable(NO_GERMAN_TEXT)
