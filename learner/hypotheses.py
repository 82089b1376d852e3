"""One word's ranked hypotheses, with the reasons in words."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..grammar import inflection
from ..grammar.context.cues import CUES
from ..grammar.inflection.cell_sets import ALL_CELLS, CellSet
from ..grammar.inflection.noun_classes import noun_class
from ..grammar.lexeme import Lexeme
from ..grammar.seed.endings import endings
from . import ending_index
from .evidence import Evidence
from .knowledge import Knowledge
from .nouns import inventory
from .nouns.conclusions import MOST_CONFIDENT, as_name, as_noun
from .nouns.proposals import Proposal, propose
from .nouns.verdicts import judge
from .survey import Survey, may_be_noun
from .verbs_adjectives import clusters as lower_case
from .verbs_adjectives.attested import AttestedParadigm, Paradigms, lower_count

_LEAST_PROBABILITY = 0.005
_ENDING_SUPPORT = 5  # the longest ending that this many listed nouns share is shown


@dataclass(frozen=True, slots=True)
class Hypothesis:
    lexeme: Lexeme | None  # None stands for "none of the word classes that are learned"
    probability: float
    reasons: tuple[str, ...]


def weigh(knowledge: Knowledge, word: str) -> list[Hypothesis]:
    """Rank what a word type could be, judged as if the seed did not list it."""
    survey = Survey(knowledge)
    counted = survey.counted(word)
    if counted and lower_count(counted) > counted.cf - counted.ssf:
        return _lower_case_hypotheses(survey, word)
    word = survey.modern(word)
    evidence = survey.evidence(word)
    if evidence is None:
        return []
    usage = f"seen {evidence.tf}×, {evidence.cf}× capitalised, {evidence.ssf}× at a sentence start"
    if not may_be_noun(evidence):
        return [Hypothesis(None, 1.0, (usage,))]
    (verdict,) = judge(survey, [propose(survey, word)])
    determined = sum(n for cue, n in evidence.cues.items() if CUES[cue].has_determiner)
    company = (
        f"after a determiner {determined}× of {evidence.cf}",
        f"before a capitalised word {evidence.before_capital}×",
    )
    name = as_name(survey, verdict)
    found = [
        Hypothesis(name.lexeme, min(name.confidence, MOST_CONFIDENT), company),
        Hypothesis(None, verdict.other + verdict.name - name.confidence, (usage, *company)),
    ]
    for remaining in verdict.by_noun():
        while remaining:
            conclusion = as_noun(survey, remaining)
            reasons = _reasons(survey, remaining[0].proposal, conclusion.lexeme)
            found.append(
                Hypothesis(
                    conclusion.lexeme, min(conclusion.confidence, MOST_CONFIDENT), tuple(reasons)
                )
            )
            remaining = [h for h in remaining if h not in conclusion.hypotheses]
    found.sort(key=lambda hypothesis: -hypothesis.probability)
    return [hypothesis for hypothesis in found if hypothesis.probability >= _LEAST_PROBABILITY]


def _lower_case_hypotheses(survey: Survey, word: str) -> list[Hypothesis]:
    paradigms = Paradigms(survey)
    ranked = lower_case.judge(paradigms, [word])[0] if paradigms.of_word(word) else []
    found = [
        Hypothesis(paradigm.proposal.lexeme, min(share, MOST_CONFIDENT), _forms_seen(paradigm))
        for paradigm, share in ranked
    ]
    rest = 1 - sum(share for _, share in ranked)
    found.append(Hypothesis(None, rest, ("mostly written in lower case",)))
    found.sort(key=lambda hypothesis: -hypothesis.probability)
    return [hypothesis for hypothesis in found if hypothesis.probability >= _LEAST_PROBABILITY]


def _forms_seen(paradigm: AttestedParadigm) -> tuple[str, ...]:
    commonest = sorted(paradigm.counts.items(), key=lambda item: -item[1])
    seen = "seen as " + ", ".join(f"{form} {count}×" for form, count in commonest)
    base = paradigm.proposal.base
    return (f"ends in the listed word {base.lemma}", seen) if base else (seen,)


def _reasons(survey: Survey, proposal: Proposal, lexeme: Lexeme) -> Iterator[str]:
    for source, head in ("listed", proposal.listed_head), ("learned", proposal.derived_head):
        for noun in head.lexemes if head else ():
            yield f"ends in the {source} noun {noun.lemma} ({', '.join(noun.classes)})"
    yield from _ending_reason(survey, lexeme)
    usual = dict.fromkeys(form for cell in inflection.table(lexeme).values() for form in cell)
    for form in usual:
        if evidence := survey.evidence(form.lower()):
            yield _context_reason(lexeme, form, evidence)
    if absent := [form for form in usual if not survey.evidence(form.lower())]:
        yield f"not seen: {', '.join(absent)}"
    if not proposal.listed_head and (n := sum(len(survey.relatives(f.lower())) for f in usual)):
        yield f"forms of its compounds weighed with it: {n}"


def _ending_reason(survey: Survey, lexeme: Lexeme) -> Iterator[str]:
    counts = ending_index.load(survey.knowledge.endings.index()).counts([lexeme.lemma.lower()])[0]
    kind = inventory.kind_number(lexeme.classes[0])
    for ending in endings(lexeme.lemma) if kind != inventory.OTHER_KIND else ():
        alike, total = counts[len(ending), [kind, ending_index.TOTAL]]
        if total >= _ENDING_SUPPORT:
            yield f"{alike:.0f} of {total:.0f} listed nouns in -{ending} inflect this way"
            return


def _context_reason(lexeme: Lexeme, form: str, evidence: Evidence) -> str:
    gender = noun_class(lexeme.classes[0]).gender
    cells = CellSet.of_cells(gender, inflection.readings(lexeme, form))
    telling = {cue: n for cue, n in evidence.cues.items() if CUES[cue].cells != ALL_CELLS}
    agreeing = sum(n for cue, n in telling.items() if CUES[cue].cells & cells)
    return f"{form} seen {evidence.cf}×; {agreeing} of {sum(telling.values())} cues agree"
