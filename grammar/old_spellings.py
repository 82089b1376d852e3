"""The rules between older or Swiss spellings and today's, in both directions.

Words are in lower case. The rules only propose: `learner.spellings` decides, by the lexicon and the
text, whether a proposal is a word.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import IntEnum, auto
from functools import cache, lru_cache
from itertools import chain, combinations, pairwise
from operator import add, attrgetter
from typing import NamedTuple

from .records import new_record

_MOST_SITES = 6  # the variants double with each
_VOWEL = "[aeiouäöü]"
_KIND = attrgetter("kind")


class Kind(IntEnum):
    """What a rule's old side is, which tells how far it can be trusted."""

    SURE = auto()  # no word of today is spelled so: Erlebniß
    VERB_SUFFIX = auto()  # as sure in lower case, but nouns have it too: studiren, Vampiren
    OLD = auto()  # given up by 1901, and alive in names: Thür, Roth
    LATIN = auto()  # likewise, and alive in loanwords: Cultur, Calcium
    SHARP_S = auto()  # given up in 1996 after a short vowel: Fluß, but Floß
    SWISS = auto()  # Strasse, but Masse
    TRIPLE = auto()  # the consonant that was dropped until 1996: Schiffahrt


BEFORE_1901 = frozenset({Kind.SURE, Kind.VERB_SUFFIX, Kind.OLD, Kind.LATIN})


class Rule(NamedTuple):
    """Old letters and today's, with patterns for what must stand before and after both."""

    kind: Kind
    old: str
    new: str
    before: str = ""  # alternatives, parted by |, each of a fixed length
    after: str = ""


class Respelling(NamedTuple):
    """A word with some of its letters changed, and the kinds of the rules that changed them."""

    word: str
    kinds: frozenset[Kind]


def _stems(kind: Kind, pairs: str) -> Iterator[Rule]:
    """Yield a rule for each old:new, which holds anywhere in a word."""
    return (Rule(kind, *pair.split(":")) for pair in pairs.split())


_DECLINED = "(?:e[mnrs]?)?$"
_BEFORE_IEREN = "..[^aeoäöüwhl]|.[cp]h|.[^f]l"  # Wirt, Hirt and Flirt have no such suffix
RULES = (
    Rule(Kind.SURE, "niß", "nis", "..", "(?!s?e[ns]?$)"),
    Rule(Kind.SURE, "ir", "ier", _BEFORE_IEREN, "ung"),
    Rule(Kind.VERB_SUFFIX, "ir", "ier", _BEFORE_IEREN, f"(?:t|end|bar){_DECLINED}|en$"),
    Rule(Kind.OLD, "ir", "ier", _BEFORE_IEREN, "(?:e|e?st|test|t?et|ens|s)?$"),  # Officir
    Rule(Kind.SURE, "th", "t", "....", "um$|ums$|ümer|ümlich"),
    Rule(Kind.SURE, "ey", "ei", "...er", "(?:en)?$"),
    *_stems(
        Kind.SURE,
        "müth:müt thät:tät hülf:hilf litterat:literat sämmtlich:sämtlich mährchen:märchen",
    ),
    *_stems(
        Kind.OLD,
        """
        todt:tot tödtlich:tödlich tödt:töt brodt:brot brod:brot schwerdt:schwert erndt:ernt
        parthei:partei parthey:partei parthie:partie gescheidt:gescheit gescheut:gescheit
        giebt:gibt gieng:ging fieng:fing hieng:hing wiederspr:widerspr
        erwieder:erwider
        waar:war maaß:maß schaar:schar schaaf:schaf schaal:schal saam:sam
        schaam:scham baar:bar quaal:qual heerd:herd scheer:scher kameel:kamel seelig:selig
        seegen:segen loos:los schooß:schoß
        sammt:samt wallfisch:walfisch wallnu:walnu dammhirsch:damhirsch wittw:witw zimmt:zimt
        gebürg:gebirg sprüchw:sprichw giltig:gültig würk:wirk gränz:grenz
        stengel:stängel greuel:gräuel greulich:gräulich läugn:leugn nehmlich:nämlich
        willkühr:willkür gebohren:geboren verlohr:verlor gebähr:gebär spuhr:spur spühr:spür
        strohm:strom ströhm:ström mahler:maler mählig:mählich
        dieß:dies deß:des weß:wes preiß:preis beweiß:beweis blos:bloß
        ergetz:ergötz
        """,
    ),
    Rule(Kind.OLD, "th", "t", "", "eil|ür|[aä][lt]|u[ent]|[oö]r|ier|r[aä]n|urm|on|au|eu|eid|ee"),
    Rule(Kind.OLD, "th", "t", "[nrlk][oö]|[rm][aä]|[mwlr][uü]|wer|wir|mie|rie|^a|mar"),
    Rule(Kind.OLD, "ey", "ei", "", "(?!ch|(?<=me.)e?r)"),  # Meyer is no Meier
    Rule(Kind.OLD, "ay", "ai", "m|k|h|s|w|l", "(?!e?r)"),
    Rule(Kind.OLD, "y", "i", "s|t|g|kr", "lb|rann|ps|stall|rup"),  # Sylbe
    Rule(Kind.OLD, "ächt", "echt", "^|^un"),
    Rule(Kind.OLD, "nn", "n", "..[rgtd]i", "$"),  # Königinn
    Rule(Kind.OLD, "tz", "z", "ei|eu", "(?![aäoöüw]|eit|u[^n]|i[^g])"),  # Reitz
    Rule(Kind.OLD, "ae", "ä", "^"),  # printers had no capital umlauts: Aerger, Uebel
    Rule(Kind.OLD, "oe", "ö", "^"),
    Rule(Kind.OLD, "ue", "ü", "^"),
    Rule(Kind.LATIN, "c", "k", "^|[^c]|[aeou]c", "(?!orona|ode|ola)[aoulrtckz]|(?<=i.)$"),
    Rule(Kind.LATIN, "c", "z", "^|[^t]", "[eiäy]"),
    Rule(Kind.LATIN, "ph", "f", "ele|so|^e", "on|ant|as?$|eu"),
    # After a diphthong or before an ending, ß was never short: heiß, Buße.
    Rule(Kind.SHARP_S, "ß", "ss", "[^aeiouäöü][aeiouäöü]|^[aei]|qu[aei]", "(?!e[mnrs]?$)"),
    Rule(Kind.SWISS, "ss", "ß", _VOWEL),
    # Only between two long parts: Immigrant is not Imme + Migrant.
    *(Rule(Kind.TRIPLE, c * 2, c * 3, f"..[^{c}]", _VOWEL + "...") for c in "flmnprt"),
)


class _Change(NamedTuple):
    """A rule, read in one direction."""

    letters: str
    context: str  # a pattern that must match at their end
    others: str
    kind: Kind


class _Site(NamedTuple):
    start: int
    end: int
    letters: str  # what may stand there instead
    kind: Kind


_Test = Callable[[str, int], object]


def _context(rule: Rule, letters: str) -> str:
    """Return the pattern that must match at the end of a rule's old or new letters."""
    before = "|".join(f"(?<={start}{letters})" for start in rule.before.split("|"))
    return f"(?:{before})" * bool(rule.before) + f"(?={rule.after})" * bool(rule.after)


class _Direction:
    """Finds the places in a word at which the rules apply, read one way or the other."""

    def __init__(self, *, to_modern: bool) -> None:
        self._rules: defaultdict[str, list[_Change]] = defaultdict(list)  # by their first letter
        for rule in RULES:
            letters, others = (rule.old, rule.new) if to_modern else (rule.new, rule.old)
            context = _context(rule, letters)
            self._rules[letters[0]].append(_Change(letters, context, others, rule.kind))
        # One search for all rules. It takes a single letter, since their places may overlap.
        searches = (
            f"{first}(?={'|'.join(change.letters[1:] + change.context for change in changes)})"
            for first, changes in self._rules.items()
        )
        self._next_start = re.compile("|".join(searches)).search
        self._starting = lru_cache(maxsize=4096)(self._rules_starting)

    def sites(self, word: str) -> list[_Site]:
        sites, found = [], self._next_start(word)
        while found:
            start = found.start()
            for letters, holds, others, kind in self._starting(word[start : start + 2]):
                if word.startswith(letters, start) and holds(word, end := start + len(letters)):
                    site = new_record(_Site, (start, end, others, kind))
                    if site not in sites:
                        sites.append(site)
            found = self._next_start(word, start + 1)
        return sites

    def _rules_starting(self, pair: str) -> list[tuple[str, _Test, str, Kind]]:
        """Return the rules that may start with two letters. Only now are they compiled."""
        return [
            (letters, re.compile(context).match, others, kind)
            for letters, context, others, kind in self._rules[pair[0]]
            if pair.startswith(letters[:2])
        ]


_direction = cache(_Direction)


def _choices(sites: Sequence[_Site]) -> Iterable[Sequence[_Site]]:
    """Return each choice of sites that do not overlap, the smallest first."""
    if len(sites) == 1:
        return (sites,)
    sites = sites[:_MOST_SITES]
    every = chain.from_iterable(combinations(sites, n) for n in range(1, len(sites) + 1))
    return (some for some in every if all(a.end <= b.start for a, b in pairwise(some)))


def _changed(word: str, sites: Sequence[_Site]) -> str:
    for start, end, letters, _ in reversed(sites):
        word = word[:start] + letters + word[end:]
    return word


def newer_spellings(word: str) -> list[Respelling]:
    """Return what a word may be in today's spelling, fewest changes first: thür gives tür."""
    if not (sites := _direction(to_modern=True).sites(word)):
        return []
    return [
        Respelling(_changed(word, chosen), frozenset(map(_KIND, chosen)))
        for chosen in _choices(sites)
    ]


def may_predate_1901(word: str) -> bool:
    """Tell whether one of a word's `newer_spellings` comes of a rule from before 1901."""
    by_start = _early_letters()
    for start in by_start.keys() & chain(word, map(add, word, word[1:])):
        for letters in by_start[start]:
            if letters in word and _early_rules(letters).search(word):
                sites = _direction(to_modern=True).sites(word)[:_MOST_SITES]
                return not BEFORE_1901.isdisjoint(map(_KIND, sites))
    return False


@cache
def _early_letters() -> dict[str, set[str]]:
    """Return the old letters of the rules from before 1901, by their first two."""
    by_start = defaultdict(set)
    for rule in RULES:
        if rule.kind in BEFORE_1901:
            by_start[rule.old[:2]].add(rule.old)
    return dict(by_start)


@cache
def _early_rules(letters: str) -> re.Pattern[str]:
    """Return the search for the rules from before 1901 that have these old letters."""
    rules = (rule for rule in RULES if rule.old == letters and rule.kind in BEFORE_1901)
    return re.compile(f"{letters}(?:{'|'.join(_context(rule, letters) for rule in rules)})")


def older_spellings(word: str) -> list[str]:
    """Return how a word of today may have been spelled: haustür gives hausthür."""
    if not (sites := _direction(to_modern=False).sites(word)):
        return []
    return [_changed(word, chosen) for chosen in _choices(sites)]
