"""Whether a file is German. It is judged as a whole, so that a German one loses nothing."""

import pickle
from collections import Counter
from collections.abc import Iterator
from tempfile import SpooledTemporaryFile

from ..document import Document, Unreadable
from .language import is_other_language, words_of

NO_GERMAN_TEXT = "no German text found"

_CHECK_EVERY = 200_000  # characters; fewer let a German preface vouch for a foreign file
_WINDOWS, _WINDOW_CHARACTERS = 8, 400  # the sample of a document; more cost time on small files
_IN_MEMORY_BYTES = 1 << 24


def screened(documents: Iterator[Document]) -> Iterator[Document]:
    """Hold documents back until they prove German. Raises Unreadable if they never do."""
    words: Counter[str] = Counter()
    held = unchecked = 0
    damage = None
    with SpooledTemporaryFile(_IN_MEMORY_BYTES) as waiting:
        try:
            for document in documents:
                pickle.dump(document, waiting)
                held += 1
                words.update(words_of(_sample(document.text)))
                unchecked += len(document.text)
                if unchecked >= _CHECK_EVERY:
                    if not is_other_language(words):
                        break
                    unchecked = 0
                    words = Counter(dict(words.most_common(5000)))
        except Unreadable as error:  # what came before it still counts
            damage = error
        if is_other_language(words):
            raise damage or Unreadable(f"{NO_GERMAN_TEXT}: it is in another language")
        waiting.seek(0)
        for _ in range(held):
            yield pickle.load(waiting)
    if damage:
        raise damage
    yield from documents


def _sample(text: str) -> str:
    if len(text) <= _WINDOWS * _WINDOW_CHARACTERS:
        return text
    starts = range(0, len(text), len(text) // _WINDOWS)
    return " ".join(text[start : start + _WINDOW_CHARACTERS] for start in starts)
