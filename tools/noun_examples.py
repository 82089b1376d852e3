"""Training examples for the nouns' networks: listed words, seen as if the seed lacked them."""

import random
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from folds import Fold, Memory, by_form, sketches, thinned, visible
from gradient_descent import Choices

from wortwerk.grammar import inflection
from wortwerk.grammar.context.cues import CUES, DETERMINED, Determiner, Situation
from wortwerk.grammar.inflection.noun_classes import noun_class
from wortwerk.grammar.lexeme import NAME, NOUN, Lexeme, is_nominal
from wortwerk.learner.entries import Thresholds
from wortwerk.learner.evidence import Evidence
from wortwerk.learner.nouns import inventory, plurals
from wortwerk.learner.nouns.clusters import NounClustering
from wortwerk.learner.nouns.families import Families
from wortwerk.learner.nouns.features import Features, describe
from wortwerk.learner.nouns.number_usage import cue_count
from wortwerk.learner.nouns.verdicts import Verdict, verdicts_of
from wortwerk.learner.survey import Survey
from wortwerk.learner.waves import waves

A_NOUN, A_NAME, NEITHER, NO_NOUN = (1, 0, 0), (0, 1, 0), (0, 0, 1), (0, 1, 1)
UNKNOWN = (0, 0, 0)
SKETCHES = 20_000
UNLISTED_SHARE = 0.06  # of the words that no dictionary labels, in each fold
COUNTED = {
    number
    for number, cue in enumerate(CUES)
    if cue.determiner and cue.determiner.startswith(("ein", "kein", "alle", Determiner.NUMBER))
}
IN_PHRASES = {number for number, cue in enumerate(CUES) if cue.has_determiner or cue.ending}
NAMING = {n for n, cue in enumerate(CUES) if cue.situation in (Situation.TITLE, Situation.CAPITAL)}
PLACES = {number for number, cue in enumerate(CUES) if cue.situation is Situation.PLACE}
ABSTRACT = ("ung", "keit", "heit", "ismus", "ität", "ungen")
DERIVED = ("ung", "keit", "heit", "schaft", "tion", "ität", "ismus", "erin", "istin", "ist", "tum")


class Material:
    """A seed and the evidence of a text. No form in `left_out` becomes an example."""

    def __init__(self, seed: list[Lexeme], evidence: dict[str, Evidence], left_out: set[str]):
        self.seed, self.evidence, self.left_out = seed, evidence, left_out
        self.nominal = list(filter(is_nominal, seed))
        self.listed = by_form(self.nominal)
        self.survey = Survey(Memory(seed, evidence))


@dataclass(frozen=True)
class Examples:
    features: Features
    right: np.ndarray  # for each hypothesis
    nouns: np.ndarray  # for each word: is it a listed noun?
    word_classes: np.ndarray  # word x (noun, name, neither); all 0 if unknown
    plurals: list["PluralExample"]


class PluralExample(NamedTuple):
    names: tuple[str, ...]
    choices: Choices


def examples(material: Material, fold: Fold, number: int) -> list[Examples]:
    """Hide a part of the seed, learn its words again, and return what the learner saw of them."""
    chance, listed = random.Random(number), material.listed
    kept = visible(material.seed, fold, number)
    text = _text(material, fold, kept, number)
    memory = Memory(kept, text)
    capitalised = (w for w, found in text.items() if found.cf >= 2 and w not in material.left_out)
    chosen = [w for w in capitalised if w in listed or chance.random() < UNLISTED_SHARE]
    batches = []
    for wave in waves((w for w in chosen if not _is_listed(memory, w)), 2000):
        for batch in wave:
            survey = Survey(memory)
            survey.focus(batch)
            material.survey.focus(batch)
            families = Families(survey, Thresholds())
            if not (words := list(filter(families.is_open, batch))):
                continue
            features = describe(survey, list(map(families.proposals, words)))
            verdicts = verdicts_of(features)
            nouns = [any(x.pos == NOUN for x in listed.get(word, ())) for word in words]
            labels = [word_class(word, material.survey, not fold.text) for word in words]
            batches.append(
                Examples(
                    _compact(features),
                    right_hypotheses(features, listed),
                    np.array(nouns),
                    np.array(labels, bool),
                    list(plural_examples(survey, verdicts, listed)),
                )
            )
            memory.remember(NounClustering(survey, verdicts, Thresholds()).entries())
    print(f"{fold}: {sum(len(batch.nouns) for batch in batches)} words", flush=True)
    return batches


def _is_listed(memory: Memory, word: str) -> bool:
    return any(map(is_nominal, memory.listed.with_form(word)))


def _text(material: Material, fold: Fold, kept: list[Lexeme], number: int) -> dict[str, Evidence]:
    evidence = material.evidence
    if not fold.text:
        chance = random.Random(number)
        hidden = sorted(set(material.nominal) - set(kept), key=lambda lexeme: lexeme.key)
        return sketches(chance.sample(hidden, min(len(hidden), SKETCHES)), evidence, chance)
    if fold.text < 1:
        rng = np.random.default_rng(number)
        return {w: e for w in evidence if (e := thinned(evidence[w], fold.text, rng)).tf}
    return evidence


def _compact(features: Features) -> Features:
    """Return the features at half the size, and without the proposals."""
    table = replace(features.hypotheses, values=features.hypotheses.values.astype(np.float16, "C"))
    return replace(features, hypotheses=table, proposals=[])


def word_class(word: str, survey: Survey, sketch: bool) -> tuple[int, int, int]:
    """Return which of noun, name and neither a word may be by the whole seed.

    An unlisted word is labelled only if the evidence leaves little doubt.
    """
    evidence = survey.evidence(word)
    if evidence is None:
        return UNKNOWN
    inner, determined = evidence.cf - evidence.ssf, cue_count(evidence, DETERMINED)
    heads = survey.heads(word)
    if listed := {lexeme.pos for lexeme in survey.listed(word)}:
        # Der Bodensee looks like any compound, and a dictionary has far more than its share.
        is_like_a_compound = listed == {NAME} and any(
            head.first_part or 2 * determined > inner for head in heads
        )
        if len(listed) > 1 or (is_like_a_compound and (sketch or zlib.crc32(word.encode()) % 4)):
            return UNKNOWN
        return A_NOUN if listed == {NOUN} else A_NAME
    attributive = evidence.before_capital > 0.7 * evidence.cf
    if attributive and (evidence.tf > 1.3 * evidence.cf or word.endswith(("er", "sche", "schen"))):
        is_surname = 3 * determined < inner
        return UNKNOWN if is_surname and evidence.tf == evidence.cf else NEITHER  # Aachener Dom
    if len(word) > 9 and word.endswith(ABSTRACT) and "-" not in word:
        return A_NOUN
    related = {word[:-2], word[:-1], word, word + "s", word + "n", word + "en", word + "e"}
    counted = any(COUNTED & e.cues.keys() for e in map(survey.evidence, related) if e)
    if any(len(head.form) > (4 if head.first_part else 6) for head in heads):
        if counted or 3 * cue_count(evidence, IN_PHRASES) > inner:
            return A_NOUN
        # Plurals and mass nouns need no article, so only a name's own company speaks against it.
        naming = cue_count(evidence, NAMING) + cue_count(evidence, PLACES) / 2
        return NO_NOUN if 2 * naming > inner and inner >= 4 else UNKNOWN
    if (heads and 5 * determined > inner) or counted or evidence.tf > 1.1 * evidence.cf:
        return UNKNOWN
    return UNKNOWN if any(form.endswith(DERIVED) for form in related) else NO_NOUN


def right_hypotheses(features: Features, listed: dict[str, list[Lexeme]]) -> np.ndarray:
    """Tell for each hypothesis whether the whole seed confirms it."""
    right = []
    for proposal in features.proposals:
        nouns = _nouns(listed, proposal.word, proposal.lemma)
        kinds = {inventory.kind(name) for lexeme in nouns for name in lexeme.classes}
        if inventory.kind("m7") in kinds:  # which stands for both genders
            kinds.discard(inventory.kind("f19"))
        classes = proposal.layout.classes
        is_right = [inventory.kind(name) in kinds for name in classes]
        if not any(is_right):  # a plural that no class has leaves lemma and gender right
            genders = {noun.gender for noun in nouns} - {None}
            is_right = [noun_class(name).gender in genders for name in classes]
        right += is_right
    return np.array(right)


def _nouns(listed: dict[str, list[Lexeme]], word: str, lemma: str) -> list[Lexeme]:
    return [x for x in listed.get(word, ()) if x.pos == NOUN and x.lemma.lower() == lemma]


def plural_examples(
    survey: Survey, verdicts: list[Verdict], listed: dict[str, list[Lexeme]]
) -> Iterator[PluralExample]:
    """Yield an example for each noun with the right lemma and gender, and a doubtful plural."""
    done = set()
    for verdict in verdicts:
        groups = verdict.by_noun() if verdict.word in listed else []
        plural = groups and plurals.likeliest_plural(survey, groups[0])
        if not plural or plurals.is_beyond_doubt(plural):
            continue
        lemma, name = plural.hypothesis.proposal.lemma, plural.hypothesis.class_name
        nouns = [x for x in _nouns(listed, lemma, lemma) if x.gender == noun_class(name).gender]
        if nouns and lemma not in done:
            done.add(lemma)
            known = {form.lower() for noun in nouns for form in inflection.plurals(noun)}
            is_right = bool(known.intersection(inflection.plurals(Lexeme(lemma, NOUN, (name,)))))
            right = plurals.PluralChances(is_right, bool(known) and not is_right, not known)
            row = plurals.describe(survey, plural)
            values = np.array([[*row.values()]], np.float32)
            yield PluralExample(tuple(row), Choices(values, np.array(right)))
