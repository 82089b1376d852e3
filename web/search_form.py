"""The search page's form. It keeps what was typed, so that a mistake can be mended in place."""

from dataclasses import dataclass
from typing import ClassVar, Self
from urllib.parse import urlencode

from starlette.datastructures import QueryParams

from ..grammar.lexeme import ADJECTIVE, NAME, NOUN, VERB
from ..learner.entries import Entry, Status
from ..lexicon.listing import ESTABLISHED, STORED
from ..lexicon.searching import ORDERS, search
from ..store import View

PAGE_SIZE = 50
_FIELDS = ("q", "pos", "gender", "class", "min_frequency", "max_frequency", "sort", "page")
_MOST_DIGITS = 15


@dataclass(frozen=True, slots=True)
class Results:
    entries: list[Entry]
    page: int
    first: int  # the rank of the first entry
    more: bool


@dataclass(frozen=True, slots=True)
class SearchForm:
    PARTS_OF_SPEECH: ClassVar = {NOUN: "noun", NAME: "name", VERB: "verb", ADJECTIVE: "adjective"}
    STATUSES: ClassVar = STORED

    fields: dict[str, str]
    statuses: tuple[str, ...]

    @classmethod
    def of(cls, query: QueryParams) -> Self:
        fields = {name: query.get(name, "").strip() for name in _FIELDS}
        return cls(fields, tuple(query.getlist("status")) or ESTABLISHED)

    @property
    def is_narrowed(self) -> bool:
        """Tell whether any filter differs from its default."""
        filled = {name for name, value in self.fields.items() if value and value != ORDERS[0]}
        return bool(filled - {"q", "page"}) or set(self.statuses) != set(ESTABLISHED)

    def url(self, page: int) -> str:
        fields = self.fields | {"page": str(page)}
        filled = {name: value for name, value in fields.items() if value}
        return "/search?" + urlencode({**filled, "status": self.statuses}, doseq=True)

    def results(self, view: View) -> Results:
        """Raise ValueError for a field that makes no sense."""
        fields, page = self.fields, self._number("page") or 1
        if unknown := [status for status in self.statuses if status not in STORED]:
            raise ValueError(f"{unknown[0]!r} is no status; give one of {', '.join(STORED)}")
        if fields["pos"] and fields["pos"] not in self.PARTS_OF_SPEECH:
            names = ", ".join(self.PARTS_OF_SPEECH)
            raise ValueError(f"{fields['pos']!r} is no part of speech; give one of {names}")
        offset = (page - 1) * PAGE_SIZE
        found = search(
            view,
            fields["q"] or "*",
            gender=fields["gender"] or None,
            class_name=fields["class"] or None,
            pos=fields["pos"] or None,
            statuses=set(map(Status, self.statuses)),
            min_frequency=self._number("min_frequency") or 0,
            max_frequency=self._number("max_frequency"),
            order=fields["sort"] or ORDERS[0],
            limit=PAGE_SIZE + 1,
            offset=offset,
        )
        return Results(found[:PAGE_SIZE], page, offset + 1, len(found) > PAGE_SIZE)

    def _number(self, name: str) -> int | None:
        text = self.fields[name]
        if text and not (text.isdecimal() and len(text) <= _MOST_DIGITS):
            raise ValueError(f"{name} must be a whole number of 0 or more, not {text!r}")
        return int(text) if text else None
