"""Measure how many paradigms of a full-form table keep their gender and plurals in induction.

python bench/induction.py TABLE.tsv.xz
"""

import lzma
import sys
from collections import defaultdict

from wortwerk.grammar import inflection
from wortwerk.grammar.inflection.cells import NOMINATIVE_PLURAL
from wortwerk.grammar.inflection.noun_classes import noun_class
from wortwerk.grammar.lexeme import NOUN
from wortwerk.grammar.seed import fullforms
from wortwerk.grammar.seed.induction import induce

REQUIRED = 0.99


def main(path: str) -> int:
    with lzma.open(path, "rt", encoding="utf-8") as file:
        rows = [row for row in fullforms.read_rows(file) if row.upos == NOUN]
    listed: dict[tuple[str, str | None], set[str]] = defaultdict(set)
    for row in rows:
        genders, cell = fullforms.parse_features(row.feats)
        for gender in genders:
            listed[row.lemma, gender].update([row.form] if cell == NOMINATIVE_PLURAL else [])
    found = induce(rows)
    made = {}
    for lexeme in found.lexemes:
        plurals = set(inflection.plurals(lexeme))
        made[lexeme.lemma, lexeme.gender] = plurals
        if any(noun_class(name).adjectival for name in lexeme.classes):  # listed as Beamter
            for ending in "rs":
                made.setdefault((lexeme.lemma + ending, lexeme.gender), plurals)
    right = sum(made.get(key) == plurals for key, plurals in listed.items())
    share = right / len(listed)
    print(f"{right:,} of {len(listed):,} reproduced ({share:.2%}); {len(found.unfit)} unfit")
    return share < REQUIRED


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    sys.exit(main(sys.argv[1]))
