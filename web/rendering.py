"""The templates, and what they may call. Every value is escaped, and none is marked as safe."""

from datetime import UTC, datetime
from pathlib import Path
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from starlette.responses import HTMLResponse

from ..grammar.lexeme import is_closed
from ..lexicon.output import wording
from ..lexicon.output.wording import chance, counted
from ..lexicon.searching import frequency
from . import paradigm_tables, quoting


def word_url(word: str) -> str:
    return "/words/" + quote(word, safe="")


def _moment(when: float | str) -> datetime:
    """Convert an ISO time, as in records, or seconds, as in the store, to a datetime."""
    if isinstance(when, str):
        return datetime.fromisoformat(when)
    return datetime.fromtimestamp(when, UTC)


_TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).parent / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_TEMPLATES.filters.update(
    chance=chance,
    counted=counted,
    frequency=frequency,
    moment=_moment,
    number="{:,}".format,
    origin=quoting.origin,
    tables=paradigm_tables.tables,
    word_url=word_url,
)
_TEMPLATES.tests.update(closed=is_closed)
_TEMPLATES.globals.update(wording=wording, marked=quoting.marked)


def render(page: str, status_code: int = 200, /, **values: object) -> HTMLResponse:
    html = _TEMPLATES.get_template(f"{page}.html").render(values, page=page)
    return HTMLResponse(html.encode("utf-8", "replace"), status_code)  # a path may be no Unicode
