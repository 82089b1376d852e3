"""The closed word classes, as far as they tell something about their neighbours."""


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


DATIVE_PREPOSITIONS = word_set("mit zu seit außer ausser gegenüber gemäß samt nebst entgegen ab")
ACCUSATIVE_PREPOSITIONS = word_set("für durch gegen ohne um wider")
TWO_WAY_PREPOSITIONS = word_set("an auf hinter neben über unter vor zwischen")
GENITIVE_PREPOSITIONS = word_set("""
    wegen trotz statt anstatt aufgrund innerhalb außerhalb oberhalb unterhalb angesichts anhand
    anlässlich anläßlich anstelle bezüglich hinsichtlich infolge mittels seitens zugunsten jenseits
    diesseits mithilfe inmitten einschließlich unweit während laut dank binnen
""")
# Names of places and people follow these without an article.
DATIVE_PLACE_PREPOSITIONS = word_set("nach aus von bei")
TWO_WAY_PLACE_PREPOSITIONS = word_set("in")
# At the start of a clause these are often conjunctions: während der Mann schlief.
CLAUSE_OPENING_PREPOSITIONS = word_set("während um ohne statt anstatt")

CONTRACTIONS = {
    "im": ("in", "dem"), "am": ("an", "dem"), "beim": ("bei", "dem"), "vom": ("von", "dem"),
    "zum": ("zu", "dem"), "zur": ("zu", "der"), "ins": ("in", "das"), "ans": ("an", "das"),
    "aufs": ("auf", "das"), "fürs": ("für", "das"), "ums": ("um", "das"),
    "durchs": ("durch", "das"), "übers": ("über", "das"), "vors": ("vor", "das"),
    "unterm": ("unter", "dem"), "überm": ("über", "dem"), "hinterm": ("hinter", "dem"),
    "vorm": ("vor", "dem"),
}  # fmt: skip

STEMS_LIKE_DIESER = word_set("dies jed jen welch jeglich")
STEMS_LIKE_KEIN = word_set("kein mein dein sein ihr unser unsr euer eur")
PLURAL_QUANTIFIER_STEMS = word_set("all viel mehrer beid einig etlich sämtlich zahlreich wenig")
NUMERALS = word_set("""
    zwei drei vier fünf sechs sieben acht neun zehn elf zwölf dreizehn vierzehn fünfzehn sechzehn
    siebzehn achtzehn neunzehn zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig
    hundert tausend zweier dreier
""")
AMOUNTS = word_set("viel wenig etwas nichts mehr weniger genug allerlei keinerlei")

CONJUNCTIONS = word_set("und oder sowie bzw. beziehungsweise &")
AUXILIARIES = word_set("""
    bin bist ist sind seid war warst waren wart sei seien wäre wären gewesen habe hast hat haben
    habt hatte hattest hatten hätte hätten werde wirst wird werden werdet wurde wurden würde würden
    worden ward
""")
MODALS = word_set("""
    kann kannst können könnt konnte konnten könne könnte könnten muss muß musst müssen müsst musste
    mußte mussten mußten müsse müsste müssten soll sollst sollen sollt solle sollte sollten will
    willst wollen wollt wolle wollte wollten darf darfst dürfen dürft durfte durften dürfe dürfte
    dürften mag mögen möchte möchten
""")
DEGREE_ADVERBS = word_set("""
    sehr besonders ganz ziemlich äußerst so recht relativ eher überaus höchst allzu extrem völlig
    möglichst
""")
# They may stand between an article and its adjective: eine noch nicht gelöste Frage.
OTHER_ADVERBS = word_set("""
    noch nicht immer bereits schon bisher bislang damals heute derzeit oft meist fast etwa rund nur
    wohl kaum jeweils teilweise zuvor ehemals einst weltweit bundesweit längst stets durchaus
    insgesamt knapp zunächst später früher weiter weitaus vergleichsweise gerade eben soeben
""")
# Listed so that none passes for an adjective (aber, gestern) or, capitalised, for a name.
OTHER_FUNCTION_WORDS = word_set("""
    aber allein allerdings alles als also andererseits anschließend auch außerdem außen bald bevor
    bis bisschen bitte da dabei dadurch dafür dagegen daher dahinter damit danach daneben dann daran
    darauf daraufhin daraus darin darum darunter darüber dass davon davor dazu dazwischen daß denen
    denn dennoch deren derer deshalb dessen deswegen dich dies dir doch dort draußen drinnen
    ebenfalls ebenso einander erst euch falls ferner gerne gestern gleichzeitig her hier hierbei
    hierzu hingegen hinten hinzu ihm ihn ihnen indem indessen infolgedessen innen insbesondere
    insofern inzwischen ja je jedenfalls jedoch jemand jemandem jemanden jetzt leider lieber
    manchmal mich mir mittlerweile mitunter nachdem nachher natürlich nein nie niemand niemandem
    niemanden nun ob oben obwohl schließlich seitdem seither selber selbst sich sobald sofern sogar
    solange somit sondern sonst sowohl stattdessen trotzdem uns unten vielleicht vorher vorne
    wann warum was weder weil weiterhin wem wen wenn wer weshalb wessen wie wieder wo
    wobei zudem zuerst zuletzt zusammen zwar übrigens
""")

TITLES = word_set("""
    Herr Herrn Frau Fräulein Kollege Kollegin Doktor Professor Professorin Minister Ministerin
    Bundesminister Bundesministerin Staatssekretär Staatssekretärin Präsident Präsidentin Kanzler
    Kanzlerin Bundeskanzler Bundeskanzlerin Bundespräsident Ministerpräsident Ministerpräsidentin
    Bürgermeister Bürgermeisterin König Königin Kaiser Kaiserin Papst Prinz Prinzessin Graf Gräfin
    Herzog Fürst Bischof Erzbischof General Sankt Sir Lord Lady
""")

# Common adjectives that no suffix gives away.
ADJECTIVE_STEMS = word_set("""
    alt ander arm besonder besser best blau breit deutsch direkt dritt dunkl echt eigen einfach
    einzeln eng erst falsch fest frei fremd frisch früh fünft ganz gelb genau gering gesamt gleich
    grün groß größer größt gut hart hoh höher höchst inner jung kalt klar klein konkret kurz lang
    leicht letzt link modern nah neu nächst ober offen privat rein rot schlecht schnell schwach
    schwarz schwer schön solch spät stark tief unter vereint vereinigt verschieden viert voll warm
    weit weiter weiß wild zweit älter äußer bekannt bestimmt sogenannt meist mittler
""")
ADJECTIVE_SUFFIXES = (
    "ig", "lich", "isch", "bar", "sam", "haft", "los", "al", "ell", "iv", "är", "ös", "end",
    "voll", "reich", "igst", "lichst",
)  # fmt: skip
# Verbs that end like such adjectives: zeigen, steigen, benötigen, teilen, verwenden.
VERB_STEM_ENDS = (
    "eig", "stell", "wend", "send", "beend", "spend", "erreich", "schlich", "glich", "benötig",
    "beteilig", "bestätig", "beschäftig", "berücksichtig", "verteidig", "kündig", "beseitig",
    "rechtfertig", "beeinträchtig", "bewältig", "ermöglich", "veröffentlich", "verwirklich",
    "verdeutlich", "auslös", "vereinbar", "erklär",
)  # fmt: skip
