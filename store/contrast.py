"""Each word type's use in one part of the text, beside its use in another."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from .evidence import EvidenceTables
from .form_numbers import FormNumbers
from .journal import Journal
from .provenance import ProvenanceTables
from .records import NO_USE, Size, Use
from .segment_arrays import Sums
from .segments import Bucket
from .tables import word_key
from .transaction import Transaction

if TYPE_CHECKING:
    from .usage import Usage

_FORMS_AT_ONCE = 200  # so few are gone again before the garbage collector looks at them


class Contrast:
    """Two parts of the text, with their sizes as `inside` and `outside`. It lasts as its view."""

    def __init__(
        self,
        txn: Transaction,
        usage: "Usage",
        inside: Sequence[Bucket],
        outside: Sequence[Bucket],
        *,
        with_background: bool,
    ) -> None:
        self._txn = txn
        self._evidence, self._provenance = EvidenceTables(txn), ProvenanceTables(txn)
        sizes, totals = usage.buckets(), Journal(txn).totals()
        self.inside = Size.total(sizes[bucket] for bucket in inside)
        self.outside = Size.total(sizes[bucket] for bucket in outside)
        self._inside, self._outside = usage.sums(inside), usage.sums(outside)
        self._all: Sums | None = None  # of every bucket, if there is a background to add
        bucketed = Size.total(sizes.values())
        if with_background and totals.documents > bucketed.documents:
            words = max(totals.words - bucketed.words, 0)
            background = Size(words, totals.documents - bucketed.documents)
            self.outside = Size.total([self.outside, background])
            others = usage.sums(sizes.keys() - {*inside, *outside})
            parts = zip(self._inside, self._outside, others, strict=True)
            self._all = Sums(*(first + second + third for first, second, third in parts))

    def forms(self, least_documents: int = 1) -> Iterator[tuple[str, Use, Use]]:
        """Yield the types that so many documents inside have, with their use inside and outside."""
        documents = self._inside.documents.sum(axis=1)
        occurs = self._inside.counts.any(axis=1)
        numbers = np.flatnonzero(documents >= least_documents if least_documents > 1 else occurs)
        for start in range(0, len(numbers), _FORMS_AT_ONCE):
            some = numbers[start : start + _FORMS_AT_ONCE].tolist()
            forms = FormNumbers(self._txn).words_of(some)
            yield from (row for row in zip(forms, *self._uses(forms, some), strict=True) if row[0])

    def of(self, form: str) -> tuple[Use, Use]:
        """Return any word type's use inside and outside."""
        seen = self._provenance.record(word_key(form))
        if seen is None or seen.number is None:
            return NO_USE, NO_USE if self._all is None else self._background(form, NO_USE)
        [inside], [outside] = self._uses([form], [seen.number])
        return inside, outside

    def _uses(self, forms: list[str], numbers: list[int]) -> tuple[list[Use], list[Use]]:
        inside, outside = _rows(self._inside, numbers), _rows(self._outside, numbers)
        if self._all is not None:
            backgrounds = map(self._background, forms, _rows(self._all, numbers))
            outside = list(map(Use.plus, outside, backgrounds))
        return inside, outside

    def _background(self, form: str, bucketed: Use) -> Use:
        """Return what the evidence holds beyond the buckets. Its documents have no letter case."""
        total = self._evidence.get(form)
        if total is None or (count := total.tf - bucketed.count) <= 0:
            return NO_USE
        documents = self._provenance.spread(form).documents - bucketed.documents
        documents = min(max(documents, 1), count)
        capitalised = max(total.cf - total.ssf - bucketed.capitalised, 0)
        initial = max(total.ssf - bucketed.initial, 0)
        return Use(count, documents, capitalised, initial, -(-documents * capitalised // count))


def _rows(sums: Sums, numbers: list[int]) -> list[Use]:
    counts, documents = (list(column[numbers].T) for column in sums)
    fields: Sequence[Any] = Use.of(counts, documents)  # each holds an array, with a value a form
    return list(map(Use._make, zip(*(field.tolist() for field in fields), strict=True)))
