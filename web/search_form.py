"""The search page's form. It keeps what was typed, so that a mistake can be mended in place."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar
from urllib.parse import urlencode

from starlette.requests import Request

from ..grammar.inflection.cells import GENDERS
from ..grammar.lexeme import ADJECTIVE, ADVERB, NAME, NOUN, VERB
from ..learner.entries import ESTABLISHED, Entry, Status
from ..lexicon.listing import STORED
from ..lexicon.searching import ORDERS, search
from ..store import View
from .parameters import Parameters
from .service import refusing

PAGE_SIZE = 50
_FIELDS = (
    "pattern",
    "pos",
    "gender",
    "class",
    "min_frequency",
    "max_frequency",
    "collection",
    "sort",
    "page",
)


@dataclass(frozen=True, slots=True)
class Results:
    entries: list[Entry]
    page: int
    first: int  # the rank of the first entry
    more: bool


@dataclass(frozen=True, slots=True)
class SearchForm:
    PARTS_OF_SPEECH: ClassVar = {
        NOUN: "noun",
        NAME: "name",
        VERB: "verb",
        ADJECTIVE: "adjective",
        ADVERB: "adverb",
    }
    STATUSES: ClassVar = STORED

    request: Request

    @property
    def fields(self) -> dict[str, str]:
        return {name: self.request.query_params.get(name, "").strip() for name in _FIELDS}

    @property
    def statuses(self) -> Sequence[str]:
        return self.request.query_params.getlist("status") or ESTABLISHED

    @property
    def is_narrowed(self) -> bool:
        """Tell whether any filter differs from its default."""
        filled = {name for name, value in self.fields.items() if value and value != ORDERS[0]}
        return bool(filled - {"pattern", "page"}) or set(self.statuses) != set(ESTABLISHED)

    def url(self, page: int) -> str:
        fields = self.fields | {"page": str(page)}
        filled = {name: value for name, value in fields.items() if value}
        return "/search?" + urlencode({**filled, "status": self.statuses}, doseq=True)

    def results(self, view: View) -> Results:
        """Return the requested page of matches. Raise Refusal for a field that makes no sense."""
        given = Parameters(self.request, *_FIELDS, "status")
        page = given.number("page", least=1) or 1
        offset = (page - 1) * PAGE_SIZE
        with refusing():
            found = search(
                view,
                self.fields["pattern"] or "*",
                gender=given.choice("gender", GENDERS),
                class_name=self.fields["class"] or None,
                pos=given.choice("pos", self.PARTS_OF_SPEECH),
                statuses=set(map(Status, given.choices("status", STORED) or ESTABLISHED)),
                min_frequency=given.number("min_frequency") or 0,
                max_frequency=given.number("max_frequency"),
                collection=given.text("collection"),
                order=given.choice("sort", ORDERS) or ORDERS[0],
                limit=PAGE_SIZE + 1,
                offset=offset,
            )
        return Results(found[:PAGE_SIZE], page, offset + 1, len(found) > PAGE_SIZE)
