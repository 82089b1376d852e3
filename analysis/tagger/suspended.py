"""Coordinations whose words leave a shared part out: Strom- und Gaspreise."""

from collections.abc import Iterator, Sequence

from ...grammar.text.paragraphs import AFTER_SUSPENDED

_JOINING = AFTER_SUSPENDED | {",", "/", "auch", "aber", "sondern", "statt", "zu", "zum", "zur"}
_JOINING |= {"nicht", "(", ")", "vs.", "bzw", "u", "der", "die", "das", "den", "dem", "des"}
_MOST_JOINING = 3  # sowohl Strom- als auch die Gaspreise


def is_suspended(text: str) -> bool:
    """Tell whether a token lacks its end (Strom-) or its start (-preise)."""
    return (text[-1:] == "-" and text[:1].isalnum()) or _lacks_start(text)


def coordinations(texts: Sequence[str]) -> Iterator[list[int]]:
    """Yield the places of the words of each coordination that has a suspended part."""
    places: list[int] = []
    for at, text in enumerate(texts):
        if text.lower() in _JOINING:
            continue
        before = texts[places[-1]] if places else ""
        joined = bool(places) and 1 < at - places[-1] <= _MOST_JOINING + 1
        if not (joined and (before.endswith("-") or _lacks_start(text))):
            if len(places) > 1:
                yield places
            places = []
        if is_suspended(text) or text[:1].isalnum():
            places.append(at)
    if len(places) > 1:
        yield places


def _lacks_start(text: str) -> bool:
    return text[:1] == "-" and text[1:2].isalpha()
