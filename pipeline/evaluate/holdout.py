"""Hiding part of a seed, and marking what was learned against the hidden part."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from hashlib import blake2b

from ...grammar import inflection
from ...grammar.inflection import adjectives
from ...grammar.lexeme import ADJECTIVE, NOUN, VERB, Lexeme
from ...learner.entries import Entry

WORD_CLASSES = (NOUN, VERB, ADJECTIVE)
SHORTEST_ROOT = 4  # hiding Ei would hide Polizei and a thousand other strangers
SEEN_ENOUGH = 5  # a hidden word seen less often is not expected back


@dataclass(frozen=True, slots=True)
class Holdout:
    kept: tuple[Lexeme, ...]
    hidden: tuple[Lexeme, ...]


@dataclass(frozen=True, slots=True)
class Mistake:
    entry: Entry
    expected: tuple[Lexeme, ...]


@dataclass(frozen=True, slots=True)
class Marks:
    """How well the learner recovered the hidden words of one part of speech."""

    hidden: int
    learned: int  # words, most of which the seed never had
    judged: int  # those of them that the hidden ones can judge
    right: int
    stated: float  # the sum of the judged entries' confidences
    learnable: int  # hidden lemmas that the text shows often enough
    wrong: tuple[Mistake, ...]
    missed: tuple[str, ...]

    @property
    def precision(self) -> float | None:
        return self.right / self.judged if self.judged else None

    @property
    def stated_confidence(self) -> float | None:
        return self.stated / self.judged if self.judged else None

    @property
    def recovered(self) -> int:
        return self.learnable - len(self.missed)

    @property
    def recall(self) -> float | None:
        return self.recovered / self.learnable if self.learnable else None


def hold_out(seed: Sequence[Lexeme], share: float, salt: str) -> Holdout:
    """Hide a share of the seed's nouns, verbs and adjectives. Haus takes Rathaus with it."""
    nouns = {lexeme.lemma.lower() for lexeme in seed if lexeme.pos == NOUN}
    roots = {noun for noun in nouns if len(noun) >= SHORTEST_ROOT and _lot(noun, salt) < share}
    gone = {noun for noun in nouns if not roots.isdisjoint(noun[i:] for i in range(len(noun)))}
    kept: list[Lexeme] = []
    hidden: list[Lexeme] = []
    for lexeme in seed:
        is_gone = lexeme.pos == NOUN and lexeme.lemma.lower() in gone
        is_drawn = lexeme.pos in (VERB, ADJECTIVE) and _lot(lexeme.lemma, salt) < share
        (hidden if is_gone or is_drawn else kept).append(lexeme)
    return Holdout(tuple(kept), tuple(hidden))


def _lot(noun: str, salt: str) -> float:
    """Return a pseudo-random number below 1 that is the same on every machine."""
    digest = blake2b(f"{salt}\0{noun}".encode(errors="replace"), digest_size=4).digest()
    return int.from_bytes(digest) / 2**32


def mark(
    hidden: Sequence[Lexeme],
    learned: Iterable[Entry],
    sightings: Callable[[str], int],
    pos: str = NOUN,
) -> Marks:
    """Score the learned entries of one part of speech against the hidden words.

    `sightings` counts a type's uses that the kept seed lacks.
    """
    rivals = (NOUN,) if pos == NOUN else (VERB, ADJECTIVE)  # to take one for the other is wrong
    hidden = [lexeme for lexeme in hidden if lexeme.pos in rivals]
    owners: defaultdict[str, list[Lexeme]] = defaultdict(list)
    for lexeme in hidden:
        for word in {form.lower() for form in inflection.forms(lexeme)}:
            owners[word].append(lexeme)
    seen: defaultdict[str, int] = defaultdict(int)
    for word, lexemes in owners.items():
        for lemma in {lexeme.lemma for lexeme in lexemes if lexeme.pos == pos}:
            seen[lemma] += sightings(word)
    learnable = {lemma for lemma, count in seen.items() if count >= SEEN_ENOUGH}

    entries = [entry for entry in learned if entry.lexeme.pos == pos]
    right, wrong, whole = [], [], set()
    for entry in entries:
        expected = _judges(entry, owners)
        if agreeing := [lexeme for lexeme in expected if _agrees(entry, lexeme)]:
            right.append(entry)
            if not all(_lacks_plural_of(entry, lexeme) for lexeme in agreeing):
                whole.add(entry.lexeme.lemma)
        elif expected:
            wrong.append(Mistake(entry, expected))
    judged = right + [mistake.entry for mistake in wrong]
    return Marks(
        hidden=sum(lexeme.pos == pos for lexeme in hidden),
        learned=len(entries),
        judged=len(judged),
        right=len(right),
        stated=sum(entry.confidence for entry in judged),
        learnable=len(learnable),
        wrong=tuple(wrong),
        missed=tuple(sorted(learnable - whole)),
    )


def _judges(entry: Entry, owners: dict[str, list[Lexeme]]) -> tuple[Lexeme, ...]:
    """Return the hidden words with the entry's lemma, else those that own its commonest form."""
    lemma = entry.lexeme.lemma
    if namesakes := [other for other in owners.get(lemma.lower(), ()) if other.lemma == lemma]:
        return tuple(namesakes)
    commonest = max(sorted(entry.observed), key=entry.observed.__getitem__, default=lemma)
    return tuple(owners.get(commonest.lower(), ()))


def _lacks_plural_of(entry: Entry, listed: Lexeme) -> bool:
    """Tell whether an entry leaves out a plural that the seed has. It is right, but not whole."""
    if listed.pos != NOUN or inflection.plurals(entry.lexeme):
        return False
    return bool(inflection.plurals(listed))


def _agrees(entry: Entry, listed: Lexeme) -> bool:
    if entry.lexeme.key != listed.key:
        return False
    if listed.pos == VERB:
        return inflection.forms(entry.lexeme) <= inflection.forms(listed)
    if listed.pos == ADJECTIVE:  # the seed's source says nothing of comparison
        return entry.lead in inflection.forms(listed) or adjectives.is_compared(
            entry.lexeme.classes[0]
        )
    stated, known = set(inflection.plurals(entry.lexeme)), set(inflection.plurals(listed))
    if entry.lexeme.plural_open and not (stated and known):
        return True  # it claims nothing that the seed denies
    if not known:  # dictionaries omit rare plurals, so the text may vouch for one
        return stated <= entry.observed.keys() - inflection.forms(listed)
    return bool(stated) and stated <= known
