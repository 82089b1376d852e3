"""The JSON API. Its records are those that the commands print with --json."""

import json

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route

from ..grammar.cells import GENDERS
from ..grammar.lexeme import NAME
from ..learner.entries import Status
from ..lexicon import listing
from ..lexicon.conllu import sentence_record
from ..lexicon.inflecting import NoParadigmError, inflect, inflection_record
from ..lexicon.lookup import look_up, lookup_record
from ..lexicon.news import COMMON_WORDS, new_word_record, new_words
from ..lexicon.searching import ORDERS, match_record, search
from .parameters import Parameters
from .service import Refusal, Service

DEFAULT_LIMIT = 50
MOST_RECORDS = 1000  # in one answer; `offset` reaches the rest
_PARTS_OF_SPEECH = (*COMMON_WORDS, NAME)
_JSON = "application/json"


def routes() -> list[BaseRoute]:
    return [
        Route("/api/words/{word:path}", _word),
        Route("/api/search", _search),
        Route("/api/new", _new),
        Route("/api/inflect", _inflect),
        Route("/api/tag", _tag, methods=["GET", "POST"]),
        Route("/api/status", _status),
    ]


def json_response(value: object, status: int = 200) -> Response:
    line = json.dumps(value, ensure_ascii=False) + "\n"
    # A lone surrogate, as in a file name that is not UTF-8, becomes its JSON escape.
    return Response(line.encode("utf-8", "backslashreplace"), status, media_type=_JSON)


def _service(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


async def _word(request: Request) -> Response:
    """Runs in the event loop: handing it to a thread would cost more than the lookup."""
    word = request.path_params["word"]
    with _service(request).view() as view:
        readings = look_up(view, word)
    return json_response(lookup_record(word, readings), 200 if readings else 404)


def _search(request: Request) -> Response:
    filters = "gender", "class", "pos", "status", "min_frequency", "max_frequency"
    given = Parameters(request, "pattern", *filters, "sort", "limit", "offset")
    statuses = given.choices("status", listing.STORED) or listing.ESTABLISHED
    with _service(request).view() as view:
        try:
            found = search(
                view,
                given.text("pattern") or "*",
                gender=given.choice("gender", GENDERS),
                class_name=given.text("class"),
                pos=given.choice("pos", _PARTS_OF_SPEECH),
                statuses=set(map(Status, statuses)),
                min_frequency=given.number("min_frequency") or 0,
                max_frequency=given.number("max_frequency"),
                order=given.choice("sort", ORDERS) or ORDERS[0],
                limit=_limit(given),
                offset=given.number("offset") or 0,
            )
        except ValueError as error:
            raise Refusal(400, str(error)) from error
    return json_response([match_record(entry) for entry in found])


def _new(request: Request) -> Response:
    given = Parameters(request, "since", "pos", "names", "min_sources", "limit", "offset")
    pos, offset = given.choice("pos", _PARTS_OF_SPEECH), given.number("offset") or 0
    wanted = (pos,) if pos else COMMON_WORDS
    with _service(request).view() as view:
        words = new_words(
            view,
            given.moment("since", "7d"),
            limit=offset + _limit(given),
            parts_of_speech=(*wanted, NAME) if given.flag("names") else wanted,
            min_sources=given.number("min_sources", least=1) or 1,
        )
    return json_response([new_word_record(word) for word in words[offset:]])


def _limit(given: Parameters) -> int:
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
    if not request.headers.get("content-type", "").lower().startswith(_JSON):
        return body.decode("utf-8", "replace")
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
