"""The endings of weak, strong, mixed and irregular verbs."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .adjectives import declined
from .cells import INFINITIVE, NUMBERS, PAST_PARTICIPLE, PRESENT_PARTICIPLE, ZU_INFINITIVE, VerbCell
from .patterns import RARE, Slot, slots

_PERSONS = tuple((number, person) for number in NUMBERS for person in "123")
_SIBILANTS = ("s", "ß", "x", "z")


class Tenses(NamedTuple):
    """A verb's forms. Blanks separate the persons and commas the variants; ? marks a rare one."""

    infinitive: str
    present: str
    subjunctive: str
    past: str
    past_subjunctive: str
    imperative: str
    participle: str


def _on(stems: Iterable[str], endings: str) -> str:
    """Put each person's endings on each stem, in the notation of `Tenses`."""
    return " ".join(
        ",".join(stem + ending for stem in stems for ending in person.split(","))
        for person in endings.split()
    )


def _in_e(*stems: str) -> str:
    return _on(stems, "e est e en et en")


def _preterite_present(infinitive: str, singular: str, past: str, subjunctive: str) -> Tenses:
    """Conjugate a modal verb or wissen, whose singular has a stem of its own: ich kann."""
    stem = infinitive[:-2]
    second = singular + ("t" if singular.endswith(_SIBILANTS) else "st")
    present = f"{singular} {second} {singular} {infinitive} {stem}t {infinitive}"
    imperative = f"{stem}e {stem}t" if infinitive == "wissen" else ""
    return Tenses(
        infinitive, present, _in_e(stem), _in_e(past), _in_e(subjunctive), imperative, past
    )


IRREGULAR = {
    tenses.infinitive: tenses
    for tenses in (
        Tenses(
            "sein",
            "bin bist ist sind seid sind",
            "sei seist,?seiest sei seien seiet seien",
            "war warst war waren wart waren",
            "wäre,?wär wärst,wärest wäre,?wär wären wärt,wäret wären",
            "sei seid",
            "wesen",
        ),
        Tenses(
            "haben",
            "habe,?hab hast hat haben habt haben",
            _in_e("hab"),
            _in_e("hatt"),
            _in_e("hätt"),
            "habe,hab habt",
            "habt",
        ),
        Tenses(
            "werden",
            "werde,?werd wirst wird werden werdet werden",
            _in_e("werd"),
            "wurde,?ward wurdest wurde,?ward wurden wurdet wurden",
            _in_e("würd"),
            "werde werdet",
            "worden",
        ),
        Tenses(
            "tun",
            "tue,?tu tust tut tun tut tun",
            _in_e("tu"),
            "tat tatest,?tatst tat taten tatet taten",
            _in_e("tät"),
            "tu,tue tut",
            "tan",
        ),
        _preterite_present("wissen", "weiß", "wusst", "wüsst"),
        _preterite_present("dürfen", "darf", "durft", "dürft"),
        _preterite_present("können", "kann", "konnt", "könnt"),
        _preterite_present("mögen", "mag", "mocht", "möcht"),
        _preterite_present("müssen", "muss", "musst", "müsst"),
        _preterite_present("sollen", "soll", "sollt", "sollt"),
        _preterite_present("wollen", "will", "wollt", "wollt"),
    )
}

# By the stem's end: the infinitive, present, subjunctive, imperative, and the dental suffix.
WEAK = {
    "plain": ("en", "e st t en t en", "e est e en et en", "e,? t", "t"),
    "sibilant": ("en", "e t t en t en", "e est e en et en", "e,? t", "t"),  # du reist
    "dental": ("en", "e est et en et en", "e est e en et en", "e et", "et"),  # er redet
    "ie": ("n", "e st t n t n", "e st e n t n", "e,? t", "t"),  # knien
    "el": (
        "eln",
        "le,?ele elst elt eln elt eln",
        "le,?ele elst,?lest le,?ele eln elt,?let eln",
        "le,?ele elt",
        "elt",
    ),
    "er": (
        "ern",
        "ere,?re erst ert ern ert ern",
        "ere,?re erst,?erest ere,?re ern ert,?eret ern",
        "ere,?re ert",
        "ert",
    ),
}


def weak(shape: str, stem: str = "") -> Tenses:
    """Conjugate a weak verb. `shape` is a key of WEAK."""
    infinitive, present, subjunctive, imperative, dental = WEAK[shape]
    past = _in_e(stem + dental)
    return Tenses(
        stem + infinitive,
        _on([stem], present),
        _on([stem], subjunctive),
        past,
        past,
        _on([stem], imperative),
        stem + dental,
    )


def with_ablaut(kind: str, shape: str, stems: list[str]) -> Tenses:
    """Conjugate from the stems of infinitive, present, past, participle and past subjunctive."""
    stem, raised, past, participle, *subjunctives = stems
    tenses = weak(shape, stem)
    if raised != stem:  # du hältst, er hält, du liest
        persons = tenses.present.split()
        persons[1] = raised + ("t" if raised.endswith(_SIBILANTS) else "st")
        persons[1] = raised if raised.endswith("st") else persons[1]
        persons[2] = raised.removesuffix("t") + "t"
        tenses = tenses._replace(present=" ".join(persons))
        if "i" in raised:  # gib, but fahre
            singular = raised + ",?iehe" * (raised == "ieh")
            tenses = tenses._replace(imperative=f"{singular} {persons[4]}")
    if kind == "mixed":
        return tenses._replace(
            past=_in_e(past + "t"),
            past_subjunctive=_in_e(*(each + "t" for each in subjunctives)),
            participle=participle + "t",
        )
    tenses = tenses._replace(participle=participle + ("n" if participle.endswith("ie") else "en"))
    if kind == "half":
        return tenses
    if past.endswith(("d", "t")):
        endings = ", est,?st , en et en"
    elif past.endswith(_SIBILANTS):
        endings = ", est,?t , en t en"
    else:
        endings = ", st , n,?en t n,?en" if past.endswith("ie") else ", st , en t en"
    return tenses._replace(past=_on([past], endings), past_subjunctive=_in_e(*subjunctives))


def to_slots(tenses: Tenses, separable: bool, ge: bool) -> Iterator[Slot]:
    """List the one-word forms. A separable verb's imperative is never one word."""
    yield from slots(INFINITIVE, [tenses.infinitive])
    if separable:
        yield from slots(ZU_INFINITIVE, [tenses.infinitive], "zu")
    for mood, tense, row in (
        ("ind", "pres", tenses.present),
        ("ind", "past", tenses.past),
        ("sub", "pres", tenses.subjunctive),
        ("sub", "past", tenses.past_subjunctive),
    ):
        for person, variants in zip(_PERSONS, row.split(), strict=True):
            yield from slots(VerbCell("fin", mood, tense, *person), _variants(variants))
    for number, variants in zip(NUMBERS, tenses.imperative.split(), strict=False):
        if not separable:
            yield from slots(VerbCell("fin", "imp", "", number, "2"), _variants(variants))
    present = {"sein": "seiend", "tun": "tuend"}.get(tenses.infinitive, tenses.infinitive + "d")
    infix, past = "ge" * ge, tenses.participle
    yield from slots(PRESENT_PARTICIPLE, [present])
    yield from slots(PAST_PARTICIPLE, [past], infix)
    if past == "worden" and ge and not separable:  # the passive: ist gebaut worden
        yield from slots(PAST_PARTICIPLE, [past])
    yield from declined([present], participle="pres")
    yield from declined([past], participle="past", infix=infix)
    if separable:
        yield from declined([RARE + present], participle="fut", infix="zu")


def _variants(field: str) -> Iterable[str]:
    return dict.fromkeys(field.split(","))
