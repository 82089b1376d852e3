"""The quotations that show an entry."""

import datetime
import re
from collections.abc import Iterator
from typing import NamedTuple

from ..analysis.spellings import key_of
from ..grammar.lexeme import is_nominal
from ..learner.entries import Entry
from ..learner.writing import Writing
from ..store import Quotation, View
from .output.records import Record

# A capital at a sentence's start is taken for the entry's if at most this share of the word's
# other uses has the other letter case.
_MOST_OTHER_CASE = 0.05


class Quoted(NamedTuple):
    form: str
    quotation: Quotation
    is_whole: bool  # format 1 kept excerpts


def quoted_forms(view: View, entry: Entry) -> list[Quoted]:
    """Return the quotations of an entry's observed forms: dated ones first, from the earliest.

    Each has the entry's letter case, so the verb aufwuchs never stands for the noun Aufwuchs.
    """
    forms = sorted(entry.observed, key=lambda form: (-entry.observed[form], form))
    found = (each for form in forms for each in _showing(view, form, is_nominal(entry.lexeme)))
    distinct: dict[str, Quoted] = {}
    for each in sorted(
        found, key=lambda q: (not q.is_whole, q.quotation.date or datetime.date.max)
    ):
        distinct.setdefault(each.quotation.text, each)
    return list(distinct.values())


def quotations_of(view: View, entry: Entry) -> list[Quotation]:
    return [each.quotation for each in quoted_forms(view, entry)]


def quotation_record(quotation: Quotation) -> Record:
    return {
        "text": quotation.text,
        "source": quotation.source,
        "identifier": quotation.identifier,
        "date": quotation.date and quotation.date.isoformat(),
    }


def _showing(view: View, form: str, nominal: bool) -> Iterator[Quoted]:
    word = key_of(form)
    if (seen := view.evidence.get(word)) is None:
        return
    capital, lower = seen.cf - seen.ssf, seen.tf - seen.cf
    fitting = {Writing.CAPITAL if nominal else Writing.LOWER}
    if (lower if nominal else capital) <= _MOST_OTHER_CASE * (capital + lower):
        fitting.add(Writing.INITIAL)
    for quotation, writing in view.provenance.quotations(word):
        if writing is None and re.search(rf"(?<!\w){re.escape(form)}(?!\w)", quotation.text):
            yield Quoted(form, quotation, is_whole=False)
        elif writing in fitting:
            yield Quoted(form, quotation, is_whole=True)
