"""What a Lexicon answers with: plain values that stay valid after it is closed."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from itertools import repeat
from typing import TYPE_CHECKING, Any

from .grammar import inflection
from .grammar.inflection.auxiliaries import auxiliaries
from .grammar.inflection.plural_use import plural_use
from .grammar.lexeme import NOUN, Lexeme, is_closed
from .grammar.seed import fullforms
from .learner import entries

if TYPE_CHECKING:
    from .analysis.tagger.tokens import Columns

_NO_OFFSETS = repeat(None)


@dataclass(frozen=True, slots=True)
class Form:
    """One form in one place of a paradigm."""

    text: str
    feats: str  # Universal Dependencies features: Case=Dat|Gender=Neut|Number=Plur


@dataclass(frozen=True, slots=True, kw_only=True)
class Entry:
    """A word of the lexicon, with the fields that `export --format jsonl` writes."""

    lemma: str
    pos: str
    gender: str | None
    classes: tuple[str, ...]
    status: str
    confidence: float
    observed: Mapping[str, int] = field(hash=False)
    plural_use: str | None = field(default=None, compare=False)  # for a noun: yes, no or open

    @property
    def plural(self) -> tuple[str, ...]:
        """A noun's nominative plurals."""
        return tuple(inflection.plurals(self._lexeme)) if self.pos == NOUN else ()

    @property
    def auxiliary(self) -> tuple[str, ...]:
        """A verb's auxiliaries in the perfect, haben or sein; none if they are unknown."""
        return auxiliaries(self._lexeme)

    @property
    def forms(self) -> tuple[Form, ...]:
        """The whole paradigm; none for an article, a pronoun or a particle."""
        if is_closed(self._lexeme):
            return ()
        return tuple(Form(row.form, row.feats) for row in fullforms.rows(self._lexeme))

    @property
    def _lexeme(self) -> Lexeme:
        return Lexeme(self.lemma, self.pos, self.classes)


@dataclass(frozen=True, slots=True)
class Token:
    """A word in its sentence, with the columns of CoNLL-U. What is not known is "_"."""

    text: str
    lemma: str
    upos: str
    xpos: str
    feats: str
    # Its place in the text as it was passed in; None if it was passed in as a token.
    start: int | None = field(default=None, compare=False)
    end: int | None = field(default=None, compare=False)
    # A suspended part's whole lemma: Strompreis for Strom- in Strom- und Gaspreise.
    completed: str | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Part:
    """One part of a compound."""

    text: str
    lemma: str
    pos: str
    link: str  # the linking element or hyphen that follows


@dataclass(frozen=True, slots=True)
class Split:
    """One way to take a compound apart."""

    parts: tuple[Part, ...]
    score: float  # the chance that the word is a compound with these borders


@dataclass(frozen=True, slots=True, kw_only=True)
class IngestReport:
    """What an ingest read, and what it changed."""

    documents: int
    words: int
    promoted: tuple[Entry, ...]
    corrected: tuple[Entry, ...]
    demoted: tuple[Entry, ...]
    problems: tuple[str, ...]  # each names the input that was left out, and the cause


def public_entry(entry: entries.Entry) -> Entry:
    lexeme, use = entry.lexeme, plural_use(entry.lexeme)
    return Entry(
        lemma=lexeme.lemma,
        pos=lexeme.pos,
        gender=lexeme.gender,
        classes=lexeme.classes,
        status=entry.status.value,
        confidence=entry.confidence,
        observed=dict(entry.observed),
        plural_use=use and use.value,
    )


class _UnfrozenToken:
    """Becomes a `Token` once it is filled in, which is five times as fast as making one."""

    __slots__ = tuple(column.name for column in fields(Token))


def public_tokens(
    tagged: Iterable["Columns"],
    starts: Iterable[int | None] = _NO_OFFSETS,
    ends: Iterable[int | None] = _NO_OFFSETS,
) -> list[Token]:
    tokens: list[Any] = []
    for own, start, end in zip(tagged, starts, ends, strict=False):
        token: Any = _UnfrozenToken()
        token.text, token.lemma, token.upos, token.xpos, token.feats, token.completed = own
        token.start, token.end, token.__class__ = start, end, Token
        tokens.append(token)
    return tokens
