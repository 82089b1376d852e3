"""What the bundled verbs and adjectives need beyond Morphy's lists."""

# A plus follows a particle, and a dot an inseparable prefix. A star makes a verb weak although it
# ends in a strong one.
VERBS = """
""".split()
NO_VERBS = frozenset("deihen kiesen".split())

ADJECTIVES = """
""".split()
# These have no form without an ending: der letzte Tag.
ATTRIBUTIVE = """ander besonder letzt vorletzt allerletzt nächst übernächst inner äußer ober unter
vorder hinter mittler link nieder erst zweit dritt viert fünft sechst siebt siebent acht neunt zehnt
elft zwölft dreizehnt vierzehnt fünfzehnt sechzehnt siebzehnt achtzehnt neunzehnt zwanzigst dreißigst
vierzigst fünfzigst sechzigst siebzigst achtzigst neunzigst hundertst tausendst allererst""".split()
INVARIABLE = """lila rosa super prima klasse spitze sexy okay egal gratis pleite schuld quitt mini
top orange pink""".split()
# Classes that the lemma does not give away.
ADJECTIVE_CLASSES = {
    "gut": "a:gut",
    "viel": "a:viel",
    "gesund": "a:plain:¨est a:plain:est",
    "rot": "a:plain:est a:plain:¨est",
    "schmal": "a:plain:st a:plain:¨st",
    "nass": "a:plain:est a:plain:¨est",
    "glatt": "a:plain:est a:plain:¨est",
    "fromm": "a:plain:st a:plain:¨st",
    "orange": "a:invariable:none a:plain:none",
    "pink": "a:invariable:none a:plain:none",
    **dict.fromkeys(
        "inner äußer ober unter vorder hinter mittler nieder".split(), "a:attributive:superlative"
    ),
}
NO_ADJECTIVES = frozenset("nahe".split())
REPLACED_VERBS = frozenset("".split())
NEGATED_SHARE = 0.05
CLOSED = frozenset(ATTRIBUTIVE) | {"viel", "wenig"}
# Their occurrences say nothing about einen, sieben, sondern or ehern.
FUNCTION_WORDS = frozenset(
    """ein eine einen einem einer eines einst einige einigen einiger einiges einigem meine sieben
    sondern ehe eher eben gerade bitte weil heute bis ab zu acht achte mal halt außen innen binnen
    wegen neben oben unten trotz statt dank laut samt weniger äußerst
    erst allein alle allen aller alles allem sein seine seinen seiner seines seinem
    leider weder""".split()
)
