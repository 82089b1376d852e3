"""A quotation in the terminal."""

from ..store import Quotation
from .terminal import say


def say_quotation(quotation: Quotation) -> None:
    """Print a quotation, and under it its date and its source."""
    source = quotation.identifier or quotation.source
    say(f"  {quotation.text}")
    say(f"    ({quotation.date}, {source})" if quotation.date else f"    ({source})")
