"""Compounds: a known last part, the head, after a first part that is made of words."""

from collections.abc import Callable, Iterator, Sequence

IsWord = Callable[[str], bool]

SHORTEST_HEAD = 3
SHORTEST_PART = 3
# Heads and first parts this short hide in too many words to be accepted unless listed here.
SHORT_PARTS = frozenset({"ei", "öl"})
LINKS = ("", "s", "es", "n", "en", "e", "er", "ens", "ns")
ALWAYS_LINKED = ("ung", "heit", "keit", "schaft", "ion", "tät", "ling", "tum")  # by -s
_LINKS_BY_LAST_LETTER = {
    last: [link for link in LINKS if link[-1:] in ("", last)] for last in "snre"
}
PREFIXES = frozenset(
    """
    ab an auf aus außen bei dar durch ein einzel empor fort für gegen haupt heim her herab heran
    herauf heraus herein herum hervor hin hinaus hinter innen binnen los miss mit nach neben nicht
    nieder ober rück sonder über um un unter ur vor voraus weg weiter wider wieder zu zurück
    zusammen zwischen erz ex vize anti auto bio cyber elektro euro extra geo hyper inter ko kontra
    makro mega meta mikro mini mono multi neo öko post pro pseudo semi sub super tele trans ultra
    """.split()  # noqa: SIM905
)
_DOUBLED = frozenset("flmnprt")


def cuts(word: str) -> Iterator[tuple[str, str]]:
    """Yield each (first part, head) that a word type could be cut into, longest head first.

    A head follows the last hyphen. Schiffahrt also gives (schiff, fahrt), by the old rule that
    dropped one of three consonants.
    """
    for at in head_starts(word):
        yield word[:at], word[at:]
        if lacks_consonant(word, at):
            yield word[: at + 1], word[at:]


def head_starts(word: str) -> Sequence[int]:
    """Return the places at which a head could start, longest head first."""
    start, length = word.rfind("-") + 1, len(word)
    shortest = 2 if word[-2:] in SHORT_PARTS else SHORTEST_HEAD
    places = range(start + 2, length - shortest + 1)
    return (start, *places) if 0 < start < length else places


def lacks_consonant(word: str, at: int) -> bool:
    """Tell whether the first part may have lost its last letter to the head: Schif|fahrt."""
    return word[at] == word[at - 1] and word[at] in _DOUBLED and word[at + 1] in "aeiouäöü"


def stems(part: str) -> Iterator[tuple[str, str]]:
    """Yield each (word, linking element) that a first part may stand for.

    Arbeits- is Arbeit, Schul- is Schule, Hilfs- is Hilfe, and Wasch- is waschen.
    """
    for link in _LINKS_BY_LAST_LETTER.get(part[-1:], ("",)):
        stem = part.removesuffix(link)
        if part.endswith(link) and (len(stem) >= SHORTEST_PART or stem in SHORT_PARTS):
            yield stem, link
            if link in ("", "s"):
                yield stem + "e", link
            if link in ("", "e"):
                yield stem + ("n" if stem.endswith(("el", "er")) else "en"), link


# Prefixes that make derived words, not compounds: Ausbildung is no kind of Bildung.
PARTICLES = frozenset(
    """
    ab an auf aus be bei dar des dis durch ein ent er ex fort für ge gegen her herab heran herauf
    heraus herein herum hervor hin hinaus inter ko los miss mit nach nieder per pro
    rück sub trans über um un unter ur ver vor voraus weiter wider wieder zer zu zurück zusammen
    """.split()  # noqa: SIM905
)
# Suffixes that are spelled like a noun: Mannschaft has no Schaft, and Million no Ion.
SUFFIX_LOOKALIKES = frozenset(
    """
    ade age ale ant anz ase ate bar chen ent enz erin ese ette heit ier ine ion ismus ist ität keit
    lein ler ling ner nis rin rung schaft sal ster tät ten ter tion tum ung
    arisch barkeit isch ische ischen lichkeit losigkeit mäßigkeit samkeit
    """.split()  # noqa: SIM905
)


def infinitives(part: str) -> Iterator[tuple[str, str, str]]:
    """Yield each (infinitive, stem, linking element) of a verb that a first part may stand for.

    Wasch- is waschen, Bade- is baden, Wander- is wandern, and Rechen- is rechnen.
    """
    yield part + ("n" if part.endswith(("el", "er")) else "en"), part, ""
    if part.endswith(("iel", "ier", "eer")):
        yield part + "en", part, ""
    if part.endswith("e"):
        yield part + "n", part[:-1], "e"
    if part.endswith(("chen", "cken")):
        yield part[:-2] + "nen", part[:-2] + "n", ""
