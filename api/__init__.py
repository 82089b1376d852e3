"""wortwerk reads German text and teaches itself the words."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "Curve",
    "Entry",
    "Form",
    "IngestReport",
    "Lexicon",
    "Part",
    "Point",
    "Quotation",
    "SettingsError",
    "Split",
    "StoreError",
    "Term",
    "Token",
    "Trend",
]

if TYPE_CHECKING:
    from ._lexicon import Lexicon
    from ._results import Entry, Form, IngestReport, Part, Split, Token
    from ._usage import Curve, Quotation, Term, Trend
    from .config.settings import SettingsError
    from .lexicon.usage.curves import Point
    from .store import StoreError
else:
    _HOMES = {"Lexicon": "._lexicon", "SettingsError": ".config.settings", "StoreError": ".store"}
    _HOMES |= dict.fromkeys(("Curve", "Point", "Quotation", "Term", "Trend"), "._usage")

    def __getattr__(name):
        """Import a public name on first use, so that commands, which load this file, start fast."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_HOMES.get(name, "._results"), __name__), name)

    def __dir__():
        return sorted({*globals(), *__all__})
