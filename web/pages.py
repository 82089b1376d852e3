"""The pages of the web view: what each address asks of the lexicon."""

from functools import partial
from pathlib import Path
from urllib.parse import urlencode

from starlette.requests import Request
from starlette.responses import RedirectResponse, Response
from starlette.routing import BaseRoute, Mount, Route
from starlette.staticfiles import StaticFiles

from ..analysis.compounds.splitting import split
from ..analysis.readings import LONGEST_GUESS, normalised
from ..lexicon.explanation import explain
from ..lexicon.inflecting import inflect
from . import charts
from .rendering import render, word_url
from .search_form import SearchForm
from .service import Refusal
from .usage_pages import comparison

NEWEST_SHOWN = 12
TRENDS_SHOWN = 6  # new words, and as many rising ones
LONGEST_SENTENCE = 1000  # characters; the box sends its text in the address, which servers limit
_TITLES = {400: "That request cannot be answered", 404: "Nothing here", 413: "That is too long"}


def routes() -> list[BaseRoute]:
    return [
        Route("/", _overview),
        Route("/search", _search),
        Route("/words", _go_to_word),
        Route("/words/{word:path}", _word),
        Route("/sentence", _sentence),
        Route("/inflect", _inflect),
        Mount("/static", StaticFiles(directory=Path(__file__).parent / "static")),
    ]


def error_page(request: Request, status: int, message: str) -> Response:
    title = _TITLES.get(status, "Something went wrong")
    return render("error", status, title=title, code=status, message=message)


def _overview(request: Request) -> Response:
    service = request.app.state.service
    status, digest = service.status(), service.latest_trends()
    return render(
        "overview",
        status=status,
        curves=charts.growth(status["days"]),
        digest=digest,
        shown=TRENDS_SHOWN,
        newest=[] if digest else service.newest(NEWEST_SHOWN),
    )


def _search(request: Request) -> Response:
    form = SearchForm(request)
    with request.app.state.service.view() as view:
        collections = sorted(view.usage.collections())
        page = partial(render, "search", form=form, collections=collections)
        try:
            results = form.results(view) if request.query_params else None
        except Refusal as refusal:
            return page(400, results=None, problem=refusal.message)
    return page(results=results, problem="")


def _go_to_word(request: Request) -> Response:
    """Redirect the search box's text to the page for a word, a pattern or a sentence."""
    text = normalised(request.query_params.get("q", ""))
    if len(text.split()) > 1:
        return RedirectResponse(f"/sentence?{urlencode({'text': text})}", 303)
    if not text.strip(".") or "*" in text or "?" in text:
        return RedirectResponse(f"/search?{urlencode({'pattern': text})}", 303)
    return RedirectResponse(word_url(text), 303)


def _word(request: Request) -> Response:
    word = normalised(request.path_params["word"])
    if not word:
        return RedirectResponse("/search", 303)
    if len(word) > LONGEST_GUESS:
        message = f"a word may have {LONGEST_GUESS} letters; this has {len(word):,}"
        return error_page(request, 400, message)
    with request.app.state.service.view() as view:
        explanation = explain(view, word)
        if not explanation.found:
            return error_page(request, 404, f"“{word}” was never seen, and has no reading")
        splits = split(view, word)
        compared = comparison(request, view, word)
    return render(
        "word",
        400 if compared and compared.problem else 200,
        compared=compared,
        it=explanation,
        splits=splits,
        heat=charts.heat_map(explanation.context),
    )


def _sentence(request: Request) -> Response:
    text = request.query_params.get("text", "").strip()
    sentences = request.app.state.service.tag(text) if text else []
    return render("sentence", text=text, sentences=sentences, longest=LONGEST_SENTENCE)


def _inflect(request: Request) -> Response:
    word, like = (request.query_params.get(name, "").strip() for name in ("word", "like"))
    with request.app.state.service.view() as view:
        try:
            entries = inflect(view, word, like or None) if word else []
        except ValueError as error:
            return render("inflect", 400, word=word, like=like, entries=[], problem=str(error))
    return render("inflect", word=word, like=like, entries=entries, problem="")
