"""Clusters of nouns: each form goes to one lexeme, and a confident cluster is promoted."""

from collections.abc import Iterator

from ...grammar import inflection
from ...grammar.context.cues import CUES, plural_cues
from ...grammar.inflection.cell_sets import CellSet
from ...grammar.inflection.noun_classes import NO_PLURAL
from ...grammar.lexeme import NAME, NOUN, Lexeme, LexemeKey
from ..entries import Entry, Status, Thresholds
from ..survey import Survey, may_be_noun
from .conclusions import MOST_CONFIDENT, Conclusion, conclude
from .lookalikes import is_other_word
from .number_usage import cue_count
from .taught_heads import obeyed
from .verdicts import Verdict

# A form joins a cluster unless its own verdict gives that lemma less than this.
_LEAST_SHARE = 0.2
_FEMININE_SINGULAR = CellSet.of(genders=["f"], numbers=["sg"])
_FEMININE_CUES = frozenset(
    number for number, cue in enumerate(CUES) if cue.cells.is_within(_FEMININE_SINGULAR)
)
_LEAST_FEMININE_CUES = 2


class NounClustering:
    """Groups judged word forms into entries for nouns and names."""

    def __init__(self, survey: Survey, verdicts: list[Verdict], thresholds: Thresholds) -> None:
        self._survey = survey
        self._verdicts = {verdict.word: verdict for verdict in verdicts}
        self._thresholds = thresholds
        self._taken: set[str] = set()

    def entries(self) -> list[Entry]:
        """Return an entry for each cluster.

        The commonest form whose verdict is sure leads it, or else the commonest form.
        """
        found: dict[LexemeKey, Entry] = {}
        for word, conclusion in self._leads():
            entry = self._entry(word, conclusion)
            if entry.status is Status.CANDIDATE and self._is_listed_form(entry.lexeme):
                continue
            if first := found.get(entry.lexeme.key):
                entry = _with_second_plural(self._survey, first, entry)
            found[entry.lexeme.key] = entry
            if feminine := self._feminine(entry):
                found.setdefault(feminine.lexeme.key, feminine)
        return list(found.values())

    def _leads(self) -> Iterator[tuple[str, Conclusion]]:
        """Yield each word that no cluster has taken by then, with its conclusion."""
        least = self._thresholds.min_confidence
        doubtful = []
        for word in sorted(self._verdicts, key=lambda word: (-self._count(word), word)):
            if word in self._taken:
                continue
            conclusion = conclude(self._survey, self._verdicts[word], least)
            if conclusion and self._survey.knowledge.decisions.exist:
                conclusion = self._obeyed(word, conclusion)
            if conclusion is None or self._is_listed(conclusion.lexeme):
                continue
            if conclusion.confidence >= least:
                yield word, conclusion
            else:
                doubtful.append((word, conclusion))
        yield from (lead for lead in doubtful if lead[0] not in self._taken)

    def _obeyed(self, word: str, conclusion: Conclusion) -> Conclusion | None:
        best = [hypothesis for group in self._verdicts[word].by_noun()[:1] for hypothesis in group]
        any_plural = sum(hypothesis.probability for hypothesis in best)
        allowed = obeyed(self._survey, word, conclusion.lexeme, conclusion.confidence, any_plural)
        return Conclusion(*allowed) if allowed else None

    def _count(self, word: str) -> int:
        evidence = self._survey.evidence(word)
        return evidence.cf if evidence else 0

    def _is_listed(self, lexeme: Lexeme) -> bool:
        return any(other.key == lexeme.key for other in self._survey.listed(lexeme.lemma.lower()))

    def _is_listed_form(self, lexeme: Lexeme) -> bool:
        """Tell whether the lemma is a form of a listed noun: Teilen, or der Zahl from des Zahls."""
        return any(other.pos == NOUN for other in self._survey.listed(lexeme.lemma.lower()))

    def _entry(self, lead: str, conclusion: Conclusion) -> Entry:
        lexeme = conclusion.lexeme
        forms = {form.lower() for form in inflection.forms(lexeme)}
        members = sorted({lead, *(form for form in forms if self._joins(form, lexeme))})
        self._taken.update(members)
        observed = {
            evidence.spelling(word): evidence.cf
            for member in members
            for word in self._survey.spellings(member)
            if (evidence := self._survey.counted(word)) and evidence.cf
        }
        confidence = min(round(conclusion.confidence, 3), MOST_CONFIDENT)
        promoted = self._thresholds.promote(confidence, sum(observed.values()))
        status = Status.LEARNED if promoted else Status.CANDIDATE
        return Entry(lexeme, status, confidence, observed, lead)

    def _joins(self, form: str, lexeme: Lexeme) -> bool:
        evidence, lemma = self._survey.evidence(form), lexeme.lemma.lower()
        if not evidence or not may_be_noun(evidence) or is_other_word(self._survey, form, evidence):
            return False
        if verdict := self._verdicts.get(form):
            share = verdict.name if lexeme.pos == NAME else verdict.share_of(lemma)
            return share >= _LEAST_SHARE and form not in self._taken
        listed = self._survey.listed(form)
        return not listed or (form == lemma and all(x.pos == lexeme.pos for x in listed))

    def _feminine(self, entry: Entry) -> Entry | None:
        """Return the feminine entry of an adjectival noun, if the text has cues for it.

        So die Beauftragte stands beside der Beauftragte.
        """
        if entry.lexeme.classes != ("m7",):
            return None
        found = (self._survey.evidence(form.lower()) for form in entry.observed)
        cues = sum(cue_count(each, _FEMININE_CUES) for each in found if each)
        lexeme = entry.lexeme._replace(classes=("f19",))
        if cues < _LEAST_FEMININE_CUES or self._is_listed(lexeme):
            return None
        return entry._replace(lexeme=lexeme)


def _with_second_plural(survey: Survey, first: Entry, second: Entry) -> Entry:
    """Join two clusters of one noun (Schlagworte, Schlagwörter) if both are sure."""
    found = (survey.evidence(form.lower()) for form in inflection.plurals(second.lexeme))
    cues = sum(cue_count(each, plural_cues(second.lexeme.gender)) for each in found if each)
    if second.status is not Status.LEARNED or not cues:  # mit dem Schwerte shows no plural
        return first
    classes = [*first.lexeme.classes, *second.lexeme.classes]
    with_plural = [name for name in classes if not name.endswith(NO_PLURAL)] or classes[:1]
    lexeme = first.lexeme._replace(classes=tuple(dict.fromkeys(with_plural)), plural_open=False)
    return first._replace(lexeme=lexeme, observed={**first.observed, **second.observed})
