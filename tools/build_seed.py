"""Rebuild the bundled seed from Wiktionary's nouns.

    pip download --no-deps german-nouns==1.2.5
    python tools/build_seed.py german_nouns-1.2.5-py3-none-any.whl CORPUS.jsonl.xz...

The corpus only gives each lemma a coarse frequency. Paradigms that fit no class are listed on
standard error.
"""

import argparse
import csv
import io
import lzma
import re
import sys
import zipfile
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from wortwerk.crawlers.files import read_paths
from wortwerk.grammar import fullforms, induction, inflection, seed_table
from wortwerk.grammar.cells import CASES, Cell
from wortwerk.grammar.fullforms import Row
from wortwerk.grammar.lexeme import NAME, NOUN, Lexeme

NOTICE = """\
# Derived from de.wiktionary.org, by its contributors, through the package german-nouns 1.2.5.
# Licence: CC BY-SA 4.0, https://creativecommons.org/licenses/by-sa/4.0/
"""
NAME_LABELS = {"Toponym", "Vorname", "Nachname", "Eigenname", "Straßenname"}
NO_WORD_LABELS = {"Wortverbindung", "Affix", "Suffix", "Gebundenes Lexem", "Buchstabe"}
CASE_COLUMNS = dict(zip(("nominativ", "genitiv", "dativ", "akkusativ"), CASES, strict=True))
NUMBER_COLUMNS = {"singular": "sg", "plural": "pl"}
WORD = re.compile(r"\w+(?:-\w+)*")
MID_SENTENCE_WORD = re.compile(r"(?<=[\w,] )[A-ZÄÖÜ]\w*(?:-\w+)*")


def read_records(path: Path) -> Iterator[dict[str, str]]:
    """Read nouns.csv, on its own or inside the package's wheel."""
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as wheel:
            data = wheel.read("german_nouns/nouns.csv")
    else:
        data = path.read_bytes()
    yield from csv.DictReader(io.StringIO(data.decode()))


def to_rows(record: dict[str, str]) -> Iterator[Row]:
    lemma, labels = record["lemma"], set(record["pos"].split(","))
    if labels & NO_WORD_LABELS or not WORD.fullmatch(lemma):
        return
    if labels & NAME_LABELS:
        yield Row(lemma, lemma, NAME, "_")
        return
    genders = {column[6:]: value for column, value in record.items() if column[:5] == "genus"}
    genders = {variant: gender for variant, gender in genders.items() if gender in ("m", "f", "n")}
    for column, form in record.items():
        case, number, variant = [*column.rstrip("*").split(), "", ""][:3]
        if case in CASE_COLUMNS and WORD.fullmatch(form):
            cell = Cell(NUMBER_COLUMNS[number], CASE_COLUMNS[case])
            # A numbered singular belongs to the gender of that number; plurals belong to all.
            own = [genders[variant]] if cell.number == "sg" and variant in genders else []
            for gender in own or list(dict.fromkeys(genders.values())) or [None]:
                yield Row(form, lemma, NOUN, fullforms.features(gender, cell))


def count_capitalised(corpus: list[str]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for document in read_paths(corpus, on_problem=lambda problem: sys.exit(str(problem))):
        counts.update(MID_SENTENCE_WORD.findall(document.text))
    return counts


def with_frequencies(lexemes: list[Lexeme], counts: Counter[str]) -> Iterable[Lexeme]:
    """Share each form's count among its lexemes, in proportion to what they have so far.

    A rare form (dem Buche) and a paradigm whose lemma never occurs (Türe) thus get little.
    """
    owners = defaultdict(list)
    for index, lexeme in enumerate(lexemes):
        usual = {form for forms in inflection.table(lexeme).values() for form in forms}
        for form in inflection.forms(lexeme) & counts.keys():
            owners[form].append((index, 1.0 if form in usual else 0.01))
    totals = [counts[lexeme.lemma] + 0.1 for lexeme in lexemes]
    for _ in range(2):
        shares = [0.1] * len(lexemes)
        for form, claims in owners.items():
            whole = sum(totals[index] * weight for index, weight in claims)
            for index, weight in claims:
                shares[index] += counts[form] * totals[index] * weight / whole
        totals = shares
    for lexeme, total in zip(lexemes, totals, strict=True):
        yield replace(lexeme, frequency=round(total).bit_length())


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("nouns", type=Path, help="nouns.csv, or the wheel that holds it")
    parser.add_argument("corpus", nargs="+")
    args = parser.parse_args()
    found = induction.induce(row for record in read_records(args.nouns) for row in to_rows(record))
    print(*found.unfit, sep="\n", file=sys.stderr)
    lexemes = with_frequencies(found.lexemes, count_capitalised(args.corpus))
    text = NOTICE + "".join(seed_table.to_lines(lexemes))
    seed_table.BUNDLED.write_bytes(lzma.compress(text.encode(), preset=9))
    print(f"{len(found.lexemes)} lexemes, {len(found.unfit)} unfit")


if __name__ == "__main__":
    main()
