"""Amounts of text and rates of use as people read them."""

from ...store import Size
from ..output.wording import counted


def amount(size: Size) -> str:
    """Describe some text: "4,200 words in 12 documents"."""
    return f"{counted(size.words, 'word')} in {counted(size.documents, 'document')}"


def rate(per_million: float) -> str:
    """Format a rate with as many decimals as matter: 1,204 or 35.2 or 0.06."""
    if per_million >= 100 or not per_million:
        return f"{per_million:,.0f}"
    return f"{per_million:.1f}" if per_million >= 1 else f"{per_million:.2f}"
