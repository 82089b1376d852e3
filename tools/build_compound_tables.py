"""Rebuild the tables of first parts and heads that `split` uses.

    python tools/build_compound_tables.py STORE

The store should have the bundled seed, and have read a large corpus. Where the counts cannot tell
which word a first part stands for, compound_labels/first-parts.tsv does. Run train_splitter.py
and build_common_splits.py next.
"""

import argparse
import math
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path

from wortwerk.analysis.compounds import productivity, tables
from wortwerk.analysis.compounds.first_parts import OTHER, Reading, readings
from wortwerk.analysis.compounds.productivity import FirstPiece, Productivity
from wortwerk.analysis.compounds.vocabulary import Vocabulary
from wortwerk.grammar import compounds
from wortwerk.grammar.lexeme import NAME
from wortwerk.store import Store

LABELS = Path(__file__).parent / "compound_labels" / "first-parts.tsv"
LETTERS = "abcdefghijklmnopqrstuvwxyzäöü"
LEAST_PARTNERS = 2
SURE_SHARE = 0.2  # of a first part that counts as a head's partner, or as a piece of a longer one
OFTEN = 40
NO_FIRST_PART = "-"


def starting_with(start: str, ordered: Sequence[str]) -> Sequence[str]:
    return ordered[bisect_left(ordered, start) : bisect_left(ordered, start + "\uffff")]


def count_first_parts(words: Sequence[str], heads: set[str]) -> dict[str, Productivity]:
    """Return the counts of each string that stands before several heads."""
    seen = Counter(
        word[:at] for word in words for at in range(2, len(word) - 2) if word[at:] in heads
    )
    counts = (
        (text, productivity.count_after(text, starting_with(text, words), heads.__contains__))
        for text, times in seen.items()
        if times >= LEAST_PARTNERS
    )
    return {text: count for text, count in counts if count.partners >= LEAST_PARTNERS}


def chosen_readings(
    options: Mapping[str, Sequence[Reading]], counts: Mapping[str, Productivity]
) -> dict[str, Reading]:
    """Choose each first part's word, by its frequency and by how it usually links.

    Backe makes its compounds as Backen-, so it is less likely to be meant by Back-.
    """
    usual: defaultdict[tuple[str, str], dict[str, float]] = defaultdict(dict)
    for text, found in options.items():
        for best in found[:1]:
            usual[best.lemma, best.pos][text] = counts[text].partners * counts[text].share

    def weight(text: str, reading: Reading) -> float:
        elsewhere = sum(n for form, n in usual[reading.lemma, reading.pos].items() if form != text)
        return reading.weight - math.log2(1 + elsewhere / counts[text].partners)

    return {
        text: max(found, key=lambda reading: weight(text, reading))
        for text, found in options.items()
        if found
    }


def labelled(vocabulary: Vocabulary, text: str, lemma: str) -> Reading:
    """Return the reading with this lemma; one that the store lacks is a bound form."""
    usual = [reading for reading in readings(vocabulary, text) if reading.lemma == lemma]
    words = [word for word in vocabulary.words(lemma.lower()) if word.lemma == lemma]
    irregular = [Reading(lemma, word.pos, "", word.frequency, 0.0) for word in words]
    return [*usual, *irregular, Reading(lemma, OTHER, "", 0, 0.0)][0]


def spelled(vocabulary: Vocabulary, text: str) -> str:
    """Return a bound form with a capital if the text often has it alone as a noun or a name."""
    seen = vocabulary.view.evidence.get(text)
    return seen.spelling(text) if seen and seen.cf >= max(OFTEN, 0.8 * seen.tf) else text


def first_pieces(
    vocabulary: Vocabulary, words: Sequence[str], heads: set[str]
) -> dict[str, FirstPiece]:
    counts = count_first_parts(words, heads)
    options = {text: readings(vocabulary, text) for text in counts}
    chosen = chosen_readings(options, counts)
    sure = {text for text in chosen if counts[text].share >= SURE_SHARE and len(text) > 2}
    sure -= compounds.PARTICLES

    @cache
    def is_row(text: str) -> bool:
        cuts = range(compounds.SHORTEST_PART, len(text) - 2)
        return any(text[at:] in sure and (text[:at] in sure or is_row(text[:at])) for at in cuts)

    for text in sorted(counts, key=len):
        if text in chosen or counts[text].share < SURE_SHARE or is_row(text):
            continue
        if bound := productivity.as_bound_form(
            text, starting_with(text, words), heads.__contains__
        ):
            chosen[text] = bound.reading._replace(lemma=spelled(vocabulary, text))
            sure.add(text)
    for line in LABELS.read_text("utf-8").splitlines()[1:]:
        text, _, lemma = line.partition("\t")
        if lemma == NO_FIRST_PART:
            chosen.pop(text, None)
        elif text in counts:
            chosen[text] = labelled(vocabulary, text, lemma)
    return {text: FirstPiece(reading, counts[text]) for text, reading in chosen.items()}


def count_heads(
    words: Sequence[str], lemmas: Iterable[str], firsts: Mapping[str, FirstPiece]
) -> dict[str, Productivity]:
    sure = {
        text
        for text, (reading, counts) in firsts.items()
        if counts.share >= SURE_SHARE and reading.pos != NAME and text not in compounds.PARTICLES
    }
    backwards = sorted(word[::-1] for word in words)
    found = {}
    for lemma in lemmas:
        longer = (word[::-1] for word in starting_with(lemma[::-1], backwards))
        counts = productivity.count_before(lemma, longer, sure.__contains__)
        if sum(counts) >= LEAST_PARTNERS:
            found[lemma] = counts
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("store", type=Path)
    with Store.open(parser.parse_args().store, readonly=True) as store, store.read() as view:
        vocabulary = Vocabulary(view)
        lemmas = {x.lemma.lower() for x in view.seed.all()}
        words = sorted(filter(str.isalpha, lemmas | set(view.evidence.words())))
        forms = {form for letter in LETTERS for form in view.search.forms_starting_with(letter)}
        ends = {word[at:] for word in words for at in range(2, len(word) - 1) if word[at:] in forms}
        firsts = first_pieces(vocabulary, words, set(filter(vocabulary.is_telling_head, ends)))
        heads = {x.lemma.lower() for end in ends for x in vocabulary.words(end) if x.pos != NAME}
    first_rows = ((text, (*reading, *counts)) for text, (reading, counts) in firsts.items())
    print(f"{tables.write(tables.FIRST_PARTS, first_rows):,} first parts")
    print(f"{tables.write(tables.HEADS, count_heads(words, heads, firsts).items()):,} heads")


if __name__ == "__main__":
    main()
