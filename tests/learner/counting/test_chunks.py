import random
from zlib import crc32

import numpy as np
import pytest

from wortwerk.learner.counting import chunks


def mapped(cache, function, pieces):
    lengths = np.array([len(piece) for piece in pieces])
    ends = np.cumsum(lengths)
    return cache.map(function, b"".join(pieces), ends - lengths, ends).tolist()


@pytest.mark.parametrize("slot_bits", [2, 12])
def test_chunks_that_share_a_slot_or_a_start_are_never_confused(monkeypatch, slot_bits):
    monkeypatch.setattr(chunks, "_SLOT_BITS", slot_bits)
    rng, cache = random.Random(1), chunks.ChunkCache()
    pool = [fill * n + end for fill in (b"\0", b"a") for n in range(20) for end in (b"", b"b")]
    for _ in range(50):
        pieces = rng.choices(pool, k=40)
        assert mapped(cache, crc32, pieces) == list(map(crc32, pieces))


def test_only_long_chunks_are_asked_for_again():
    cache, asked = chunks.ChunkCache(), []
    pieces = [b"Haus", b"x" * 16, b"x" * 17]
    mapped(cache, len, pieces)
    mapped(cache, lambda piece: asked.append(piece) or len(piece), pieces)
    assert asked == [b"x" * 17]
