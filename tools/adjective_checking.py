"""Choosing the seed's adjectives, their comparison and its adverbs by a corpus."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator

import verb_seed_tables as own
from seed_evidence import is_widespread, taught_by_text

from wortwerk.grammar import inflection
from wortwerk.grammar.context.contexts import CONTEXTS, Left, Right
from wortwerk.grammar.inflection import adjectives, comparison
from wortwerk.grammar.lexeme import ADJECTIVE, ADVERB, Lexeme
from wortwerk.learner.entries import Thresholds
from wortwerk.learner.survey import Survey
from wortwerk.learner.verbs_adjectives.adverbs import adverb_probability
from wortwerk.learner.verbs_adjectives.attested import SHORTEST_WORD, Paradigms
from wortwerk.learner.verbs_adjectives.non_words import is_closed_word
from wortwerk.store import View

LEAST_SEEN = 2  # a form seen once may be a typing error
GRADABLE_SHARE = 0.0005  # of an adjective's occurrences; below it, compared forms are slips
NEGATED_SHARE = 0.05  # unbewohnt against bewohnt; lower lets in mere participles
OUTGROWN = 10  # how much commoner than its verb a participle must be to count as a word of its own
LEAST_DOCUMENTS = 8  # for the commonest form of an adjective that only the text has
LEAST_FORMS = 4  # of its six in the positive
ONE_FORM_SHARE = 0.9  # an adverb (zeitweise) or a fragment (im selben) has more in one form
COMMON = 20
DECLINED_SHARE = 0.005  # below it, declined forms are slips: die letztliche Wahl
ADVERB_ENDINGS = ("lich", "weise", "gemäß")

Counts = Counter[str]


def chosen_adjectives(
    listed: Iterable[Lexeme],
    known_verbs: list[Lexeme],
    rare_verbs: Container[str],
    counts: Counts,
    view: View,
) -> Iterator[Lexeme]:
    """Yield the listed adjectives and those that the text teaches, without mere verb forms.

    The participle of a rare verb is a word of its own: abgedroschen.
    """
    fixed = own.ADJECTIVE_CLASSES
    yield from (Lexeme(lemma, ADJECTIVE, tuple(names.split())) for lemma, names in fixed.items())
    verb_of = {form: lexeme for lexeme in known_verbs for form in inflection.forms(lexeme)}
    lemmas = {lexeme.lemma: lexeme.classes for lexeme in listed}
    lemmas |= {x: (adjectives.usual_class(x, False),) for x in own.ADJECTIVES if x not in lemmas}
    taken = {form for lemma in (*lemmas, *fixed) for form in _positives(lemma)}
    for lemma in {lexeme.lemma for lexeme in taught_by_text(view, ADJECTIVE, lemmas)}:
        if lemma not in taken and _is_beyond_doubt(lemma, counts, view, verb_of):
            lemmas[lemma] = (adjectives.usual_class(lemma, False),)
            taken |= _positives(lemma)
    graded = {lemma: graded_class(lemma, counts, verb_of) for lemma in lemmas}
    # Morphy lists some comparatives and superlatives as lemmas.
    compared = {
        form
        for lemma, name in graded.items()
        if name
        for form in inflection.forms(Lexeme(lemma, ADJECTIVE, (name,)))
        if form not in (lemma + "e", lemma + "em")
    }
    for lemma in lemmas.keys() - fixed.keys() - own.NO_ADJECTIVES:
        name = graded[lemma]
        if name is None and lemma not in own.ADJECTIVES:
            verb = verb_of.get(lemma + "em")
            if verb and verb.lemma not in rare_verbs and not stands_alone(lemma, verb, counts):
                continue
            if _never_declines(lemma, counts):
                if lemma.endswith(ADVERB_ENDINGS):
                    yield Lexeme(lemma, ADVERB, (adjectives.ADVERB_CLASS,))
                if lemma.endswith(ADVERB_ENDINGS) or lemma in verb_of:
                    continue
            if lemma + "em" in compared and lemma.endswith(("er", "st")):
                continue
        if name is None and lemmas[lemma] != (adjectives.INVARIABLE,):
            name = _unseen_class(lemma, counts, view)
        yield Lexeme(lemma, ADJECTIVE, (name,) if name else lemmas[lemma])


def taught_adverbs(known: list[Lexeme], counts: Counts, view: View) -> Iterator[Lexeme]:
    """Yield the common adverbs that the text shows beyond doubt, unless they are known forms."""
    taken = set().union(*map(inflection.forms, known))
    survey = Survey(view)
    paradigms = Paradigms(survey)
    for word, count in counts.items():
        is_open = (
            count >= COMMON and word.isalpha() and len(word) >= SHORTEST_WORD and word not in taken
        )
        if (
            is_open
            and not is_closed_word(word)
            and survey.modern(word, True) == word
            and adverb_probability(paradigms, word) >= Thresholds().min_confidence
            and is_widespread(view, [word], LEAST_DOCUMENTS)
        ):
            yield Lexeme(word, ADVERB, (adjectives.ADVERB_CLASS,))


def _positives(lemma: str) -> set[str]:
    return inflection.forms(Lexeme(lemma, ADJECTIVE, (adjectives.usual_class(lemma, False),)))


def _never_declines(lemma: str, counts: Counts) -> bool:
    declined = sum(counts[form] for form in _positives(lemma) - {lemma})
    return counts[lemma] >= COMMON and declined < DECLINED_SHARE * counts[lemma]


def _in_context(view: View, forms: Iterable[str], side: Left | Right) -> int:
    found = filter(None, map(view.evidence.get, forms))
    contexts = ((CONTEXTS[number], n) for each in found for number, n in each.contexts.items())
    return sum(n for (left, right), n in contexts if side is left or side is right)


def _is_beyond_doubt(lemma: str, counts: Counts, view: View, verb_forms: Container[str]) -> bool:
    """Tell whether many documents decline the word, in most of its forms and before nouns."""
    forms = _positives(lemma)
    seen = [counts[form] for form in forms if counts[form]]
    declined = forms - {lemma}
    return (
        lemma.isalpha()
        and lemma + "em" not in verb_forms
        and len(seen) >= LEAST_FORMS
        and max(seen) < ONE_FORM_SHARE * sum(seen)
        and 2 * _in_context(view, declined, Right.CAPITAL) > sum(counts[x] for x in declined)
        and is_widespread(view, forms, LEAST_DOCUMENTS)
    )


def _unseen_class(lemma: str, counts: Counts, view: View) -> str:
    """Return the class of an adjective that the text never compares."""
    if lemma in own.UNGRADABLE | own.GRADABLE:
        return adjectives.usual_class(lemma, lemma in own.GRADABLE)
    forms = _positives(lemma)
    total, graded = sum(counts[form] for form in forms), _in_context(view, forms, Left.SEHR)
    return comparison.likely_class(lemma, comparison.Usage(total, counts[lemma], graded))


def stands_alone(participle: str, verb: Lexeme, counts: Counts) -> bool:
    """Tell whether the text puts un- before a participle, or hardly has its verb otherwise."""
    declined = {participle + ending for ending in ("e", "em", "en", "er", "es")}
    own_count = sum(counts[form] for form in declined)
    negated = sum(counts["un" + form] for form in (participle, *declined))
    verbal = sum(counts[form] for form in inflection.forms(verb) - declined - {participle})
    return negated > NEGATED_SHARE * (own_count + counts[participle]) + LEAST_SEEN or (
        own_count > OUTGROWN * (verbal + LEAST_SEEN)
    )


def graded_class(lemma: str, counts: Counts, verb_forms: Container[str]) -> str | None:
    """Return the class with comparison, if the text has forms that only comparison explains."""
    usual = adjectives.usual_class(lemma, True)
    positive = _positives(lemma)
    seen = {}
    for name in (usual, usual.replace("¨", "")):
        if inflection.fits(lemma, name):
            forms = inflection.forms(Lexeme(lemma, ADJECTIVE, (name,))) - positive
            seen[name] = sum(counts[form] for form in forms if form not in verb_forms)
    best = max(seen, key=seen.__getitem__, default=None)
    least = GRADABLE_SHARE * sum(counts[form] for form in positive)
    least = max(least, LEAST_SEEN if lemma in verb_forms else 1)
    return best if best and seen[best] >= least else None
