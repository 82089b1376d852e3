"""Wiktionary's verbs, from a table of their principal parts and auxiliaries."""

import csv
import lzma
import re
from collections.abc import Iterator
from pathlib import Path

from wortwerk.grammar.inflection import cells, verbs
from wortwerk.grammar.inflection.features import cell_features
from wortwerk.grammar.lexeme import VERB, Lexeme
from wortwerk.grammar.seed import induction
from wortwerk.grammar.seed.fullforms import Row

_COLUMNS = {
    "infinitive": cells.INFINITIVE,
    "er": cells.THIRD_PRESENT,
    "past": cells.THIRD_PAST,
    "participle": cells.PAST_PARTICIPLE,
    "subjunctive": cells.THIRD_PAST_SUBJUNCTIVE,
}
_LEMMA = re.compile(r"[a-zäöüß]+n")
_FORM = re.compile(r"[a-zäöüß]+(?: [a-zäöüß]+)*")


def _records(table: Path) -> Iterator[dict[str, str]]:
    with lzma.open(table, "rt", encoding="utf-8") as file:
        for record in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            if _LEMMA.fullmatch(record["infinitive"]):
                yield record


def listed_verbs(table: Path) -> Iterator[Lexeme]:
    """Yield the verbs whose principal parts some class gives."""
    rows = list(_rows(table))
    split = {row.lemma for row in rows if " " in row.form}
    for lexeme in induction.induce(rows).lexemes:
        classes = [verbs.verb_class(name) for name in lexeme.classes]
        if lexeme.lemma not in split:
            classes = list(map(_unsplit, classes))
        yield Lexeme(lexeme.lemma, VERB, tuple(each.name for each in classes))


def _unsplit(features: verbs.VerbClass) -> verbs.VerbClass:
    """Return the class of a verb that the table's main clauses never split.

    Only a ge- inside then shows a particle: notgelandet.
    """
    if not features.ge:
        return features._replace(particle="")
    return features._replace(splits=features.particle in ("", *verbs.SEPARABLE_PREFIXES))


def _rows(table: Path) -> Iterator[Row]:
    """Yield the principal parts of each verb that has a participle and is written as one word."""
    for record in _records(table):
        if _LEMMA.fullmatch(record["participle"].replace("t", "n")):
            for column, cell in _COLUMNS.items():
                if _FORM.fullmatch(record[column]):
                    first, *particles = record[column].split()  # stellt wieder her
                    form = f"{first} {''.join(particles)}".strip()
                    yield Row(form, record["infinitive"], VERB, cell_features(cell))


def auxiliaries(table: Path) -> dict[str, str]:
    """Return each verb's auxiliary. The table has one only, even for a verb that takes both."""
    return {record["infinitive"]: record["auxiliary"] for record in _records(table)}
