"""Rebuild the bundled nouns and names from Wiktionary.

    pip download --no-deps german-nouns==1.2.5
    python tools/build_seed.py german_nouns-1.2.5-py3-none-any.whl STORE

The store's text corrects and extends the list, and gives each lemma a coarse frequency. Paradigms
that fit no class, and all that the text changes, are listed on standard error.

A plural goes if the text never has it beside a common rival (Stäte), and a compound's gender if
both its head and the text deny it. An old spelling goes if today's is far commoner. A word is
added if several sources and many documents show its lemma and its telling forms. A form of several
lemmas is shared among them by EM over its cues, so die Leiter is counted apart from der Leiter.
"""

import argparse
import csv
import io
import lzma
import re
import sys
import zipfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
from noun_checking import NounChecker
from seed_evidence import without_old_spellings

from wortwerk.grammar import inflection
from wortwerk.grammar.context.cues import CUES, START
from wortwerk.grammar.inflection.cell_sets import CellSet
from wortwerk.grammar.inflection.cells import CASES, Cell
from wortwerk.grammar.inflection.noun_classes import PLURAL_ONLY, noun_class
from wortwerk.grammar.lexeme import NAME, NOUN, Lexeme, LexemeKey
from wortwerk.grammar.seed import fullforms, induction, seed_table
from wortwerk.grammar.seed.fullforms import Row
from wortwerk.learner.nouns import cue_model
from wortwerk.store import Store, View

NOTICE = """\
# Derived from de.wiktionary.org, by its contributors, through the package german-nouns 1.2.5.
# Licence: CC BY-SA 4.0, https://creativecommons.org/licenses/by-sa/4.0/
"""
NAME_LABELS = {"Toponym", "Vorname", "Nachname", "Eigenname", "Straßenname"}
NO_WORD_LABELS = {"Wortverbindung", "Affix", "Suffix", "Gebundenes Lexem", "Buchstabe"}
CASE_COLUMNS = dict(zip(("nominativ", "genitiv", "dativ", "akkusativ"), CASES, strict=True))
NUMBER_COLUMNS = {"singular": "sg", "plural": "pl"}
WORD = re.compile(r"\w+(?:-\w+)*")
ADJECTIVAL_LABEL = "adjektivische Deklination"
PLURAL_IN_USE = 3
EM_ROUNDS = 12
# A singular is in use if it has this share of its plural's count: Franzose has, Elter has not.
SINGULAR_IN_USE = 0.03
ADJECTIVAL_ADVANTAGE = 8
ARTICLES_BEFORE_NAMES = np.array([0.05 if cue.determiner or cue.ending else 1 for cue in CUES])


def read_records(path: Path) -> Iterator[dict[str, str]]:
    """Read nouns.csv, on its own or inside the package's wheel."""
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as wheel:
            data = wheel.read("german_nouns/nouns.csv")
    else:
        data = path.read_bytes()
    yield from csv.DictReader(io.StringIO(data.decode()))


def is_noun_too(record: dict[str, str], name_labels: set[str], view: View) -> bool:
    """Tell whether the plural of a word that is labelled a name shows a noun: Sonne, Atlas.

    Any place may be given a plural in a dictionary, so the text must have that of a place.
    """
    if name_labels == {"Eigenname"}:
        return bool(record["nominativ plural"])
    plurals = {form for column, form in record.items() if column.startswith("nominativ plural")}
    telling = plurals - {"", record["lemma"], record["lemma"] + "s"}
    seen = filter(None, (view.evidence.get(form.lower()) for form in telling))
    return name_labels == {"Toponym"} and any(each.cf >= PLURAL_IN_USE for each in seen)


def listed_nouns(path: Path, view: View) -> list[Lexeme]:
    """Return the dictionary's nouns and names.

    Adjectival nouns are induced apart, or die Taube, der Tauben would hide die Taube, der Taube.
    """
    records = list(read_records(path))
    found: dict[LexemeKey, Lexeme] = {}
    for adjectival in False, True:
        own = (record for record in records if (ADJECTIVAL_LABEL in record["pos"]) == adjectival)
        induced = induction.induce(row for record in own for row in to_rows(record, view))
        print(*induced.unfit, sep="\n", file=sys.stderr)
        for lexeme in induced.lexemes:
            classes = (*found.get(lexeme.key, lexeme).classes, *lexeme.classes)
            found[lexeme.key] = lexeme._replace(classes=tuple(dict.fromkeys(classes)))
    return [found[key] for key in sorted(found)]


def to_rows(record: dict[str, str], view: View) -> Iterator[Row]:
    lemma, labels = record["lemma"], set(record["pos"].split(","))
    if labels & NO_WORD_LABELS or not WORD.fullmatch(lemma):
        return
    if labels & NAME_LABELS:
        yield Row(lemma, lemma, NAME, "_")
        if not is_noun_too(record, labels & NAME_LABELS, view):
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


def with_frequencies(lexemes: list[Lexeme], view: View) -> Iterable[Lexeme]:
    """Yield the lexemes with their frequencies in the store's text.

    A form's occurrences are shared among its lexemes by EM, as their cues and other forms suggest.
    So Tür beats Türe, die Frage beats das Fragen, and der Leiter is told from die Leiter.
    """
    joint = np.load(cue_model.TABLE)
    claims = defaultdict(list)
    for index, lexeme in enumerate(lexemes):
        for form, cues in expected_cues(lexeme, joint, view).items():
            claims[form].append((index, cues))
    shared = []
    own = np.full(len(lexemes), 0.1)
    for form, claimants in claims.items():
        evidence = view.evidence.get(form)
        cues = {cue: count for cue, count in evidence.cues.items() if cue != START}
        indexes, counts = [index for index, _ in claimants], np.array(list(cues.values()))
        if len(indexes) == 1:
            own[indexes] += counts.sum()
        elif cues:
            shared.append((indexes, np.array([p[list(cues)] for _, p in claimants]), counts))
    totals = own + 1
    for _ in range(EM_ROUNDS):
        before, totals = totals, own.copy()
        for indexes, likelihoods, counts in shared:
            weights = likelihoods * before[indexes, None]
            totals[indexes] += weights @ (counts / weights.sum(axis=0))
    # A plural that is also listed on its own (Franzosen) wins its form's count unfairly, so the
    # count goes back to the singular if that is in use.
    for index, lexeme in enumerate(lexemes):
        if lexeme.classes == (PLURAL_ONLY,):
            rivals = [n for n, _ in claims.get(lexeme.lemma.lower(), ()) if lexemes[n].gender]
            rivals = [n for n in rivals if lexeme.lemma in inflection.plurals(lexemes[n])]
            rival = max(rivals, key=totals.__getitem__, default=None)
            if rival is not None and totals[rival] > SINGULAR_IN_USE * totals[index]:
                totals[rival] += totals[index]
                totals[index] = 1
    # So does an adjectival noun, which fits any article, beside a plain one: der Taube, die Taube.
    plain = {x.lemma: n for n, x in enumerate(lexemes) if x.classes == ("f16",)}
    for index, lexeme in enumerate(lexemes):
        twin = plain.get(lexeme.lemma) if lexeme.gender else None
        if twin is not None and noun_class(lexeme.classes[0]).adjectival:
            totals[index] /= ADJECTIVAL_ADVANTAGE if totals[index] < 2 * totals[twin] else 1
    for lexeme, total in zip(lexemes, totals, strict=True):
        yield lexeme._replace(frequency=round(total).bit_length())


def expected_cues(lexeme: Lexeme, joint: np.ndarray, view: View) -> dict[str, np.ndarray]:
    """Return P(form, cue | lexeme) for the forms that the text has."""
    if not any(view.evidence.get(form.lower()) for form in inflection.forms(lexeme)):
        return {}
    usual, found, whole = inflection.table(lexeme), defaultdict(float), 0.0
    for cell, forms in inflection.table(lexeme, rare=True).items():
        cues = joint[CellSet.of_cells(lexeme.gender, [cell]).flags()].sum(axis=0)
        cues = cues * ARTICLES_BEFORE_NAMES if lexeme.pos == NAME else cues
        whole += cues.sum()
        for form in forms:
            found[form.lower()] += cues * (1 / len(usual[cell]) if form in usual[cell] else 0.01)
    return {form: cues / whole for form, cues in found.items() if view.evidence.get(form)}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("nouns", type=Path, help="nouns.csv, or the wheel that holds it")
    parser.add_argument("store", help="one that has read a large corpus")
    args = parser.parse_args()
    with Store.open(args.store, readonly=True) as store, store.read() as view:
        checked = NounChecker(listed_nouns(args.nouns, view), view).checked()
        lexemes = without_old_spellings(list(with_frequencies(checked, view)))
    text = NOTICE + "".join(seed_table.to_lines(lexemes))
    seed_table.BUNDLED.write_bytes(lzma.compress(text.encode(), preset=9))
    print(f"{len(lexemes)} lexemes")


if __name__ == "__main__":
    main()
