"""Tell German from other languages by its function words."""

import re
from collections import Counter

# The share of function words in German. Less lets in lists of names; more loses noun-heavy text.
_LEAST_SHARE = 0.1
# German words must outnumber foreign ones by this factor: an English title may be quoted.
_LEAD = 2
# A whole file is foreign only on clear signs: a snippet or a list of nouns must pass.
_FEWEST_FOREIGN_WORDS = 3
_FEWEST_UNKNOWN_WORDS = 50  # distinct and in lower case, in a language that has no list here
_STRAY_SHARE = 0.02  # of German function words, which other languages have by chance
_LAST_LATIN_LETTER = "\u024f"


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_GERMAN = _words("""
    der das dem ein eine einen einem einer eines kein keine keinen keinem keiner dieser diese dieses
    diesen diesem jede jeder jedes jeden jedem sein seine seinen seinem seiner ihr ihre ihren ihrem
    ihrer mein meine meinen meinem meiner dein deine unser unsere unseren unserer ich sie wir ihn
    ihm ihnen uns euch mich mir dich dir sich wer etwas nichts viele viel mehrere beide einige
    andere anderen und oder aber doch denn sondern dass daß weil wenn ob obwohl während damit sowie
    im ins vom zum zur beim auf aus bei mit nach von vor zu für über unter durch gegen ohne seit
    zwischen wegen trotz laut ab bis ist sind waren bin sei seien wäre gewesen wird werden wurde
    wurden worden würde würden hat haben habe hatte hatten hätte kann können konnte konnten könnte
    muss muß müssen musste soll sollen sollte sollten wollen wollte darf dürfen gibt gab geht
    kommt steht bleibt macht sagt sagte lässt nicht auch noch nur schon sehr mehr immer wieder dann
    dort jetzt nun heute gestern bereits jedoch dabei dafür dazu daher deshalb davon zudem etwa wo
    warum ganz gut neue neuen neuer neues zwei drei vier fünf
""")
# German, but as common in English, Dutch, French or a Scandinavian language.
_SHARED = _words("die den des in an am um es er du so was war will man als wie da also alle hier")
_FOREIGN = _words("""
    the of and to is are were that this with for from it you we they he she have has had be been
    not but on at by or which would their his its our your
    het een van en zijn niet dat op voor met ook aan naar maar wordt heeft ik te bij uit deze nie
    le la les et est une dans pour que qui pas sur avec au aux ce il
    el los las y una por para con del se che di non della è não uma os
    och att det som på är inte og af ikke til av jeg się jest na że je ve bir için
    isch nöd nid het uf vo mer gsi ned oda san un vun nich ok sünd ass vum fir mat ech
""")
_WORD = re.compile(r"[^\W\d_]+(?:[-'’\xad][^\W\d_]+)*")


def is_german(paragraph: str) -> bool:
    """Tell whether a paragraph is German. One with no function word, such as a headline, fails."""
    written = _WORD.findall(paragraph)
    words = [word.lower() for word in written]
    german = sum(word in _GERMAN for word in words)
    shared = sum(word in _SHARED for word in words)
    # Capitalised, a foreign word is mostly part of a name: Los Angeles, The Who.
    foreign = sum(word in _FOREIGN for word in written)
    if not german:
        return not foreign and _has_german_article(written)
    return german > foreign and german + shared >= max(_LEAD * foreign, _LEAST_SHARE * len(words))


def is_foreign(line: str) -> bool:
    """Whether a line shows signs of another language, not merely none of German."""
    return not is_german(line) and not _FOREIGN.isdisjoint(_WORD.findall(line))


def words_of(text: str) -> list[str]:
    return _WORD.findall(text)


def is_other_language(words: Counter[str]) -> bool:
    """Whether a text with these words is clearly not German."""
    total = words.total()
    german = sum(count for word, count in words.items() if word.lower() in _GERMAN)
    foreign = [words[word] for word in _FOREIGN if word in words]
    if len(foreign) >= _FEWEST_FOREIGN_WORDS and sum(foreign) > _LEAD * german:
        return sum(foreign) > _STRAY_SHARE * total
    if german > _STRAY_SHARE * total:
        return False
    other_script = sum(count for word, count in words.items() if word[0] > _LAST_LATIN_LETTER)
    lower = [count for word, count in words.items() if word.islower()]
    is_prose = len(lower) >= _FEWEST_UNKNOWN_WORDS and sum(lower) > total / 2
    return is_prose or other_script > total / 2


def _has_german_article(written: list[str]) -> bool:
    """Tell whether die, den or des often precedes a capitalised word: Die Katze schläft.

    A text with no word in lower case does not count.
    """
    pairs = zip(written, written[1:], strict=False)
    articles = sum(one.lower() in ("die", "den", "des") and two.istitle() for one, two in pairs)
    return articles >= _LEAST_SHARE * len(written) and any(map(str.islower, written))
