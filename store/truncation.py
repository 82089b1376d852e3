"""Noticing a truncated data file before it is mapped: reading past its end would be SIGBUS.

A sound file can also end early, because LMDB does not write pages that it frees at once. So a
short file is truncated only if a missing page is not on the free list.
"""

import os
import struct
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

# The layouts of LMDB 0.9, in this processor's word size and byte order.
_WORD = struct.Struct("N")
_PAGE = struct.Struct("NHHHH")  # number, padding, flags, end of the node offsets, start of nodes
_META = struct.Struct("IIPN" + "IHHNNNNN" * 2 + "NN")
_NODE = struct.Struct("IHH")  # size of the value or number of the child, flags, size of the key
_MAGIC, _VERSION = 0xBEEFC0DE, 1
_BRANCH_PAGE = _OVERFLOWING_NODE = 1
_ATTEMPTS = 5


class _Head(NamedTuple):
    transaction: int
    page_size: int
    pages: int
    free_root: int
    free_depth: int


def is_truncated(data_file: Path) -> bool:
    """Tell whether the file lacks pages in use. A foreign file is left for LMDB to refuse."""
    with data_file.open("rb") as file:
        descriptor = file.fileno()
        for _ in range(_ATTEMPTS):
            try:
                head = _newest_head(descriptor)
            except struct.error:
                return True
            if head is None or not _lacks_pages(descriptor, head):
                return False
            if head == _newest_head(descriptor):  # else a writer changed the list under us
                return True
    return False  # a writer keeps committing to it


def _newest_head(descriptor: int) -> _Head | None:
    try:
        first = _head(descriptor, 0)
    except struct.error:
        return None
    second = first and _head(descriptor, first.page_size)
    return max(first, second) if first and second else None


def _head(descriptor: int, offset: int) -> _Head | None:
    meta = _META.unpack(os.pread(descriptor, _META.size, offset + _PAGE.size))
    magic, version, _, _, page_size, _, free_depth, _, _, _, _, free_root = meta[:12]
    last_page, transaction = meta[-2:]
    if (magic, version) != (_MAGIC, _VERSION) or not page_size:
        return None
    return _Head(transaction, page_size, last_page + 1, free_root, free_depth)


def _lacks_pages(descriptor: int, head: _Head) -> bool:
    present = os.fstat(descriptor).st_size // head.page_size
    if present >= head.pages:
        return False
    try:
        free = _free_pages(descriptor, head.page_size, head.free_root, head.free_depth)
        return sum(page >= present for page in free) < head.pages - present
    except (struct.error, OverflowError):  # the free list itself is cut off
        return True


def _free_pages(descriptor: int, page_size: int, number: int, depth: int) -> Iterator[int]:
    if depth == 0:
        return
    page = os.pread(descriptor, page_size, number * page_size)
    _, _, page_flags, offsets_end, _ = _PAGE.unpack_from(page)
    for (offset,) in struct.iter_unpack("H", page[_PAGE.size : offsets_end]):
        size, flags, key_size = _NODE.unpack_from(page, offset)
        if page_flags & _BRANCH_PAGE:
            yield from _free_pages(descriptor, page_size, size | flags << 32, depth - 1)
            continue
        start = offset + _NODE.size + key_size
        value = page[start : start + size]
        if flags & _OVERFLOWING_NODE:
            (first,) = _WORD.unpack_from(page, start)
            value = os.pread(descriptor, size, first * page_size + _PAGE.size)
        (count,) = _WORD.unpack_from(value)
        yield from struct.unpack_from(f"{count}N", value, _WORD.size)
