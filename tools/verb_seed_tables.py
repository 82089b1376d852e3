"""What the bundled verbs and adjectives need beyond Morphy's lists."""

from wortwerk.grammar.words.function_words import word_set

# A plus follows a particle, and a dot an inseparable prefix. A star makes a verb weak although its
# base is strong. These classes join Morphy's.
VERBS = word_set("""
    be.wegen* wiegen* spalten* salzen* gären* bleichen* dingen* triefen ver.wenden* ver.senden*
    be.dürfen ver.mögen ver.einbaren um+be.nennen initiieren ob.liegen evaluieren restaurieren
    ent.wässern urauf+führen ent.lehnen prognostizieren voll.strecken relativieren um.schließen
    subventionieren ver.stetigen adoptieren intensivieren ver.wunden digitalisieren unter.legen
    um.gehen um.geben um.fassen um.fahren konterkarieren er.muntern stricken destabilisieren
    über.decken be.dingen* deckeln implementieren be.frieden be.messen emittieren er.gehen
    synchronisieren frustrieren ver.orten revidieren ent.fristen ver.hehlen schockieren be.scheiden
    durch.denken boykottieren zertifizieren erodieren favorisieren er.sticken be.stücken adaptieren
    konservieren ver.weben be.jagen ver.vierfachen ver.zehnfachen reglementieren er.tüchtigen
    ver.sickern reaktivieren ver.wässern emigrieren titulieren titeln be.zwingen er.streiten
    kastrieren jähren ver.wildern ver.briefen novellieren zelebrieren rivalisieren interagieren
    parodieren recherchieren be.schämen traumatisieren kodifizieren hissen flexibilisieren
    christianisieren privilegieren globalisieren ver.tun ver.vollkommnen recyceln
    hin+be.kommen voran+treiben voran+kommen heraus+kommen teil+haben vor+haben inne+haben
    an+gucken hinaus+gehen nach+bessern zugute+kommen wiederauf+bauen wieder+er.öffnen
    wieder+ent.decken wieder+er.richten weiter+ver.arbeiten mit+ent.scheiden mit+finanzieren
    mit+regieren mitein+be.ziehen an+ge.langen los+werden kennen+lernen weis+machen an+tun weh+tun
    wahr+haben drin+stehen dahinter+stecken schlecht+reden schön+reden stark+machen wohl+fühlen
    zunichte+machen zugrunde+liegen gegenüber+liegen heraus+ragen über+siedeln über.siedeln
    ein+schüchtern aus+hebeln herunter+laden hoch+laden nach+justieren be.schießen heraus+werfen
    wieder+wählen ge.langen ge.brauchen ge.fallen ge.raten ge.stehen ge.währen ge.denken ge.horchen
    ge.bieten ge.leiten ge.deihen ge.frieren ge.rinnen ge.loben er.kiesen ver.zeihen
    heran+führen
""")
# Morphy's classes for these are wrong, and give way.
CORRECTED_VERBS = word_set("hinter.lassen unter.lassen über.lassen um.fließen bankrott+gehen")
CORRECTED_VERBS |= word_set(
    "be.reiten* auf+be.reiten* nach+be.reiten* vor+be.reiten* zu+be.reiten*"
)
CORRECTED_VERBS |= word_set("""
    be.ratschlagen* tuckern wieder+kehren über.reagieren über.beanspruchen über.strapazieren
    ver.graben weissagen fehl+interpretieren fehl+investieren
""")
FURTHER_VERB_CLASSES = {"brauchen": "v:mixed:au/au/au/au/äu"}  # bräuchte
# Bases that occur only with a prefix, and slips in Morphy's list.
NO_VERBS = word_set("deihen kiesen samen schleissen vertuen")
# Bases that are weak in one sense or with one prefix, and strong with another.
TWO_WAY_BASES = word_set("""
    backen bewegen bleichen hängen hauen saugen schaffen scheren schleifen schrecken senden spalten
    weben weichen wenden wiegen
""")
# Verbs that take haben in one sense and sein in another, which Wiktionary's table cannot say.
BOTH_AUXILIARIES = word_set("""
    abbiegen abbrechen abbrennen abfahren abheben abkühlen ablaufen abreißen abtreten abziehen
    anbrechen anfahren anlaufen antreten aufbrechen auftauen aufziehen ausbrechen ausfahren
    ausscheiden austrocknen ausziehen biegen brechen durchbrechen durchfahren durchlaufen einbrechen
    einfahren einfliegen einfrieren einschlagen eintreten einziehen eilen erschrecken ersticken
    fahren fliegen frieren heilen irren joggen kippen klettern paddeln reißen reiten rollen
    rudern schießen schmelzen schwimmen segeln stoßen stürzen surfen tauchen tauen treiben treten
    trocknen übertreten umgehen umkehren umkippen umschlagen umziehen verbrennen verderben
    vorfahren zerbrechen zerreißen ziehen zurückziehen
""")
# These take sein, and so do their particle verbs.
ALWAYS_SEIN = word_set("""
    sein werden bleiben kommen gehen wachsen fließen wandern fallen sinken steigen sterben reisen
    kriechen schreiten gleiten eilen fliehen strömen springen rutschen dringen
""")
TAKING_SEIN = word_set("erfrieren verdorren verwittern einsickern auseinanderdriften wegkommen")

# Listed as adjectives even if a verb has them as participles.
ADJECTIVES = word_set("""
    gesamt bekannt verschieden entsprechend wahrscheinlich weitgehend offenbar gewiss ungewiss
    erneuerbar parallel wert flächendeckend islamistisch europaweit landesweit deutschlandweit
    nationalsozialistisch zeitnah vereinbar unvereinbar herausragend indigen zielführend slawisch
    zielgerichtet unendlich alliiert alljährlich multilateral wettbewerbsfähig vorzeitig beschämend
    willkommen rechtsstaatlich subsidiär hinnehmbar biblisch geografisch zielgenau
    völkerrechtswidrig republikanisch unbestritten aufrecht epidemisch zahlenmäßig nordamerikanisch
    südamerikanisch touristisch beständig absichtlich malisch rezent selbstbestimmt buddhistisch
    lutherisch innerstädtisch slowakisch unterirdisch oberirdisch monatelang tagelang detailliert
    synonym flächenmäßig naturwissenschaftlich unfassbar rechtssicher sozialversicherungspflichtig
    fraktionsübergreifend parteiübergreifend überproportional unstrittig zukunftsfähig hebräisch
    libysch menschengemacht finanzierbar karolingisch vollumfänglich sachgerecht immens umsetzbar
    untrennbar vage unternehmerisch populistisch energetisch administrativ unantastbar vulkanisch
    gesamtgesellschaftlich verwunderlich architektonisch napoleonisch transatlantisch virtuell
    systemrelevant präventiv obsolet bevölkerungsreich wohlwollend deckungsgleich phönizisch
    gesetzgeberisch magnetisch elektromagnetisch argentinisch sunnitisch hinduistisch unseriös
    inklusiv westafrikanisch nordafrikanisch ostafrikanisch zumutbar unzumutbar bewaldet
    marktwirtschaftlich zivilgesellschaftlich endemisch französischsprachig niederdeutsch bestrebt
    mongolisch schiffbar redlich unredlich klimafreundlich geometrisch rituell restriktiv
    zweistellig dreistellig unsäglich passgenau schief vertikal verfassungskonform verfassungsgemäß
    universell saudisch mythisch parteipolitisch lückenlos lückenhaft uneinheitlich klassizistisch
    unteilbar vorchristlich tibetisch milliardenschwer habsburgisch überschaubar neuseeländisch
    boreal marin wechselseitig geopolitisch munter unkompliziert adäquat menschenwürdig dreijährig
    vierjährig fünfjährig zehnjährig gentechnisch unbrauchbar feststellbar atmosphärisch äthiopisch
    barrierefrei hygienisch koreanisch nordkoreanisch südkoreanisch iberisch immateriell eklatant
    thailändisch spätantik wehrhaft etymologisch evolutionär hochrangig saisonal partiell tektonisch
    unumgänglich neoliberal ineffizient loyal befremdlich vietnamesisch nachteilig symmetrisch
    asymmetrisch behördlich anglikanisch chilenisch irrelevant lebenswert multinational
    chronologisch estnisch valide allergisch rechteckig archaisch mythologisch hellenistisch
    unversehrt chaotisch hierarchisch journalistisch unmenschlich oval vegan krude hehr trivial
    grafisch implizit bildlich gelblich erhaben empfänglich lesbar planbar patriotisch unentgeltlich
    ambivalent konfessionell getreu synchron befugt erbittert monetär unhaltbar untypisch nass blass
    krass viel wenig
""")
_PLACES = word_set("inner äußer ober unter vorder hinter mittler nieder")
# These have no form without an ending: der letzte Tag.
ATTRIBUTIVE = _PLACES | word_set("""
    ander besonder letzt vorletzt allerletzt nächst übernächst link letzter erster allererst
    allermeist allergrößt allerhöchst allerbest weltgrößt zweitgrößt drittgrößt viertgrößt
    fünftgrößt zweithöchst dritthöchst zweitältest zweitbest zweitstärkst meistbesucht
    erst zweit dritt viert fünft sechst siebt siebent acht neunt zehnt elft zwölft dreizehnt
    vierzehnt fünfzehnt sechzehnt siebzehnt achtzehnt neunzehnt zwanzigst dreißigst vierzigst
    fünfzigst sechzigst siebzigst achtzigst neunzigst hundertst tausendst
""")
INVARIABLE = word_set("lila rosa super prima klasse sexy okay egal gratis pleite quitt online live")
# Classes that the lemma does not give away.
ADJECTIVE_CLASSES = {
    **dict.fromkeys(ATTRIBUTIVE, "a:attributive:none"),
    **dict.fromkeys(_PLACES, "a:attributive:superlative"),
    **dict.fromkeys(INVARIABLE, "a:invariable:none"),
    **dict.fromkeys(("orange", "pink"), "a:invariable:none a:plain:none"),
    **dict.fromkeys(("rot", "nass", "glatt", "blass"), "a:plain:est a:plain:¨est"),
    **dict.fromkeys(("schmal", "fromm"), "a:plain:st a:plain:¨st"),
    "gesund": "a:plain:¨est a:plain:est",
    "teilweise": "a:plain:none",
}
# Not compared, although neither their form nor a corpus tells.
UNGRADABLE = word_set("""
    tot ledig schwanger verheiratet nackt barfuß stumm ganz halb doppelt einzeln gesamt sämtlich
    mündlich schriftlich täglich jährlich monatlich wöchentlich stündlich absolut total identisch
    unendlich endgültig gleich ewig
""")
# Compared, although a corpus has them often and never so.
GRADABLE = word_set("rund gerade echt blau unliebsam besinnlich")
NO_ADJECTIVES = word_set("nahe solch teilweis befindliche weisgesagt")

# Their occurrences say nothing about einen, sieben, sondern or währen.
FUNCTION_WORDS = word_set("""
    ein eine einen einem einer eines einst einige einigen meine sieben sondern ehe eher bitte weil
    heute acht achte mal halt außen wegen trotz statt dank laut samt erst alle allen aller alles
    allem während unter hinter nieder
""")
