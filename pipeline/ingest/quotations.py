"""Cutting all the quotations of a tally at once."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from ...learner.counting.tally import Tally
from ...store import Origin, Quotations
from ...store.quotations import day_rank


def quotations(
    tally: Tally,
    documents: Sequence[Sequence[str]],
    origins: Sequence[Origin],
    order: Sequence[int],
) -> Quotations:
    """Return the sentences on offer. The tally has counted the documents in this order."""
    used, sentences = np.unique(tally.places.sentences, return_inverse=True)
    paragraph, start, end = (column[used] for column in tally.sentences)
    paragraphs = list(chain.from_iterable(documents[at] for at in order))
    spans = zip(paragraph.tolist(), start.tolist(), end.tolist(), strict=True)
    texts = [paragraphs[number][first:last].lstrip() for number, first, last in spans]
    holders = np.repeat(np.array(order, np.intp), [len(documents[at]) for at in order])[paragraph]
    day_ranks = np.array([day_rank(origin.date) for origin in origins], np.int64)
    ranks = day_ranks[holders][sentences] + tally.places.writings
    bounds = tally.places.bounds.tolist()
    return Quotations(bounds, tuple(ranks.tolist()), sentences.tolist(), holders.tolist(), texts)
