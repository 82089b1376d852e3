"""A lower-case word's hypotheses, each with the forms that the text has of it."""

from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

from ...grammar import inflection
from ...grammar.context.contexts import CONTEXTS, Left, Right
from ...grammar.inflection import adjectives, verbs
from ...grammar.lexeme import ADJECTIVE, VERB, Lexeme, is_nominal
from ..evidence import Evidence
from ..survey import Survey
from .non_words import is_closed_word, is_variant
from .proposals import WordProposal, propose

SHORTEST_WORD = 4
_PARTICIPLE_TAGS = frozenset({"VVPP", "ADJA", "ADJD"})
# The share of a declined participle's occurrences that may stand before no noun. With more, the
# same form is a past tense: er firmierte.
_STRAY_ATTRIBUTES = 0.4
_LEAST_DECLINED = 6  # occurrences that show a declension; twice as many with only two endings
_SLIPS = 0.02  # the share of a paradigm's occurrences that may be typing errors
# The occurrences among which a verb shows a second form, one that is no participle, and its ge-.
_SHOWS_SECOND_FORM, _SHOWS_FINITE_FORM, _SHOWS_PARTICIPLE = 10, 20, 50


def lower_count(evidence: Evidence | None) -> int:
    """Return how often a word occurs in lower case."""
    return evidence.tf - evidence.cf if evidence else 0


def count_where(evidence: Evidence, test: Callable[[Left, Right], bool]) -> int:
    """Return how often a word occurs in lower case between neighbours that pass the test."""
    return sum(count for number, count in evidence.contexts.items() if test(*CONTEXTS[number]))


class AttestedParadigm(NamedTuple):
    """A hypothesis with the forms that the text has of it."""

    proposal: WordProposal
    counts: dict[str, int]  # lower-case occurrences
    lead: str  # its commonest unlisted form
    only_participles: bool = False  # of a verb


class Paradigms:
    """Finds each word's hypotheses. Answers are cached, since a verb's forms share them."""

    def __init__(self, survey: Survey) -> None:
        self.survey = survey
        self.evidence = partial(survey.spelling.evidence, lower=True)
        self.is_unlisted = cache(self._is_unlisted)
        self.of_word = cache(self._of_word)
        self._seen: dict[Lexeme, tuple[set[str], AttestedParadigm | None]] = {}

    def _is_unlisted(self, word: str) -> bool:
        survey = self.survey
        if len(word) < SHORTEST_WORD or not word.replace("-", "").isalpha():
            return False
        if not all(map(is_nominal, survey.listed_words(word))) or is_closed_word(word):
            return False
        return not is_variant(survey, word) and survey.modern(word, True) == word

    def _of_word(self, word: str) -> list[AttestedParadigm]:
        found = []
        for proposal in propose(self.survey, word):
            lexeme = proposal.lexeme
            if lexeme not in self._seen:
                fits = inflection.fits(lexeme.lemma, lexeme.classes[0])
                self._seen[lexeme] = inflection.forms(lexeme) if fits else set(), None
            forms, paradigm = self._seen[lexeme]
            if word in forms:
                if paradigm is None:
                    paradigm = self._attested(proposal, forms)
                    self._seen[lexeme] = forms, paradigm
                found.append(AttestedParadigm(proposal, *paradigm[1:]))
        is_compound = any(p.proposal.is_participle_compound for p in found)
        return [p for p in found if not self._is_phantom_verb(p, is_compound)]

    def _is_phantom_verb(self, paradigm: AttestedParadigm, is_compound: bool) -> bool:
        """Tell whether the text lacks the forms that it would have if this were a verb.

        Steuerfinanziert is a compound of a participle, and there is no steuerfinanzieren.
        """
        verb, counts = paradigm.proposal.lexeme, paradigm.counts
        if verb.pos != VERB:
            return False
        total, features = sum(counts.values()), verbs.verb_class(verb.classes[0])
        particle, has_base = features.particle, paradigm.proposal.base is not None
        with_zu = counts.get(f"{particle}zu{verb.lemma.removeprefix(particle)}", 0)
        if is_compound and not has_base:
            return counts.get(verb.lemma, 0) + with_zu <= _SLIPS * total
        is_separable = has_base or with_zu or self.evidence(verb.lemma.removeprefix(particle))
        if particle and verb.lemma.endswith("ieren") and not is_separable:
            return True  # analysieren has no particle
        may_lack_ge = not particle and verb.lemma.startswith(verbs.INSEPARABLE_PREFIXES)
        has_ge = any(form.startswith("ge" + verb.lemma[:3]) for form in counts)
        if may_lack_ge and features.ge and not has_ge and total >= _SHOWS_PARTICIPLE:
            return True  # nobody writes geerlaubt
        if paradigm.only_participles:
            return total >= _SHOWS_FINITE_FORM or self._is_adjective(particle)  # hochdosiert
        if len(counts) == 1 and total >= _SHOWS_SECOND_FORM:  # zunutze
            evidence = self.evidence(next(iter(counts))) or Evidence()
            return not count_where(evidence, lambda left, _: left is Left.ZU)
        return False

    def _is_adjective(self, particle: str) -> bool:
        listed = self.survey.listed_words(particle) if particle else ()
        return any(
            x.pos == ADJECTIVE and not adjectives.is_attributive(x.classes[0]) for x in listed
        )

    def _attested(self, proposal: WordProposal, forms: set[str]) -> AttestedParadigm:
        counted = self.evidence
        counts = {form: n for form in sorted(forms) if (n := lower_count(counted(form)))}
        lead = max(filter(self.is_unlisted, counts), key=counts.__getitem__, default="")
        lexeme = proposal.lexeme
        if lexeme.pos != VERB:
            return AttestedParadigm(proposal, counts, lead)
        verbal = sum(n for form, n in counts.items() if not self._is_participle(lexeme, form))
        return AttestedParadigm(proposal, counts, lead, verbal <= _SLIPS * sum(counts.values()))

    def is_declined(self, paradigm: AttestedParadigm) -> bool:
        """Tell whether the text has an adjective with several endings, mostly before nouns."""
        lexeme = paradigm.proposal.lexeme
        forms = [x for x in paradigm.counts if x != lexeme.lemma and self.is_unlisted(x)]
        if lexeme.pos != ADJECTIVE or len(forms) < 2:
            return False
        total = sum(paradigm.counts[form] for form in forms)
        apart = sum(count_where(self.evidence(x) or Evidence(), _is_before_no_noun) for x in forms)
        least = _LEAST_DECLINED * (2 if len(forms) == 2 else 1)
        return total >= least and apart <= _STRAY_ATTRIBUTES * total

    def _is_participle(self, verb: Lexeme, form: str) -> bool:
        """Tell whether nothing shows a form to be more than a participle of the verb."""
        tags = inflection.tags(verb, form)
        if tags <= _PARTICIPLE_TAGS or not tags & _PARTICIPLE_TAGS or form == verb.lemma:
            return tags <= _PARTICIPLE_TAGS
        evidence = self.evidence(form) or Evidence()
        if "ADJA" not in tags:
            return not count_where(evidence, _is_after_subject)
        apart = count_where(evidence, _is_before_no_noun)
        return apart <= _STRAY_ATTRIBUTES * lower_count(evidence)


def _is_before_no_noun(left: Left, right: Right) -> bool:
    return right is not Right.CAPITAL


def _is_after_subject(left: Left, right: Right) -> bool:
    return Left.ICH <= left <= Left.IHR and right in (Right.OTHER, Right.CAPITAL)
