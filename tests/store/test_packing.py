import random
from dataclasses import astuple, replace

import msgpack
import numpy as np

from wortwerk.learner.counting.count import count
from wortwerk.learner.counting.tally import Counts
from wortwerk.store.packing import packed_evidence, packed_keys
from wortwerk.store.tables import word_key

TEXT = "Der LKW fährt über die Brücke, und die LeserInnen grüßen ihn."
NUMBERS = [0, 1, *(2**bits + step for bits in (4, 7, 8, 16, 32) for step in (-1, 0))]


def test_keys_are_those_of_the_single_words_and_ascend():
    tally = count([[TEXT]])
    assert packed_keys(tally) == list(map(word_key, tally.types)) == sorted(packed_keys(tally))


def test_records_equal_msgpack_for_every_size_of_number_and_map():
    rng, tally = random.Random(1), count([[TEXT]])

    def numbers(size):
        return np.array(rng.choices(NUMBERS, k=size), np.int64)

    def maps():
        sizes = rng.choices([0, 1, 15, 16, 300], k=len(tally.types))
        keys = [key for size in sizes for key in rng.sample(range(700), size)]
        return Counts(np.array(sizes), np.array(keys, np.int64), numbers(len(keys)))

    for _ in range(20):
        totals = {name: numbers(len(tally.types)) for name in ("tf", "cf", "ssf", "before_capital")}
        tally = replace(tally, cues=maps(), contexts=maps(), **totals)
        assert packed_evidence(tally) == [msgpack.packb(astuple(one)) for one in tally.evidence()]


def test_an_empty_tally_has_no_records():
    assert packed_evidence(count([])) == packed_keys(count([])) == []
