"""Whether a word is commoner in one text than in another, by Dunning's log-likelihood."""

from math import log

SIGNIFICANT = 6.63  # the score that chance exceeds once in a hundred times
LEAST_RATIO = 2.0  # in a large text, a slight shift of a common word is significant, but no news


def excess(hits: float, size: float, other_hits: float, other_size: float) -> float:
    """Return G² for `hits` of `size` against the others, or 0 unless the rate is twice theirs."""
    if not hits or not other_size or hits * other_size < LEAST_RATIO * other_hits * size:
        return 0.0
    rate = (hits + other_hits) / (size + other_size)
    return 2 * (
        _term(hits, size * rate)
        + _term(other_hits, other_size * rate)
        + _term(size - hits, size * (1 - rate))
        + _term(other_size - other_hits, other_size * (1 - rate))
    )


def _term(observed: float, expected: float) -> float:
    return observed * log(observed / expected) if observed > 0 else 0.0
