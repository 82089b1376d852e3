"""The verbs that change their stem, by their principal parts."""

import re
from functools import cache
from os.path import commonprefix

from ..spelling import VOWELS, umlauted
from .conjugations import IRREGULAR
from .verbs import VerbClass

# The infinitive, then the stems of the third person present, the past, the participle, and the
# past subjunctive if that is not the past with an umlaut. A dash is the infinitive's stem.
STRONG = """
backen bäck buk -; befehlen befiehl befahl befohl befähl beföhl; befleißen - befliss befliss
beginnen - begann begonn begänn begönn; beißen - biss biss; bergen birg barg borg
bersten birst barst borst; bewegen - bewog bewog; biegen - bog bog; bieten - bot bot
binden - band bund; bitten - bat bet; blasen bläs blies -; bleiben - blieb blieb
bleichen - blich blich; braten brät briet -; brechen brich brach broch; deihen - dieh dieh
dingen - dang dung; dreschen drisch drosch drosch; dringen - drang drung
empfehlen empfiehl empfahl empfohl empfähl empföhl; essen iss aß gess; fahren fähr fuhr -
fallen fäll fiel -; fangen fäng fing -; fechten ficht focht focht; finden - fand fund
flechten flicht flocht flocht; fliegen - flog flog; fliehen - floh floh; fließen - floss floss
fressen friss fraß -; frieren - fror fror; gären - gor gor; gebären gebier gebar gebor
geben gib gab -; gehen - ging gang; gelingen - gelang gelung; gelten gilt galt golt gält gölt
genesen - genas -; genießen - genoss genoss; geschehen geschieh geschah -
gewinnen - gewann gewonn gewänn gewönn; gießen - goss goss; gleichen - glich glich
gleiten - glitt glitt; glimmen - glomm glomm; graben gräb grub -; greifen - griff griff
halten hält hielt -; hängen - hing hang; hauen - hieb -; heben - hob hob; heißen - hieß -
helfen hilf half holf hülf hälf; kiesen - kor kor; klimmen - klomm klomm; klingen - klang klung
kneifen - kniff kniff; kommen - kam -; kriechen - kroch kroch; laden läd lud -
lassen läss ließ -; laufen läuf lief -; leiden - litt litt; leihen - lieh lieh; lesen lies las -
liegen - lag leg; erlöschen erlisch erlosch erlosch; verlöschen verlisch verlosch verlosch
lügen - log log; meiden - mied mied; melken - molk molk; messen miss maß -
misslingen - misslang misslung; nehmen nimm nahm nomm; pfeifen - pfiff pfiff
preisen - pries pries; quellen quill quoll quoll quöll; raten rät riet -; reiben - rieb rieb
reißen - riss riss; reiten - ritt ritt; riechen - roch roch; ringen - rang rung
rinnen - rann ronn; rufen - rief -; saufen säuf soff soff; saugen - sog sog; schaffen - schuf -
erschallen - erscholl erscholl; scheiden - schied schied; scheinen - schien schien
scheißen - schiss schiss; schelten schilt schalt scholt schölt; scheren - schor schor
schieben - schob schob; schießen - schoss schoss; schinden - schund schund
schlafen schläf schlief -; schlagen schläg schlug -; schleichen - schlich schlich
schleifen - schliff schliff; schleißen - schliss schliss; schließen - schloss schloss
schlingen - schlang schlung; schmeißen - schmiss schmiss; schmelzen schmilz schmolz schmolz
schneiden - schnitt schnitt; schrecken schrick schrak schrock; schreiben - schrieb schrieb
schreien - schrie schrie; schreiten - schritt schritt; schweigen - schwieg schwieg
schwellen schwill schwoll schwoll; schwimmen - schwamm schwomm schwömm schwämm
schwinden - schwand schwund; schwingen - schwang schwung; schwören - schwor schwor schwür
sehen sieh sah -; sieden - sott sott; singen - sang sung; sinken - sank sunk; sinnen - sann sonn
sitzen - saß sess; speien - spie spie; spinnen - spann sponn spönn spänn; spleißen - spliss spliss
sprechen sprich sprach sproch; sprießen - spross spross; springen - sprang sprung
stechen stich stach stoch; stehen - stand stand stünd ständ; stehlen stiehl stahl stohl
steigen - stieg stieg; sterben stirb starb storb stürb; stieben - stob stob; stinken - stank stunk
stoßen stöß stieß -; streichen - strich strich; streiten - stritt stritt; tragen träg trug -
treffen triff traf troff; treiben - trieb trieb; treten tritt trat -; trinken - trank trunk
trügen - trog trog; verderben verdirb verdarb verdorb verdürb; verdrießen - verdross verdross
vergessen vergiss vergaß -; verlieren - verlor verlor; wachsen wächs wuchs -; wägen - wog wog
waschen wäsch wusch -; weben - wob wob; weichen - wich wich; weisen - wies wies
werben wirb warb worb würb; werfen wirf warf worf würf; wiegen - wog wog; winden - wand wund
wringen - wrang wrung; zeihen - zieh zieh; ziehen - zog zog; zwingen - zwang zwung
"""
# Weak endings on a changed stem: brannte, gebrannt.
MIXED = """
brennen - brann brann brenn; bringen - brach brach; denken - dach dach; kennen - kann kann kenn
nennen - nann nann nenn; rennen - rann rann renn; senden - sand sand sende
wenden - wand wand wende
"""
# A weak past beside a strong participle: mahlte, gemahlen.
HALF = (
    "backen bäck - -; hauen - - -; mahlen - - -; salzen - - -; spalten - - -; schinden - - schund"
)

_PREFIXED = re.compile(f"(?:be|emp|er|ge|miss|ver)[^{VOWELS}]+[{VOWELS}].*en$")
_LAST_VOWELS = re.compile(f"[{VOWELS}]+[^{VOWELS}]*$")


def ablaut(stems: list[str]) -> tuple[str, ...]:
    """Return the letters in which the stems differ: sing, sang, sung give i, a, u."""
    site = _LAST_VOWELS.search(stems[0])
    onset = min(len(commonprefix(stems).rstrip(VOWELS)), site.start() if site else 0)
    rests = [stem[onset:] for stem in stems]
    while all(len(rest) > 1 and rest[-1] == rests[0][-1] not in VOWELS for rest in rests):
        rests = [rest[:-1] for rest in rests]
    return tuple(rests)


@cache
def bases() -> dict[str, tuple[VerbClass, ...]]:
    """Return the classes of every verb that is not, or not only, weak."""
    found: dict[str, tuple[VerbClass, ...]] = {name: (VerbClass(name),) for name in IRREGULAR}
    for kind, table in (("half", HALF), ("strong", STRONG), ("mixed", MIXED)):
        for entry in re.split("[;\n]", table.strip()):
            infinitive, *parts = entry.split()
            stems = [infinitive[:-2] if part == "-" else part for part in ("-", *parts)]
            if len(stems) == 4:
                stems.append(umlauted(stems[2]) or stems[2])
            found[infinitive] = (
                *found.get(infinitive, ()),
                VerbClass(kind, ablaut(stems), ge=not _PREFIXED.match(infinitive)),
            )
    return found


def base_of(lemma: str) -> str | None:
    """Return the longest verb of `bases` that the lemma ends in, if only by chance: be-gleiten."""
    known = bases()
    return next((lemma[n:] for n in range(len(lemma)) if lemma[n:] in known), None)
