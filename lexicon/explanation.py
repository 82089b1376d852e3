"""Everything that stands behind the verdict on a word."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass

from ..analysis.guessers.nouns import applying_rules
from ..analysis.readings import Reading, look_up, normalised, with_umlauts
from ..analysis.spellings import key_of
from ..grammar.context import cues
from ..grammar.context.contexts import CONTEXTS
from ..grammar.inflection.cells import CELLS, GENDERS, Cell
from ..grammar.lexeme import ADJECTIVE, ADVERB, NAME, NOUN, VERB, LexemeKey, is_nominal
from ..grammar.seed.endings import EndingRule
from ..learner.evidence import Evidence
from ..learner.hypotheses import Hypothesis, weigh
from ..learner.spellings import Spellings
from ..store import Event, Provenance, View
from .output.answers import reading_record
from .output.records import CONFIDENCE_DIGITS, Record, lexeme_record, timestamp
from .quotations import Quoted, quotation_record, quoted_forms

MOST_QUOTATIONS = 6


@dataclass(frozen=True, slots=True)
class Explanation:
    word: str
    readings: tuple[Reading, ...]
    evidence: Evidence
    provenance: Provenance | None
    cues: Mapping[str, int]  # by label, commonest first
    neighbours: Mapping[str, int]  # of the lower-case occurrences, likewise
    context: Mapping[str, Mapping[Cell, float]]  # by gender, then by cell
    hypotheses: tuple[Hypothesis, ...]
    ending_rules: tuple[EndingRule, ...]  # for the likeliest lemma, longest ending first
    history: tuple[tuple[LexemeKey, Event], ...]  # oldest first
    quotations: tuple[Quoted, ...]

    @property
    def found(self) -> bool:
        return bool(self.readings or self.evidence.tf)


def explain(view: View, word: str) -> Explanation:
    word_type = _word_type(view, normalised(word))
    evidence = view.evidence.get(word_type) or Evidence()
    provenance = view.provenance.get(word_type)
    readings = tuple(look_up(view, word))
    hypotheses = tuple(weigh(view, word_type)) if evidence.tf else ()
    lemmas = {reading.entry.lexeme.lemma for reading in readings}
    lemmas |= {hypothesis.lexeme.lemma for hypothesis in hypotheses if hypothesis.lexeme}
    lemmas |= {evidence.spelling(word_type), word_type}
    best = readings[0].entry.lexeme if readings else None
    lemma = best.lemma if best else word_type
    by_ending = best is None or is_nominal(best)  # the rules predict the classes of nouns
    return Explanation(
        word=word,
        readings=readings,
        evidence=evidence,
        provenance=provenance,
        cues={cues.CUES[number].label: count for number, count in _commonest(evidence.cues)},
        neighbours={_label(number): count for number, count in _commonest(evidence.contexts)},
        context=_context(evidence),
        hypotheses=hypotheses,
        ending_rules=tuple(applying_rules(lemma, view.endings.rules)) if by_ending else (),
        history=_history(view, lemmas),
        quotations=tuple(_quotations(view, word, readings, provenance)[:MOST_QUOTATIONS]),
    )


def _quotations(
    view: View, word: str, readings: Sequence[Reading], provenance: Provenance | None
) -> list[Quoted]:
    """Return the quotations of the word's likeliest entry, or the word's own if it has none."""
    if readings and readings[0].entry.observed:
        return quoted_forms(view, readings[0].entry)
    own = provenance.quotations if provenance else ()
    return [Quoted(word, quotation, is_whole=False) for quotation in own]


def _commonest(counts: Mapping[int, int]) -> list[tuple[int, int]]:
    return sorted(counts.items(), key=lambda item: (-item[1], item[0]))


def _label(context: int) -> str:
    """Name a context by its two sides, for example "determiner e _ capital"."""
    return " _ ".join(side.name.lower().replace("_", " ") for side in CONTEXTS[context])


def _word_type(view: View, word: str) -> str:
    """Return the word type under which the word's evidence is stored.

    A spelling that the text never had stands for one that it has: STRASSE for straße,
    and Gartentür for gartenthür.
    """
    key, meant = key_of(word), key_of(with_umlauts(view, word))
    spellings, lower = Spellings.of(view), word.islower()
    written = spellings.written(spellings.modern(key, lower), lower)
    return next(filter(view.evidence.get, (key, meant, *written)), meant)


def _context(evidence: Evidence) -> dict[str, dict[Cell, float]]:
    vector = cues.context_vector(evidence.cues)
    return {g: {cell: vector[g, cell] for cell in CELLS} for g in GENDERS}


def _history(view: View, lemmas: set[str]) -> tuple[tuple[LexemeKey, Event], ...]:
    """Return the events of all entries with these lemmas, oldest first.

    Every gender is asked for, so that an entry that a rival has replaced is included.
    """
    kinds = [(pos, "") for pos in (NAME, NOUN, VERB, ADJECTIVE, ADVERB)]
    kinds += [(NOUN, gender) for gender in GENDERS]
    keys = [LexemeKey(lemma, pos, gender) for lemma in sorted(lemmas) for pos, gender in kinds]
    events = [(key, event) for key in keys for event in view.history.of(key)]
    return tuple(sorted(events, key=_time_of))


def _time_of(item: tuple[LexemeKey, Event]) -> float:
    _, event = item
    return event.time


def explanation_record(explanation: Explanation) -> Record:
    evidence, provenance = explanation.evidence, explanation.provenance
    return {
        "word": explanation.word,
        "entries": list(map(reading_record, explanation.readings)),
        "counts": {"tf": evidence.tf, "cf": evidence.cf, "ssf": evidence.ssf},
        "provenance": provenance and _provenance_record(provenance),
        "cues": dict(explanation.cues),
        "neighbours": dict(explanation.neighbours),
        "context_vector": {
            gender: [round(weight, 2) for weight in row.values()]
            for gender, row in explanation.context.items()
        },
        "hypotheses": list(map(_hypothesis_record, explanation.hypotheses)),
        "ending_rules": list(map(_rule_record, explanation.ending_rules)),
        "history": [_event_record(key, event) for key, event in explanation.history],
        "quotations": [quotation_record(each.quotation) for each in explanation.quotations],
    }


def _provenance_record(provenance: Provenance) -> Record:
    return asdict(provenance) | {
        "first_seen": timestamp(provenance.first_seen),
        "last_seen": timestamp(provenance.last_seen),
        "quotations": list(map(quotation_record, provenance.quotations)),
    }


def _hypothesis_record(hypothesis: Hypothesis) -> Record:
    record = lexeme_record(hypothesis.lexeme) if hypothesis.lexeme else {"lemma": None, "pos": None}
    return record | {
        "probability": round(hypothesis.probability, CONFIDENCE_DIGITS),
        "reasons": list(hypothesis.reasons),
    }


def _rule_record(rule: EndingRule) -> Record:
    return {
        "ending": rule.ending,
        "class": rule.noun_class,
        "matches": rule.matches,
        "total": rule.total,
        "score": rule.score,
        "reliable": rule.reliable,
    }


def _event_record(key: LexemeKey, event: Event) -> Record:
    return {
        "time": timestamp(event.time),
        "change": event.kind.value,
        "lemma": key.lemma,
        "pos": key.pos,
        "classes": list(event.classes),
        "confidence": round(event.confidence, CONFIDENCE_DIGITS),
    }
