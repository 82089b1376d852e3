"""Makes years of dated text from a corpus, with a vocabulary that grows as the corpus's does.

The first year is the corpus itself. Each further one is as long, and draws the corpus's sentences
at random. Some get a new compound in place of its head, so that the context still fits. Words are
coined and repeated as in a Pitman-Yor process, whose discount is the exponent of Heaps' law.
"""

import datetime
import json
import random
import re
from collections import Counter, defaultdict
from itertools import accumulate
from math import log
from statistics import fmean, linear_regression
from typing import NamedTuple

from speed_probes import texts

FIRST_YEAR = 2015
_WORD = re.compile(r"[^\W\d_]{2,}(?:-[^\W\d_]+)*")
_SENTENCE_END = re.compile(r"(?<=[a-zß]{3}[.!?]) (?=[A-ZÄÖÜ])")
_COMMON = 10  # occurrences
_SHORTEST_PART = 4
_SENTENCES_A_PARAGRAPH = 4
_PARAGRAPHS_A_DOCUMENT = 12


class Heaps(NamedTuple):
    """Heaps' law, through the corpus's own size."""

    words: int
    types: int
    exponent: float

    def types_in(self, words):
        return self.types * (words / self.words) ** self.exponent


def write_years(corpus, paths):
    """Write a year of documents to each path, and return the law that their vocabulary follows."""
    chance = random.Random(0)
    documents = list(texts(*corpus))
    chance.shuffle(documents)
    counts, law = _counted(documents)
    _write(paths[0], FIRST_YEAR, documents)

    lines = (line for document in documents for line in document.splitlines())
    sentences = [s for line in lines for s in _SENTENCE_END.split(line) if s.endswith(".")]
    rarest = [min(_WORD.findall(s.lower()), key=counts.__getitem__, default="") for s in sentences]
    # A word seen c times comes again at a rate around c less the exponent. Most rare ones never do.
    rates = {word: chance.gammavariate(c - law.exponent, 1 / c) for word, c in counts.items()}
    weights = list(accumulate(rates.get(word, 0) for word in rarest))
    plain = (s for s, word in zip(sentences, rarest, strict=True) if counts[word] >= _COMMON)
    mint = _Mint(counts, plain, law, chance)

    length = sum(map(len, documents))
    usual = fmean(map(len, chance.choices(sentences, cum_weights=weights, k=100_000)))
    for year, path in enumerate(paths[1:], FIRST_YEAR + 1):
        coined = [mint.sentence() for _ in range(round(law.exponent * law.types))]
        rest = round((length - sum(map(len, coined))) / (usual + 1))
        drawn = coined + chance.choices(sentences, cum_weights=weights, k=rest)
        chance.shuffle(drawn)
        paragraphs = _joined(drawn, _SENTENCES_A_PARAGRAPH, " ")
        _write(path, year, _joined(paragraphs, _PARAGRAPHS_A_DOCUMENT, "\n\n"))
    return law


def _counted(documents):
    """Return the counts of the word types, and the law that fits all but the first tenth."""
    counts, words, points = Counter(), 0, []
    for document in documents:
        counts.update(found := _WORD.findall(document.lower()))
        words += len(found)
        points.append((log(words or 1), log(len(counts) or 1)))
    exponent = linear_regression(*zip(*points[len(points) // 10 :], strict=True)).slope
    return counts, Heaps(words, len(counts), exponent)


class _Mint:
    """Coins compounds from the first parts and heads of the corpus's rare ones."""

    def __init__(self, counts, sentences, law, chance):
        self._counts, self._law, self._chance = counts, law, chance
        cuts = [cut for word in counts if counts[word] < _COMMON and (cut := self._cut(word))]
        heads = {head.capitalize() for _, head in cuts}
        self._hosts = defaultdict(list)  # the sentences in which a head stands alone
        for sentence in sentences:
            for head in heads.intersection(sentence.split(" ")[1:-1]):
                self._hosts[head.lower()].append(sentence)
        cuts = [(first, head) for first, head in cuts if len(self._hosts[head]) >= _COMMON]
        self._firsts, self._heads = zip(*cuts, strict=True)
        self._used, self._uses = [], Counter()

    def _cut(self, word):
        counts = self._counts
        for at in range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1):
            first, head = word[:at], word[at:]
            if counts[head] >= _COMMON and counts[first] + counts[first.rstrip("s")] >= _COMMON:
                return first, head
        return None

    def sentence(self):
        """Return a sentence with a compound that is new, or that was coined before."""
        chance, exponent = self._chance, self._law.exponent
        at = int(chance.random() * (len(self._used) + exponent * self._law.types))
        cut = self._used[at] if at < len(self._used) else None
        if cut is None or chance.random() < exponent / self._uses[cut]:
            cut = self._new()
        self._used.append(cut)
        self._uses[cut] += 1
        first, head = cut
        host = chance.choice(self._hosts[head])
        return host.replace(f" {head.capitalize()} ", f" {first.capitalize()}{head} ", 1)

    def _new(self):
        while True:
            cut = self._chance.choice(self._firsts), self._chance.choice(self._heads)
            if cut not in self._uses and "".join(cut) not in self._counts:
                return cut


def _joined(parts, size, glue):
    return [glue.join(parts[start : start + size]) for start in range(0, len(parts), size)]


def _write(path, year, documents):
    with path.open("w", encoding="utf-8") as file:
        for number, text in enumerate(documents):
            day = datetime.date(year, 1, 1) + datetime.timedelta(365 * number // len(documents))
            record = {"id": f"{year}-{number}", "date": day.isoformat(), "text": text}
            file.write(json.dumps(record, ensure_ascii=False) + "\n")
