"""Each verb's auxiliary, from Wiktionary and from the perfects that a corpus has."""

import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from verb_seed_tables import ALWAYS_SEIN, BOTH_AUXILIARIES, TAKING_SEIN

from wortwerk.crawlers.files import read_paths
from wortwerk.grammar import inflection
from wortwerk.grammar.inflection.auxiliaries import HABEN, SEIN
from wortwerk.grammar.inflection.cells import PAST_PARTICIPLE
from wortwerk.grammar.inflection.verbs import INSEPARABLE_PREFIXES, SEPARABLE_PREFIXES
from wortwerk.grammar.lexeme import VERB, Lexeme

PASSIVE = "werden"
_FORMS = {
    HABEN: "hat haben habe hatte hatten hätte hätten",
    SEIN: "ist sind sei war waren wäre wären",
    PASSIVE: "wird werden wurde wurden worden",
}
_AUXILIARY_OF = {form: name for name, forms in _FORMS.items() for form in forms.split()}
_CLAUSE_END = re.compile(f" ([a-zäöüß]+) ({'|'.join(_AUXILIARY_OF)})[,.]")
_TRANSITIVE = re.compile(r"^be[^i].*[aeiouäöü].+[ae][lr]?n$|(?<!kristall)isieren$|ifizieren$")
_LEAST_FOR_HABEN = 2
_LEAST_PASSIVES = 3
_STRAY = 0.3

Perfects = Mapping[str, Counter[str]]


def perfects(corpus: Iterable[str]) -> Perfects:
    """Count for each word the auxiliaries that follow it at the end of a clause: gelacht hat."""
    found: dict[str, Counter[str]] = defaultdict(Counter)
    for document in read_paths(corpus, lambda problem: print(problem, file=sys.stderr)):
        for word, form in _CLAUSE_END.findall(document.text):
            found[word][_AUXILIARY_OF[form]] += 1
    return found


def shown_auxiliary(seen: Counter[str]) -> str | None:
    """Return haben if a participle's counts show it. Sein cannot show: ist belebt is no perfect."""
    active = seen[HABEN] >= max(_LEAST_FOR_HABEN, _STRAY * seen[SEIN])
    passive = seen[PASSIVE] >= _LEAST_PASSIVES and not seen[SEIN]  # es wird ausgewichen
    return HABEN if active or passive else None


def _by_form(lemma: str) -> str | None:
    """Return sein for kommen and its like after a particle, and haben for a transitive affix."""
    particles = (p for p in ("", *SEPARABLE_PREFIXES) if p not in INSEPARABLE_PREFIXES)
    if any(lemma.removeprefix(particle) in ALWAYS_SEIN for particle in particles):
        return SEIN
    return HABEN if _TRANSITIVE.search(lemma) else None


def chosen_auxiliaries(
    lexemes: Iterable[Lexeme], listed: Mapping[str, str], seen: Perfects
) -> dict[str, tuple[str, ...]]:
    """Return the auxiliaries of the verbs for which the dictionary or the text shows them."""
    participles = {
        lexeme.lemma: inflection.table(lexeme).get(PAST_PARTICIPLE, ())
        for lexeme in lexemes
        if lexeme.pos == VERB
    }
    owners = Counter(form for forms in participles.values() for form in forms)
    found: dict[str, tuple[str, ...]] = {}
    for lemma, forms in participles.items():
        counts = sum((seen.get(x, Counter()) for x in forms if owners[x] == 1), Counter[str]())
        first = SEIN if lemma in TAKING_SEIN else listed.get(lemma)
        first = first or _by_form(lemma) or shown_auxiliary(counts)
        if lemma in BOTH_AUXILIARIES:
            found[lemma] = (SEIN, HABEN) if first == SEIN else (HABEN, SEIN)
        elif first:
            found[lemma] = (first,)
    return found
