"""What verbs and prepositions ask of the words around them, where that decides a lemma."""

from .function_words import word_set

# Verbs whose only object is a dative.
DATIVE_VERBS = word_set("""
    gehören gefallen missfallen gehorchen gebühren gereichen fehlen gelingen misslingen schmecken
    passen genügen reichen drohen bleiben helfen schaden nützen nutzen begegnen passieren geschehen
    scheinen liegen stehen widerfahren entgehen imponieren behagen grauen
""")
# Verbs whose only object is a genitive.
GENITIVE_VERBS = word_set("gedenken bedürfen harren entraten")
# Verbs without an accusative object that form their perfect with haben all the same.
INTRANSITIVE_VERBS = word_set("stehen liegen sitzen währen langen horchen frieren rasten")
# Verbs that say where, and so need a place or a span of time: sie hat dort gestanden.
PLACE_VERBS = word_set("stehen liegen sitzen")
PLACE_ADVERBS = word_set("""
    da dort hier draußen drinnen oben unten vorn vorne hinten links rechts daneben davor dahinter
    darin darauf drin dazu wo überall lange stundenlang still gut
""")
# Verbs whose reflexive pronoun is a dative also without a noun as object: sie wünscht sich, dass.
DATIVE_REFLEXIVE_VERBS = word_set("""
    wünschen merken leisten überlegen einbilden denken erlauben gönnen helfen schaden widersprechen
    erhoffen ausdenken aneignen anmaßen vornehmen zutrauen ähneln gleichen begegnen
    wehtun gefallen vertrauen verzeihen zulächeln zuwinken verbitten vergegenwärtigen herausnehmen
""")
# With these it is a dative if a clause is their object: er sagt sich, dass es reicht.
DATIVE_BEFORE_CLAUSE = word_set("""
    sagen vorstellen ansehen anschauen anhören ausmalen ausrechnen aussuchen eingestehen einreden
    klarmachen notieren schwören versprechen vorwerfen
""")
# Verbs after which the preposition takes an accusative, where the noun's form leaves that open.
ACCUSATIVE_AFTER = {
    "in": word_set("""
        investieren umwandeln verwandeln schicken geraten kommen gehen bringen nehmen setzen stellen
        legen ziehen stecken fließen schneiden teilen einteilen unterteilen übersetzen treten fallen
    """),
    "an": word_set("denken glauben erinnern gewöhnen wenden richten schicken senden verkaufen"),
}
# Particle verbs that take von, so that von … aus is no circumposition: sie geht von 3 % aus.
VERBS_WITH_VON = word_set("""
    ausgehen ausschließen ausnehmen ausruhen ausleihen ausborgen ausgrenzen aussperren
""")

# After an object these are one verb, although their first part is mostly an adverb.
VERBS_WITH_ADVERB = word_set("""
    gutschreiben gutheißen richtigstellen gleichsetzen gleichstellen gleichkommen gleichziehen
    großziehen kleinreden kleinschneiden schönreden schlechtreden leichtfallen kurzschließen
    volltanken wohlfühlen
""")

# In the accusative these are no objects (jeden Tag), and they make von … an a circumposition.
TIME_NOUNS = word_set("""
    Anfang Beginn Start Anbeginn Geburt Kindheit Jugend Kindesbein Kindesbeine Alter Zeit Zeitpunkt
    Moment Augenblick Sekunde Minute Stunde Uhr Tag Woche Monat Jahr Jahrzehnt Jahrhundert Weile Mal
    Morgen Vormittag Mittag Nachmittag Abend Nacht Mitternacht Wochenende Leben Lebensjahr Saison
    Ferien Frühling Frühjahr Sommer Herbst Winter Ostern Pfingsten Weihnachten Mitte Ende
    Montag Dienstag Mittwoch Donnerstag Freitag Samstag Sonnabend Sonntag
    Januar Februar März April Mai Juni Juli August September Oktober November Dezember
""")
TIME_ADVERBS = word_set("heute morgen übermorgen gestern jetzt nun da dann damals früh klein jung")
# A bare noun may follow these: drei Kisten Wein.
MEASURE_NOUNS = word_set("""
    Dose Büchse Flasche Kiste Kasten Karton Tüte Tube Packung Schachtel Sack Korb Eimer Fass Kanne
    Tasse Becher Glas Schale Schüssel Teller Löffel Scheibe Zehe Stange Rolle Tafel Prise Portion
    Sorte Art Menge Reihe Tonne Palette Ladung Ballen Bund Stapel Haufen Tropfen
""")
# After these nouns, nach is a postposition: meiner Meinung nach.
NOUNS_BEFORE_NACH = word_set("""
    Meinung Ansicht Auffassung Einschätzung Überzeugung Erfahrung Erinnerung Kenntnis Anschein Reihe
    Name Vernehmen Wahrscheinlichkeit Voraussicht Größe Länge Sinn Wesen Gefühl Alphabet Angabe
""")

# The first halves of the circumpositions, by their second: von Berlin aus, um den See herum.
CIRCUMPOSITIONS = {
    "an": word_set("von vom"),
    "ab": word_set("von vom"),
    "auf": word_set("von"),
    "aus": word_set("von vom"),
    "her": word_set("von vom"),
    "hin": word_set("auf nach zu zum zur"),
    "herum": word_set("um ums"),
    "heraus": word_set("aus"),
    "hinaus": word_set("über übers"),
    "hinweg": word_set("über übers"),
    "vorbei": word_set("an am"),
}
# Adverbs of three words, of which none is a verb's particle.
_FIXED_PHRASES = """
    ab und an, ab und zu, nach und nach, hin und wieder, nach wie vor, durch und durch, auf und ab,
    auf und nieder, hin und her, hin und zurück, ein und aus, auf und davon, hier und da,
    über und über, um und um, von grund auf
"""
FIXED_PHRASES = frozenset(tuple(phrase.split()) for phrase in _FIXED_PHRASES.split(","))
