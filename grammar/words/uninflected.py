"""The closed word classes that do not inflect, by their STTS tags."""

from . import function_words as words
from .function_words import word_set

_JOINING = (
    "an auf aus bei durch für gegen hinter in mit nach neben um unter über von vor zu zwischen"
)
_PRONOMINAL_ADVERBS = {
    start + "r" * (start != "hier" and preposition[0] in "aiuü") + preposition
    for start in ("da", "hier")
    for preposition in _JOINING.split()
}
_ASKING_ADVERBS = {
    "wo" + "r" * (preposition[0] in "aiuü") + preposition for preposition in _JOINING.split()
}

# A word in several classes is listed with the commonest first.
UNINFLECTED: dict[str, frozenset[str]] = {
    "PTKNEG": word_set("nicht"),
    "KON": word_set("""
        und oder aber sondern denn doch sowie bzw. bzw beziehungsweise entweder weder sowohl & u.
        respektive
    """),
    "KOKOM": word_set("als wie"),
    "APPR": words.DATIVE_PREPOSITIONS
    | words.ACCUSATIVE_PREPOSITIONS
    | words.TWO_WAY_PREPOSITIONS
    | words.GENITIVE_PREPOSITIONS
    | word_set("""
        in nach aus von bei bis als per pro je via entlang entsprechend abzüglich zuzüglich
        ausschließlich inklusive exklusive ungeachtet zwecks kraft mangels namens abseits nahe
        zulasten zuungunsten vorbehaltlich betreffs längs kontra versus à
    """),
    "KOUS": word_set("""
        dass weil wenn ob obwohl obgleich obschon wenngleich wiewohl nachdem bevor ehe während
        falls sobald sofern solange soweit sooft indem sodass zumal da damit als wie bis seit
        seitdem wohingegen
    """),
    "KOUI": word_set("um ohne statt anstatt"),
    "PAV": frozenset(_PRONOMINAL_ADVERBS)
    | word_set("""
        deshalb deswegen daher dahin außerdem trotzdem zudem seitdem stattdessen demnach demzufolge
        dementsprechend demgegenüber infolgedessen währenddessen unterdessen dran drauf drin drum
        drüber drunter draus
    """),
    "PWAV": frozenset(_ASKING_ADVERBS)
    | word_set("wo wie wann warum weshalb weswegen wieso woher wohin inwiefern inwieweit"),
    "ADV": words.OTHER_ADVERBS - {"nicht", "weltweit", "bundesweit", "später", "knapp", "rund"}
    | word_set("""
        abends aber abermals allein alleine allemal allenfalls allerdings allesamt allzu alsbald
        also andererseits andernfalls anders anderswo anfangs anscheinend ansonsten auch außen bald
        beinahe beispielsweise besonders bestenfalls bestens bis bisweilen bitte bloß ca. ca circa
        da daheim dann demnächst denn dennoch derart dermaßen desto diesmal doch dort dorthin
        draußen drinnen dreimal drittens drüben ebenfalls ebenso eh eher ehedem eigens eigentlich
        einerseits einfach einigermaßen einmal einstweilen endlich erst erstens erstmals etwas
        ferner folglich fortan freilich ganz gar gegebenenfalls genauso genug geradezu gern gerne
        gestern gewiss gleich gleichfalls gleichermaßen gleichsam gleichwohl größtenteils halt her
        heutzutage hier hierher hierzulande hin hingegen hinten hinterher höchst höchstens immerhin
        indes indessen innen insbesondere insofern insoweit inzwischen irgendwann irgendwie irgendwo
        ja je jedenfalls jederzeit jedoch jemals jetzt keinesfalls keineswegs kürzlich lange
        lediglich leider letztendlich letztlich links mal manchmal mehr mehrmals meistens
        mindestens miteinander mithin mittags mittlerweile mitunter möglicherweise möglichst morgen
        morgens nachher nachts nahezu nämlich natürlich nebenan nebenbei neuerdings neulich nie
        niemals nirgends nirgendwo noch nochmal nochmals nun nunmehr oben obendrein offenbar öfter
        öfters oftmals ohnehin quasi recht rechts samstags schließlich sehr seinerzeit seither
        selber selbst sicher sicherlich so sofort sogar sogleich somit sonntags sonst soweit sowieso
        sozusagen spätestens teils überall überaus überdies überhaupt übrigens umso unbedingt
        unlängst unten unterwegs usw. etc. vermutlich viel vielleicht vielmehr vorab vorerst
        vorgestern vorher vorhin vorn vorne
        weiterhin früher umsonst wenig weniger wenigstens wieder wiederum
        wirklich womöglich z.b. ziemlich zuerst zugleich zuhause zuletzt zumeist zumindest zurzeit
        zusammen zuweilen zwar zweimal zweitens zwischendurch äußerst
    """),
    "PTKZU": word_set("zu"),
    "PTKA": word_set("zu allzu am"),
    "PTKANT": word_set("ja nein danke bitte doch"),
    "PTKVZ": word_set("""
        ab an auf aus bei bereit bevor da dabei daher dahin dar davon dazu durch ein einher empor
        entgegen fehl fern fest fort frei gegenüber heim her herab heran herauf heraus herbei herein
        herüber herum herunter hervor hin hinab hinauf hinaus hinein hinterher hinüber hinunter
        hinweg hinzu hoch inne los mit nach nahe nieder raus rein rum runter statt teil über
        überein übrig um umher unter vor voran voraus vorbei vorüber vorweg wahr weg weiter wider
        wieder zu zugrunde zurecht zurück zusammen zustande zuvor auseinander
    """),
    "APPO": word_set("zufolge nach gegenüber wegen entlang halber gemäß zuliebe"),
    "APZR": word_set("an aus hinaus her hin herum hinweg heraus willen"),
    "CARD": words.NUMERALS | word_set("null eins anderthalb"),
    "ITJ": word_set("ach oh ah aha au hallo hm na naja tja oje hurra pfui tschüss"),
}  # fmt: skip
