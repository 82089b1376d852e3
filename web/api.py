"""The JSON API. Its records are those that the commands print with --json."""

import json
import time
from functools import partial

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route

from ..analysis.readings import LONGEST_GUESS, look_up
from ..analysis.tagger.conllu import sentence_record
from ..crawlers.decoding import decode_page
from ..grammar.inflection.cells import GENDERS
from ..grammar.lexeme import NAME
from ..learner.entries import ESTABLISHED, Status
from ..lexicon import listing
from ..lexicon.inflecting import NoParadigmError, inflect, inflection_record
from ..lexicon.news import COMMON_WORDS, new_word_record, new_words
from ..lexicon.output.answers import lookup_record
from ..lexicon.searching import ORDERS, match_record, search
from .lookups import LookupCache
from .parameters import Parameters
from .quoting import public
from .service import Refusal, Service, refusing

DEFAULT_LIMIT = 50
MOST_RECORDS = 1000  # in one answer; `offset` reaches further
_PARTS_OF_SPEECH = (*COMMON_WORDS, NAME)
_JSON = "application/json"


def routes() -> list[BaseRoute]:
    return [
        Route("/api/words/{word:path}", partial(_word, LookupCache())),
        Route("/api/search", _search),
        Route("/api/new", _new),
        Route("/api/inflect", _inflect),
        Route("/api/tag", _tag, methods=["GET", "POST"]),
        Route("/api/status", _status),
    ]


def json_response(value: object, status: int = 200) -> Response:
    return Response(_encoded(value), status, media_type=_JSON)


def _encoded(value: object) -> bytes:
    """Return a value as a line of JSON in UTF-8.

    A lone surrogate, as in a file name that is not UTF-8, becomes its JSON escape.
    """
    return f"{json.dumps(value, ensure_ascii=False)}\n".encode("utf-8", "backslashreplace")


def _service(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


async def _word(cache: LookupCache[tuple[bytes, int]], request: Request) -> Response:
    """Answer a lookup. It runs in the event loop, since a thread would cost more than it does."""
    word = request.path_params["word"]
    with _service(request).glance() as (view, opening):
        answers = cache.answers(view, opening, time.monotonic())
        if (answer := answers.get(word)) is None:
            readings = look_up(view, word)
            answer = _encoded(lookup_record(word, readings)), 200 if readings else 404
            if readings and len(word) <= LONGEST_GUESS:
                answers[word] = answer
    return Response(*answer, media_type=_JSON)


def _search(request: Request) -> Response:
    filters = "gender", "class", "pos", "status", "min_frequency", "max_frequency", "collection"
    given = Parameters(request, "pattern", *filters, "sort", "limit", "offset")
    statuses = given.choices("status", listing.STORED) or ESTABLISHED
    with _service(request).view() as view, refusing():
        found = search(
            view,
            given.text("pattern") or "*",
            gender=given.choice("gender", GENDERS),
            class_name=given.text("class"),
            pos=given.choice("pos", _PARTS_OF_SPEECH),
            statuses=set(map(Status, statuses)),
            min_frequency=given.number("min_frequency") or 0,
            max_frequency=given.number("max_frequency"),
            collection=given.text("collection"),
            order=given.choice("sort", ORDERS) or ORDERS[0],
            limit=limit_of(given),
            offset=given.number("offset") or 0,
        )
    return json_response([match_record(entry) for entry in found])


def _new(request: Request) -> Response:
    given = Parameters(request, "since", "pos", "names", "min_sources", "limit", "offset")
    pos, offset = given.choice("pos", _PARTS_OF_SPEECH), given.number("offset") or 0
    wanted = (pos,) if pos else COMMON_WORDS
    with _service(request).view() as view:
        words = new_words(
            view,
            given.moment("since", "7d"),
            limit=limit_of(given),
            offset=offset,
            parts_of_speech=(*wanted, NAME) if given.flag("names") else wanted,
            min_sources=given.number("min_sources", least=1) or 1,
        )
    return json_response([public(new_word_record(word)) for word in words])


def limit_of(given: Parameters) -> int:
    return given.number("limit", 1, MOST_RECORDS) or DEFAULT_LIMIT


def _inflect(request: Request) -> Response:
    given = Parameters(request, "word", "like", "class")
    word, like, class_name = given.required("word"), given.text("like"), given.text("class")
    if like and class_name:
        raise Refusal(400, "give like or class, not both")
    with _service(request).view() as view:
        try:
            entries = inflect(view, word, like, class_name)
        except NoParadigmError as error:
            raise Refusal(404, str(error)) from error
        except ValueError as error:
            raise Refusal(400, str(error)) from error
    return json_response(inflection_record(word, entries))


async def _tag(request: Request) -> Response:
    given = Parameters(request, "text")
    text = await _posted_text(request) if request.method == "POST" else given.required("text")
    sentences = await run_in_threadpool(_service(request).annotate, text)
    for sentence in sentences:
        if sentence.problem:
            raise Refusal(400, sentence.problem)
    return json_response([sentence_record(sentence) for sentence in sentences])


async def _posted_text(request: Request) -> str:
    body = await request.body()
    content_type = request.headers.get("content-type", "")
    if not content_type.lower().startswith(_JSON):
        return decode_page(body, content_type, keep_line_ends=True)  # for the offsets
    try:
        document = json.loads(body)
    except (ValueError, RecursionError) as error:
        raise Refusal(400, f"the body is not JSON: {error}") from error
    text = document.get("text") if isinstance(document, dict) else None
    if not isinstance(text, str):
        raise Refusal(400, 'expected an object such as {"text": "Ein Satz."}')
    return text


def _status(request: Request) -> Response:
    return json_response(_service(request).status())
