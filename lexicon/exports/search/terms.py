"""The term under which the index holds each lemma."""

from collections import Counter
from collections.abc import Collection, Iterable

from .letters import key, stem, without_sharp_s

_NOUN_MARK = "_"  # tells der Weg from weg


def terms_of(
    sure: Collection[str], unsure: Iterable[str], function_words: Collection[str]
) -> dict[str, str]:
    """Return each lemma's term: its stem, or its whole spelling where stems would clash.

    With the stem, forms that the store never saw meet the others, and most need no row in a table.
    Kohl and Kohle have one stem, so both are spelled out. Unsure lemmas may share a stem among
    themselves, since they are often forms of one word.
    """
    spellings = {lemma: _spelling(lemma) for lemma in (*sure, *function_words)}
    fixed = {spellings[word] for word in function_words}
    stems = {spelling: stem(spelling) for spelling in spellings.values()}
    claims = Counter(stems.values())
    terms = {}
    for lemma in unsure:
        spelling = _spelling(lemma)
        if spelling in stems:
            spellings[lemma] = spelling
        elif (own := stem(spelling)) in claims or own in stems:
            terms[lemma] = spelling
        else:
            terms[lemma] = own
    taken = set(terms.values())
    for lemma, spelling in spellings.items():
        own = stems[spelling]
        clashes = claims[own] > 1 or own in stems or own in taken or spelling in fixed
        terms[lemma] = spelling if clashes else own
        if spelling in fixed and not lemma.islower():
            terms[lemma] += _NOUN_MARK
    return terms


def _spelling(lemma: str) -> str:
    return without_sharp_s(key(lemma))
