from itertools import islice, product

import numpy as np
import pytest

from wortwerk.analysis.tagger.chain import Chain

STATES = ["a", "b", "c"]


def total(path, scores, links, transitions):
    moves = sum(transitions[links[at], path[at - 1], path[at]] for at in range(1, len(path)))
    return moves + sum(scores[at, state] for at, state in enumerate(path))


@pytest.mark.parametrize("kinds_of_link", [1, 3])
@pytest.mark.parametrize("sentences", [0, 1, 7, 400])
def test_decoding_finds_what_trying_every_path_finds(sentences, kinds_of_link):
    random = np.random.default_rng(sentences)
    lengths = random.integers(0, 6, sentences).tolist()
    transitions = random.normal(size=(kinds_of_link, 3, 3)).astype(np.float32)
    scores = random.normal(size=(sum(lengths), 3)).astype(np.float32)
    links = random.integers(0, kinds_of_link, sum(lengths))
    chain = Chain(STATES, np.zeros(1, np.uint64), np.zeros((1, 3), np.float32), transitions)

    decoded = iter(chain.decode(scores.copy(), links, lengths))

    start = 0
    for length in lengths:
        own = scores[start : start + length], links[start : start + length], transitions
        best = max(total(path, *own) for path in product(range(3), repeat=length))
        assert total(list(islice(decoded, length)), *own) == pytest.approx(best, abs=1e-4)
        start += length
    assert list(decoded) == []


def test_features_add_up_and_unknown_ones_score_nothing():
    weights = np.array([[0, 0, 0], [1, 2, 3], [10, 20, 30]], np.float32)
    chain = Chain(STATES, np.array([0, 5, 9], np.uint64), weights, np.zeros((1, 3, 3), np.float32))
    assert chain.scores(np.array([[5, 7], [9, 5]], np.uint64)).tolist() == [[11, 22, 33], [1, 2, 3]]


def test_every_key_finds_its_row_also_where_keys_share_a_bucket():
    drawn = np.random.default_rng(0).integers(1, 2**64, 6000, np.uint64)
    keys = np.sort(np.append(drawn[:5000], np.uint64(0)))
    chain = Chain(STATES, keys, np.zeros((len(keys), 3), np.float32), np.zeros((1, 3, 3)))
    assert chain.rows(keys).tolist() == list(range(len(keys)))
    assert not chain.rows(drawn[5000:]).any()
