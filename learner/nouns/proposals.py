"""Stems: every lemma that a form could belong to, with the classes that would generate it."""

from dataclasses import dataclass

from ...grammar.context.cues import CUES, DETERMINED
from ...grammar.inflection import fits
from ...grammar.inflection.cell_sets import CellSet
from ...grammar.inflection.noun_classes import FormRule
from ...grammar.lexeme import Lexeme
from ...grammar.spelling import umlauted
from ..survey import Head, Survey
from . import inventory
from .inventory import Layout
from .number_usage import cue_count

_SHORTEST_LEMMA = 3
_FAR_COMMONER = 10
_MOSTLY = 0.8
_UNCHANGED = FormRule()
_DATIVES = frozenset(n for n in DETERMINED if CUES[n].cells & CellSet.of(["m"], ["sg"], ["dat"]))


@dataclass(slots=True)  # a frozen one takes four times as long to make
class Proposal:
    """A lemma for a word. Each class of the layout makes one hypothesis of it."""

    word: str
    lemma: str
    layout: Layout
    forms: list[str]  # one for each of the layout's rules
    listed_head: Head | None
    derived_head: Head | None

    @property
    def head(self) -> Head | None:
        """The longer of the two heads."""
        listed, derived = self.listed_head, self.derived_head
        if listed and derived:
            return derived if len(derived.form) > len(listed.form) else listed
        return listed or derived


def propose(survey: Survey, word: str) -> list[Proposal]:
    listed: dict[str, Head] = {}
    derived: dict[str, Head] = {}
    for head in survey.heads(word):
        heads = derived if head.trust else listed
        first = word[: -len(head.form)]
        by_lemma: dict[str, tuple[Lexeme, ...]] = {}
        for lexeme in head.lexemes:
            lemma = first + lexeme.lemma.lower()
            by_lemma[lemma] = (*by_lemma.get(lemma, ()), lexeme)
        for lemma, own in by_lemma.items():
            if lemma not in heads or (head.first_part and not heads[lemma].first_part):
                heads[lemma] = head._replace(lexemes=own) if len(by_lemma) > 1 else head

    ways = {word: _UNCHANGED}
    for rule in inventory.rules_ending_in(word[-3:]):
        for lemma in rule.undo(word):
            # Foreign plurals would propose five lemmas for every word in -en.
            plausible = not rule.drop or lemma in listed or lemma in derived
            if (
                len(lemma) >= _SHORTEST_LEMMA
                and "-" not in lemma[-2:]
                and (plausible or survey.evidence(lemma))
                and not _is_old_dative(survey, lemma)
            ):
                ways.setdefault(lemma, rule)

    proposals = []
    for lemma in {**ways, **listed, **derived}:
        classes = inventory.classes_for(lemma[-inventory.SHAPE_LETTERS :])
        if lemma in listed or lemma in derived:
            classes = _with_inherited(lemma, classes, listed.get(lemma), derived.get(lemma))
        made_by = ways.get(lemma) or _rule_between(lemma, word, classes)
        stem = umlauted(lemma)
        layout = made_by and inventory.layout(lemma[-2:], classes, made_by, bool(stem))
        if layout:
            forms = [
                (rule.apply(lemma) or "")
                if rule.drop
                else (stem or "") + rule.add
                if rule.umlaut
                else lemma + rule.add
                for rule in layout.changes
            ]
            proposals.append(
                Proposal(word, lemma, layout, forms, listed.get(lemma), derived.get(lemma))
            )
    return proposals


def _is_old_dative(survey: Survey, form: str) -> bool:
    """Tell whether a form in -e is only the dative of a far commoner word: im Staate."""
    evidence = survey.evidence(form) if form.endswith("e") else None
    stem = survey.evidence(form[:-1]) if evidence else None
    if not evidence or not stem or stem.cf < _FAR_COMMONER * evidence.cf:
        return False
    return cue_count(evidence, _DATIVES) > max(1, _MOSTLY * cue_count(evidence, DETERMINED))


def _with_inherited(lemma: str, classes: tuple[str, ...], *heads: Head | None) -> tuple[str, ...]:
    """Return the classes with the heads' added, each replacing any of the same kind."""
    inherited = [n for head in heads if head for x in head.lexemes for n in x.classes]
    inherited = [name for name in inherited if name not in classes and fits(lemma, name)]
    if not inherited:
        return classes
    return tuple({inventory.kind(name): name for name in (*classes, *inherited)}.values())


def _rule_between(lemma: str, word: str, classes: tuple[str, ...]) -> FormRule | None:
    rows = (inventory.slots(lemma[-2:], name) for name in classes)
    return next((s.rule for row in rows for s in row if s and s.rule.apply(lemma) == word), None)
