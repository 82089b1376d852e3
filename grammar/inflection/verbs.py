"""Verb classes as combinations of features: v:weak:no-ge, or v:strong:a/ä/i/a/i:an+."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ..lazy_pattern import LazyPattern
from ..lexeme import VERB, Lexeme
from ..spelling import VOWELS
from ..words.function_words import word_set
from . import conjugations
from .cells import AdjectiveCell, VerbCell
from .patterns import Inflected, Pattern, ShapeError

CLASS_MARK = "v:"
AUXILIARIES = frozenset({"sein", "haben", "werden"})
MODALS = frozenset({"dürfen", "können", "mögen", "müssen", "sollen", "wollen"})

# A few are in both lists: übersetzt, übergesetzt.
INSEPARABLE_PREFIXES = tuple(
    sorted(
        word_set("""
    be emp ent er ge miss ver zer durch hinter über um unter voll wider wieder
""")
    )
)
SEPARABLE_PREFIXES = tuple(
    sorted(
        word_set("""
    ab abhanden acht an aneinander anheim auf aufeinander aufrecht aufwärts aus auseinander bei
    beieinander beisammen beiseite bekannt bereit bevor bloß brach breit da dabei dafür dagegen
    daheim daher dahin dahinter daneben dar daran darauf darüber darunter davon davor dazu
    dazwischen dicht dran drauf drin durch durcheinander ein einher empor entgegen entlang entzwei
    fehl fern fertig fest fort frei gefangen gegen gegenüber geheim gerade gering gleich groß gut
    heim her herab heran herauf heraus herbei herein herüber herum herunter hervor hierher hin hinab
    hinauf hinaus hindurch hinein hinter hinterher hinüber hinunter hinweg hinzu hoch ineinander
    inne kaputt kennen klar klein krank kund kurz lahm leer leicht leid lieb los mit nach nahe näher
    nebeneinander nieder offen preis quer ran raus rein richtig rüber rück rum runter schief schwer
    sicher stand statt still teil tot über überein übereinander übrig um umher unter voll vor vorab
    voran voraus vorbei vorher vorüber vorwärts vorweg wach wahr warm weg weh weiter wert wett wider
    wieder wiederauf wiederein wiederher wohl zu zufrieden zugrunde zugute zurecht zurück zusammen
    zustande zuteil zuvor zuwider zwischen
""")
    )
)

_CLASS = LazyPattern(
    r"v:(?:(\w+)|(strong|mixed|half):(\w+(?:/\w+){4,5}))(?::([^\W\d_]+)\+)?(:no-ge)?(:unsplit)?"
)
# The e of redet, atmet and rechnet, which lernt and wohnt do without.
_DENTAL = LazyPattern(r"(?:[dt]|[bdfgkpt][mn]|ch[mn]|[sßvwz]n)$")
_STRESSED_IEREN = LazyPattern(f"[{VOWELS}].*ieren$")  # studieren, but not schmieren
_VOWEL = LazyPattern(f"[{VOWELS}é]")


class VerbClass(NamedTuple):
    kind: str  # weak, strong, mixed, half (mahlte, gemahlen), or an irregular verb's infinitive
    ablaut: tuple[str, ...] = ()  # in infinitive, present, past, participle and past subjunctive
    particle: str = ""
    ge: bool = True
    splits: bool = (
        True  # False if only ge- and zu- part it from the verb: notgelandet, er notlandet
    )

    @property
    def name(self) -> str:
        particle = self.particle and self.particle + "+"
        parts = (self.kind, "/".join(self.ablaut), particle, "" if self.ge else "no-ge")
        return CLASS_MARK + ":".join(filter(None, parts)) + ":unsplit" * (not self.splits)


@lru_cache(maxsize=8192)
def verb_class(name: str) -> VerbClass:
    match = _CLASS.fullmatch(name)
    if not match or match[1] not in (None, "weak", *conjugations.IRREGULAR):
        raise ValueError(f"unknown class {name}")
    ablaut = tuple(match[3].split("/")) if match[3] else ()
    return VerbClass(match[1] or match[2], ablaut, match[4] or "", not match[5], not match[6])


def particle(class_name: str) -> str:
    """Return the separable prefix, or an empty string."""
    return verb_class(class_name).particle


def weak_class(lemma: str, separable: str = "", ge: bool = True) -> str:
    """Return a weak class. A verb like studieren never takes ge-."""
    ge = ge and not _STRESSED_IEREN.search(lemma.removeprefix(separable))
    return VerbClass("weak", (), separable, ge).name


def prefixed(base: Lexeme, prefix: str, separable: bool) -> Lexeme:
    """Derive a prefix verb, which conjugates like its base: ver + fallen, an + erkennen."""
    derived = (
        each._replace(particle=prefix + each.particle)
        if separable
        else each._replace(particle="", ge=False)
        for each in map(verb_class, base.classes)
    )
    return Lexeme(prefix + base.lemma, VERB, tuple(dict.fromkeys(each.name for each in derived)))


def family(lemma: str) -> str:
    """Return how the verb's STTS tags begin."""
    return "VA" if lemma in AUXILIARIES else "VM" if lemma in MODALS else "VV"


@lru_cache(maxsize=16384)
def inflected(lemma: str, class_name: str) -> Inflected:
    """Return a verb's particle, root and pattern. Raise ShapeError if the class does not fit."""
    kind, ablaut, prefix, ge, _ = verb_class(class_name)
    base = lemma[len(prefix) :]
    parts = _parts(base, kind, ablaut) if lemma.startswith(prefix) else None
    if parts is None:
        raise ShapeError(f"class {class_name} cannot inflect {lemma}")
    root, shape, stems = parts
    return Inflected(prefix, root, _pattern(kind, shape, stems, bool(prefix), ge, family(lemma)))


def _parts(
    base: str, kind: str, ablaut: tuple[str, ...]
) -> tuple[str, str, tuple[str, ...]] | None:
    """Return the letters that never change, the shape of the stem's end, and the changing ends."""
    if kind in conjugations.IRREGULAR:
        return (base.removesuffix(kind), "", ()) if base.endswith(kind) else None
    if not ablaut and base.endswith(("eln", "ern")) and _VOWEL.search(base[:-3]):
        return base[:-3], base[-3:-1], ()
    if not ablaut and base.endswith("knien"):
        return base[:-1], "ie", ()
    stem = base[:-2]
    if not base.endswith("en") or not _VOWEL.search(stem):
        return None
    shape = "dental" if _DENTAL.search(stem[-3:]) else "sibilant" if stem[-1] in "sßxz" else "plain"
    if not ablaut:
        return stem, shape, ()
    root, found, coda = stem.rpartition(ablaut[0])
    if not found or _VOWEL.search(root[-1:] + coda):
        return None
    return root, shape, tuple(each + coda for each in ablaut)


@lru_cache(maxsize=2048)
def _pattern(
    kind: str, shape: str, stems: tuple[str, ...], separable: bool, ge: bool, tags: str
) -> Pattern:
    if stems:
        tenses = conjugations.with_ablaut(kind, shape, list(stems))
    else:
        tenses = conjugations.IRREGULAR.get(kind) or conjugations.weak(shape)
    return Pattern(conjugations.to_slots(tenses, separable, ge), tags)


def participle_stem(lexeme: Lexeme, form: str) -> str | None:
    """Return the participle in a form, with or without an ending: gegenderten gives gegendert."""
    for name in lexeme.classes:
        prefix, root, pattern = inflected(lexeme.lemma, name)
        for infix, stems in _participles(pattern).items():
            head = prefix + infix + root
            if form.startswith(head) and (stem := stems.get(form[len(head) :])):
                return head + stem
    return None


@lru_cache(maxsize=2048)
def _participles(pattern: Pattern) -> dict[str, dict[str, str]]:
    """Map each infix and tail of a participle to that tail without an adjective's ending."""
    found: dict[str, dict[str, str]] = {}
    bare: dict[str, str] = {}
    for cell, infix, tail, _ in pattern.slots:
        if isinstance(cell, AdjectiveCell):
            stem = bare["past" if cell.participle == "past" else "pres"]
            found.setdefault(infix, {})[tail] = stem
        elif cell.form == "part":
            bare[cell.tense] = found.setdefault(infix, {})[tail] = tail
    return found


def main_clause_table(lexeme: Lexeme) -> dict[VerbCell, tuple[str, ...]]:
    """Return the conjugation as a grammar prints it, with fängt an and fang an."""
    found: dict[VerbCell, tuple[str, ...]] = {}
    for name in lexeme.classes:
        for cell, form in _main_clause_forms(lexeme.lemma, name):
            if form not in found.get(cell, ()):
                found[cell] = (*found.get(cell, ()), form)
    return found


def _main_clause_forms(lemma: str, class_name: str) -> Iterator[tuple[VerbCell, str]]:
    features = verb_class(class_name)
    splits = bool(features.particle) and features.splits
    for cell, form in inflected(lemma, class_name).cells(rare=False):
        if isinstance(cell, VerbCell) and not (splits and cell.form == "fin"):
            yield cell, form
    if splits:
        base = inflected(lemma[len(features.particle) :], features._replace(particle="").name)
        for cell, form in base.cells(rare=False):
            if isinstance(cell, VerbCell) and cell.form == "fin":
                yield cell, f"{form} {features.particle}"
