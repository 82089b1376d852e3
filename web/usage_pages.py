"""The pages of new and rising words and of collections, and the curve on a word's page."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route

from ..lexicon.usage.curves import Timeline
from ..lexicon.usage.digest import digest
from ..lexicon.usage.periods import STEPS, label
from ..lexicon.usage.terms import Term, Terms
from ..lexicon.usage.trends import NoDatedTextError
from ..store import Size, View
from .parameters import Parameters
from .rendering import render
from .service import TRENDS_SHOWN, Refusal, Service, refusing
from .usage_charts import Plot, plot

TERMS_SHOWN = 100
MOST_COMPARED = 4  # beside the page's own word; there are five colours
_RECENT_MONTHS, _RECENT_YEARS = 4, 8  # that the picker offers
_SEPARATORS = re.compile(r"[\s,;]+")


@dataclass(frozen=True, slots=True)
class Comparison:
    """A word's curve with those that it is compared with, and the form's fields as typed."""

    fields: dict[str, str]
    collections: Sequence[str]
    plot: Plot | None
    problem: str = ""


@dataclass(frozen=True, slots=True)
class _Vocabulary:
    size: Size
    rest: Size
    caveat: str
    terms: list[Term]


def routes() -> list[BaseRoute]:
    return [
        Route("/trends", _trends),
        Route("/collections", _collections),
        Route("/collections/{name:path}", _collection),
    ]


def comparison(request: Request, view: View, word: str) -> Comparison | None:
    """Return what a word's page draws. A word without dated uses gets it only on request."""
    if not view.usage.days():
        return None
    fields = _fields(request, "with", "by", "collection")
    collections = sorted(view.usage.collections())
    others = [w for w in dict.fromkeys(_SEPARATORS.split(fields["with"])) if w and w != word]
    if len(others) > MOST_COMPARED:
        return Comparison(fields, collections, None, f"compare with {MOST_COMPARED} words at most")
    try:
        timeline = Timeline(view, by=fields["by"] or None, collection=fields["collection"] or None)
    except ValueError as error:
        return Comparison(fields, collections, None, str(error))
    curves = [*map(timeline.curve, (word, *others))]
    is_asked = curves[0].count or any(fields.values())
    return Comparison(fields, collections, plot(curves)) if is_asked else None


def _fields(request: Request, *names: str) -> dict[str, str]:
    return {name: request.query_params.get(name, "").strip() for name in names}


def _trends(request: Request) -> Response:
    service: Service = request.app.state.service
    fields = _fields(request, "from", "to", "collection", "names")
    found, status, problem = None, 200, ""
    try:
        given = Parameters(request, *fields)
        question = *given.period(), given.text("collection"), given.flag("names")
        with refusing():
            try:
                found = service.kept(digest, TRENDS_SHOWN, *question)
            except NoDatedTextError as reason:
                problem = str(reason)
    except Refusal as refusal:
        status, problem = refusal.status, refusal.message
    with service.view() as view:
        collections = sorted(view.usage.collections())
        days = view.usage.days(fields["collection"] or None)
    months, years = (
        list(dict.fromkeys(label(day, by) for day in reversed(days))) for by in STEPS[1:]
    )
    return render(
        "trends",
        status,
        digest=found,
        fields=fields,
        problem=problem,
        collections=collections,
        offered=months[:_RECENT_MONTHS] + years[:_RECENT_YEARS],
    )


def _collections(request: Request) -> Response:
    with request.app.state.service.view() as view:
        sizes = sorted(view.usage.collections().items())
        spans = {name: list(view.usage.days(name)) for name, _ in sizes}
    return render("collections", sizes=sizes, days=spans)


def _collection(request: Request) -> Response:
    service: Service = request.app.state.service
    name, names = request.path_params["name"], Parameters(request, "names").flag("names")
    with refusing():
        vocabulary = service.kept(_vocabulary, name, names)
    with service.view() as view:
        is_dated = bool(view.usage.days(name))
    return render("terms", name=name, names=names, it=vocabulary, is_dated=is_dated)


def _vocabulary(view: View, collection: str, names: bool) -> _Vocabulary:
    terms = Terms(view, collection)
    typical = list(islice(terms.ranked(names=names), TERMS_SHOWN))
    return _Vocabulary(terms.size, terms.rest, terms.caveat, typical)
