"""What the workers of a cluster do: list files, hash their paragraphs, and count the new ones."""

import threading
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

from ...crawlers import Document, Problem
from ...crawlers.document import Note
from ...crawlers.files import FilePiece, PieceReader, pieces
from ...crawlers.formats.options import ReadOptions
from ...grammar.text.paragraphs import paragraphs
from ...store import Batch, paragraph_digest
from .shards import Shard, count_shard, origin_of


@dataclass(slots=True)
class Stretch:
    """Consecutive documents of a piece, and the digests of paragraphs in them."""

    piece: FilePiece
    start: int
    end: int
    digests: list[bytes] = field(default_factory=list)
    characters: int = 0


@dataclass(frozen=True, slots=True)
class Hashed:
    piece: FilePiece
    stretches: list[Stretch]
    lines: int
    problems: list[Problem]
    notes: list[Note]


def list_pieces(
    paths: Sequence[str], piece_bytes: int, options: ReadOptions
) -> tuple[list[FilePiece], list[Problem]]:
    problems: list[Problem] = []
    return list(pieces(paths, piece_bytes, problems.append, options)), problems


def hash_pieces(bundle: Sequence[FilePiece], characters: int, most_paragraphs: int) -> list[Hashed]:
    """Hash every paragraph, in stretches that each fit a batch."""
    hashed = []
    for piece in bundle:
        problems: list[Problem] = []
        notes: list[Note] = []
        reader = PieceReader(piece, problems.append, notes.append)
        stretches = [stretch := Stretch(piece, 0, 0)]
        for document in reader:
            if stretch.characters >= characters or len(stretch.digests) >= most_paragraphs:
                stretches.append(stretch := Stretch(piece, stretch.end, stretch.end))
            stretch.digests.extend(map(paragraph_digest, paragraphs(document.text)))
            stretch.characters += len(document.text)
            stretch.end += 1
        hashed.append(Hashed(piece, stretches, reader.lines, problems, notes))
    return hashed


def count_stretches(
    stretches: Sequence[Stretch], run: str, abbreviations: frozenset[str] = frozenset()
) -> tuple[list[bytes], Batch]:
    """Count the paragraphs with the stretches' digests; return those found, and the counts."""
    shard = Shard(abbreviations)
    for stretch in stretches:
        wanted = set(stretch.digests)
        for document in _bookmark.documents(stretch, run):
            texts = paragraphs(document.text)
            pairs = zip(map(paragraph_digest, texts), texts, strict=True)
            new = {digest: text for digest, text in pairs if digest in wanted}
            wanted.difference_update(new)
            shard.add(origin_of(document), new)
    return shard.digests, count_shard(shard)


@dataclass(frozen=True, slots=True)
class _Place:
    """A position in a piece's documents, with the documents that follow it."""

    run: str
    piece: FilePiece
    position: int
    rest: Iterator[Document]


class _Bookmark(threading.local):
    """Where a thread stopped reading, so that it unpacks a huge archive once, not once a batch."""

    def __init__(self) -> None:
        self._stopped: _Place | None = None

    def documents(self, stretch: Stretch, run: str) -> Iterator[Document]:
        stopped, self._stopped = self._stopped, None
        if (
            stopped
            and (stopped.run, stopped.piece) == (run, stretch.piece)
            and stopped.position <= stretch.start
        ):
            position, documents = stopped.position, stopped.rest
        else:  # its problems were reported when it was hashed
            position, documents = 0, iter(PieceReader(stretch.piece, lambda _: None))
        yield from islice(documents, stretch.start - position, stretch.end - position)
        self._stopped = _Place(run, stretch.piece, stretch.end, documents)


_bookmark = _Bookmark()
