"""Morphy's verbs and adjectives, from their npm packages, as full-form rows."""

import json
import re
import tarfile
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

from wortwerk.grammar.inflection import cells
from wortwerk.grammar.inflection.cells import AdjectiveCell, VerbCell
from wortwerk.grammar.inflection.features import cell_features
from wortwerk.grammar.lexeme import ADJECTIVE, VERB
from wortwerk.grammar.seed.fullforms import Row

NON_FINITE = {
    "INF": cells.INFINITIVE,
    "EIZ": cells.ZU_INFINITIVE,
    "PA1": cells.PRESENT_PARTICIPLE,
    "PA2": cells.PAST_PARTICIPLE,
}
FINITE = {
    "PRÄ": ("ind", "pres"),
    "PRT": ("ind", "past"),
    "KJ1": ("sub", "pres"),
    "KJ2": ("sub", "past"),
}
NUMBERS = {"S": "sg", "P": "pl"}
CASES = {"NOM": "nom", "GEN": "gen", "DAT": "dat", "AKK": "acc"}


def _load(package: Path, name: str) -> Any:
    with tarfile.open(package) as archive:
        member = archive.extractfile(f"package/dist/{name}.json")
        if member is None:
            raise SystemExit(f"{package}: {name}.json is no file")
        return json.load(member)


def verb_rows(package: Path) -> Iterator[Row]:
    """Yield the verbs' forms, without imperatives, which the package misspells (anfangt)."""
    for row in _listed_verb_rows(package):
        yield row._replace(form=_modernised(row.form, row.lemma))


def _modernised(form: str, lemma: str) -> str:
    """Write ss after a short vowel (faßt, läßt, floß), but keep aß, ließ and grüßt."""
    if not lemma.endswith(("ssen", "eißen", "ießen")):
        return form
    short = "aäeioöuü" if lemma.endswith(("assen", "ässen")) else "eioöuü"
    return re.sub(f"(?<![aeiou])([{short}])ß", r"\1ss", form)


def _listed_verb_rows(package: Path) -> Iterator[Row]:
    for name, entry in _load(package, "verbs").items():
        lemma = name if name.endswith("n") else entry.get("INF", name)  # long names are cut short
        for key, cell in NON_FINITE.items():
            forms = entry.get(key, [])
            for form in [forms] if isinstance(forms, str) else forms:
                yield Row(form, lemma, VERB, cell_features(cell))
        for key, number in product(FINITE, NUMBERS):
            for person, form in entry.get(key, {}).get(number, {}).items():
                feats = cell_features(VerbCell("fin", *FINITE[key], NUMBERS[number], person))
                yield Row(form if isinstance(form, str) else " ".join(form), lemma, VERB, feats)


def adjective_rows(package: Path) -> Iterator[Row]:
    """Yield each form of each adjective once. The package lists no comparison."""
    for name, entry in _load(package, "adjectives").items():
        forms = {
            form: CASES[case]
            for case, declensions in entry.items()
            for genders in (declensions or {}).values()
            for form in (genders or {}).values()
            if form
        }
        lemma = name[:-1] + "ss" if name[:-1] + "sse" in forms else name  # naß
        yield Row(lemma, lemma, ADJECTIVE, cell_features(cells.POSITIVE))
        for form, case in forms.items():
            yield Row(form, lemma, ADJECTIVE, cell_features(AdjectiveCell(case=case)))
