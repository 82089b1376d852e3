"""Curves, trends and terms as JSON, and as CSV to download."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import islice

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route

from ..lexicon.output.records import Record
from ..lexicon.usage import spreadsheets
from ..lexicon.usage.curves import Timeline, curve_record
from ..lexicon.usage.periods import STEPS
from ..lexicon.usage.terms import Terms
from ..lexicon.usage.trends import NoDatedTextError, Trends
from .api import json_response, limit_of
from .parameters import Parameters
from .quoting import public
from .service import Refusal, refusing

MOST_CURVES = 50
_RANKING = "names", "typos", "limit", "offset"
_BYTE_ORDER_MARK = "\ufeff"  # without it, Excel garbles umlauts

_Question = Callable[[Request], list[Record]]


def routes() -> list[BaseRoute]:
    questions = (
        ("curve", _curves, spreadsheets.curves_csv),
        ("trends", _trends, spreadsheets.trends_csv),
        ("terms", _terms, spreadsheets.terms_csv),
    )
    found: list[BaseRoute] = [Route("/api/collections", _collections)]
    for name, question, lines in questions:
        found.append(Route(f"/api/{name}", partial(_json, question)))
        found.append(Route(f"/api/{name}.csv", partial(_csv, question, lines, name)))
    return found


def _json(question: _Question, request: Request) -> Response:
    return json_response(question(request))


def _csv(
    question: _Question,
    lines: Callable[[list[Record]], Iterable[str]],
    name: str,
    request: Request,
) -> Response:
    text = _BYTE_ORDER_MARK + "".join(lines(question(request)))
    headers = {"content-disposition": f'attachment; filename="{name}.csv"'}
    return Response(text.encode("utf-8", "replace"), media_type="text/csv", headers=headers)


def _curves(request: Request) -> list[Record]:
    given = Parameters(request, "word", "by", "from", "to", "collection")
    given.required("word")
    if len(words := given.texts("word")) > MOST_CURVES:
        raise Refusal(400, f"a request may have {MOST_CURVES} words; this has {len(words):,}")
    first, last = given.period()
    by, collection = given.choice("by", STEPS), given.text("collection")
    with request.app.state.service.view() as view:
        with refusing():
            timeline = Timeline(view, by=by, collection=collection, first=first, last=last)
        return [curve_record(timeline.curve(word)) for word in words]


def _trends(request: Request) -> list[Record]:
    given = Parameters(request, "from", "to", "new", "collection", *_RANKING)
    with request.app.state.service.view() as view:
        with refusing():
            try:
                trends = Trends(view, *given.period(), given.text("collection"))
            except NoDatedTextError:
                return []
        new, names, typos = map(given.flag, ("new", "names", "typos"))
        ranked = trends.ranked(new=new, names=names, typos=typos)
        return [public(trends.record(trend)) for trend in islice(ranked, *_page(given))]


def _terms(request: Request) -> list[Record]:
    given = Parameters(request, "collection", *_RANKING)
    with request.app.state.service.view() as view:
        with refusing():
            terms = Terms(view, given.required("collection"))
        ranked = terms.ranked(names=given.flag("names"), typos=given.flag("typos"))
        return list(map(terms.record, islice(ranked, *_page(given))))


def _page(given: Parameters) -> tuple[int, int]:
    offset = given.number("offset") or 0
    return offset, offset + limit_of(given)


def _collections(request: Request) -> Response:
    Parameters(request)
    with request.app.state.service.view() as view:
        sizes = sorted(view.usage.collections().items())
    return json_response([{"collection": name, **size._asdict()} for name, size in sizes])
