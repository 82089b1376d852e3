"""The API's query parameters. A wrong one is refused by name, as a wrong option is."""

import time
from collections.abc import Collection
from contextlib import suppress
from datetime import date

from starlette.requests import Request

from ..config.moments import moment
from ..config.settings import nearest
from ..lexicon.usage.periods import Period, period_of
from .service import Refusal

_LARGEST = 10**15
_FLAGS = {"1": True, "true": True, "0": False, "false": False}


class Parameters:
    """A request's query parameters. An empty value counts as none: forms send empty fields."""

    def __init__(self, request: Request, *known: str) -> None:
        self._given = request.query_params
        for name in self._given:
            if name not in known:
                hint = (
                    f"the nearest valid one is {nearest(name, known)}" if known else "it takes none"
                )
                raise Refusal(400, f"unknown parameter {name!r}; {hint}")

    def text(self, name: str) -> str | None:
        return self._given.get(name) or None

    def texts(self, name: str) -> list[str]:
        return [text for text in self._given.getlist(name) if text]

    def required(self, name: str) -> str:
        if (text := self.text(name)) is None:
            raise Refusal(400, f"the parameter {name} is missing")
        return text

    def choices(self, name: str, valid: Collection[str]) -> list[str]:
        spelled = {choice.lower(): choice for choice in valid}
        given = self.texts(name)
        for text in given:
            if text.lower() not in spelled:
                raise _wrong(name, f"one of {', '.join(valid)}", text)
        return [spelled[text.lower()] for text in given]

    def choice(self, name: str, valid: Collection[str]) -> str | None:
        return next(reversed(self.choices(name, valid)), None)

    def flag(self, name: str) -> bool:
        return _FLAGS[self.choice(name, _FLAGS) or "false"]

    def number(self, name: str, least: int = 0, most: int = _LARGEST) -> int | None:
        if (text := self.text(name)) is None:
            return None
        with suppress(ValueError):
            if text.isdecimal() and least <= int(text) <= most:
                return int(text)
        bounds = f"from {least} to {most}" if most < _LARGEST else f"of {least} or more"
        raise _wrong(name, f"a whole number {bounds}", text)

    def moment(self, name: str, default: str) -> float:
        text = self.text(name) or default
        try:
            return moment(text, time.time())
        except ValueError as expected:
            raise _wrong(name, str(expected), text) from None

    def period(self) -> tuple[date | None, date | None]:
        """Return the first day of `from` and the last of `to`."""
        start, end = self._span("from"), self._span("to")
        return start.first if start else None, end.last if end else None

    def _span(self, name: str) -> Period | None:
        if (text := self.text(name)) is None:
            return None
        try:
            return period_of(text)
        except ValueError as expected:
            raise _wrong(name, str(expected), text) from None


def _wrong(name: str, expected: str, text: str) -> Refusal:
    return Refusal(400, f"{name}: expected {expected}, not {text!r}")
