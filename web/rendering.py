"""The templates, and what they may call. Every value is escaped, and none is marked as safe."""

from collections.abc import Mapping
from datetime import UTC, datetime
from pathlib import Path
from urllib.parse import quote, urlencode

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from starlette.responses import HTMLResponse

from ..grammar.lexeme import is_closed
from ..lexicon.output import wording
from ..lexicon.output.wording import chance, counted
from ..lexicon.searching import frequency
from ..lexicon.usage.periods import STEPS
from ..lexicon.usage.wording import amount, rate
from . import paradigm_tables, quoting
from .usage_charts import sparkline


def word_url(word: str) -> str:
    return "/words/" + _path_segment(word)


def _path_segment(text: str) -> str:
    return quote(text, safe="")


def _address(path: str, query: Mapping[str, object]) -> str:
    """Return a path with those parameters that have a value."""
    filled = {name: value for name, value in query.items() if value}
    return f"{path}?{urlencode(filled, doseq=True)}" if filled else path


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
    amount=amount,
    chance=chance,
    counted=counted,
    frequency=frequency,
    moment=_moment,
    number="{:,}".format,
    origin=quoting.origin,
    path_segment=_path_segment,
    rate=rate,
    tables=paradigm_tables.tables,
    word_url=word_url,
)
_TEMPLATES.tests.update(closed=is_closed)
_TEMPLATES.globals.update(
    wording=wording, marked=quoting.marked, address=_address, bars=sparkline, steps=STEPS
)


def render(page: str, status_code: int = 200, /, **values: object) -> HTMLResponse:
    html = _TEMPLATES.get_template(f"{page}.html").render(values, page=page)
    return HTMLResponse(html.encode("utf-8", "replace"), status_code)  # a path may be no Unicode
