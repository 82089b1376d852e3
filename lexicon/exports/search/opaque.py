"""Common compounds that do not mean what their parts do. The lists are model-labelled.

The splitter is right that Hochzeit is made of hoch and Zeit, and no count shows that someone who
searches for Zeit wants no weddings.
"""

from ....grammar.words.function_words import word_set

# Neither part tells what the word is about.
OPAQUE = word_set("""
    Abendland Alleingang Alltag Armbrust Armutszeugnis Augenblick Augenmerk Bandbreite Beispiel
    Bernstein Bewusstsein Blaupause Bockshorn Bollwerk Brennpunkt Buchstabe Bärendienst Denkmal
    Denkzettel Dienstag Donnerstag Drahtesel Drahtzieher Dreiklang Drucksache Dunkelziffer Eckpunkt
    Eidechse Eidgenosse Eifersucht Eigenart Eisbein Elfenbein Engpass Eselsbrücke Eselsohr
    Eurovision Fahrstuhl Faustregel Federführung Feierabend Feldherr Feldwebel Feldzug Fingerhut
    Fledermaus Fliegenpilz Freitag Friedhof Frühstück Fuchsschwanz Gänsehaut Geistesblitz Geizhals
    Gesichtspunkt Gleichgewicht Glückspilz Grundlage Grundriss Grundsatz Grünschnabel Gutschein
    Habsucht Hahnenfuß Handhabe Handstreich Hauptmann Haushalt Herzog Heuschrecke Hexenschuss
    Hintergrund Hochburg Hochstapler Hochzeit Hühnerauge Irrsinn Jungfrau Junggeselle Kaiserschnitt
    Kohldampf Kotflügel Kreislauf Kreuzzug Lampenfieber Landsmann Landstreicher Laufbahn Leichtsinn
    Leidenschaft Leitfaden Löwenanteil Löwenzahn Mahlzeit Maßgabe Maßnahme Maßstab Maulwurf
    Meerrettich Meerschweinchen Meilenstein Merkmal Mittelalter Mittelstand Mittelständler Mittwoch
    Mundart Muskelkater Nagelprobe Nashorn Oberhaupt Ohrfeige Ohrwurm Papierkrieg Pechvogel
    Plattform Prüfstand Purzelbaum Rädelsführer Ratschlag Rampenlicht Rosenkranz Samstag Sauerstoff
    Schauplatz Schauspiel Schauspieler Scheinwerfer Schieflage Schildkröte Schlagzeile Schlagzeug
    Schlitzohr Schlüsselbein Schneebesen Schnittstelle Schwerpunkt Seifenoper Sonnabend Sonntag
    Spielraum Spießbürger Standpunkt Statthalter Steckbrief Steckenpferd Stegreif Stellenwert
    Stellvertreter Stickstoff Stockwerk Stoffwechsel Streitkraft Sündenbock Tatbestand Tatsache
    Teilhabe Teilnahme Teilnehmer Tollpatsch Tragweite Trommelfell Verbleib Vordergrund Wahnsinn
    Wahrzeichen Wasserstoff Wegfall Weichenstellung Weihnacht Weihnachten Werkstatt Werkzeug
    Wettbewerb Wettbewerber Windbeutel Wohlstand Wolkenkratzer Zankapfel Zaunkönig Zeitlupe
    Zwerchfell allgemein alltäglich angelsächsisch ausschlaggebend eigenartig eigenständig endgültig
    fahrlässig federführend fragwürdig gleichgültig großartig großzügig grundlegend grundsätzlich
    hauptsächlich ideologisch leichtfertig merkwürdig mittelständisch offenkundig offensichtlich
    radioaktiv regelmäßig regelrecht selbständig selbstständig selbstverständlich senkrecht
    standardisiert stellvertretend tatsächlich vollständig waagerecht wahnsinnig wahrscheinlich
    weitgehend weitläufig wohlhabend zahlreich zwangsläufig
""")
# Only the first part does: a Handschuh is no Schuh.
OPAQUE_HEAD = word_set("""
    Antragsteller Arbeitgeber Arbeitnehmer Bahnhof Bahnsteig Bestandteil Bildhauer Bildschirm
    Bleistift Briefmarke Bundesrat Bundestag Bürgermeister Bürgersteig Datenbank Diebstahl Fachkraft
    Fahrzeug Feuerwehr Feuerzeug Flugzeug Frankreich Gerichtshof Glühbirne Handschuh Handwerk
    Himmelskörper Höhepunkt Jahrgang Jahrhundert Jahrtausend Kreistag Landkreis Landtag Landwirt
    Lehrkraft Luftschloss Mittelpunkt Netzwerk Parteitag Pflegekraft Rechtsstaat Reichstag
    Schneemann Schriftsteller Seehund Seelöwe Seepferdchen Seestern Spielzeug Staatsstreich
    Steckdose Strohmann Studiengang Tagebau Tintenfisch Wahlkreis Wasserhahn Weltall Wortschatz
    Zahnfleisch Zeitalter Zeitpunkt Zeitraum
""")
# Only the head does: an Erdbeere has little to do with Erde.
OPAQUE_FIRST = word_set("""
    Backfisch Baumwolle Bundeswehr Eichhörnchen Erdbeere Erdnuss Faultier Grundschule Grundstück
    Hochschule Kichererbse Kronprinz Kunststoff Kurfürst Leberkäse Lehnwort Markgraf Maulbeere
    Maultier Mittelmeer Muttersprache Nilpferd Rentier Rosenkohl Rundfunk Schlaganfall Schlagwort
    Spitzname Stichprobe Stichwahl Stichwort Vaterland Walnuss Waschbär Zeitschrift
""")
# As heads these are little more than suffixes: erfolgreich is not reich.
SUFFIX_LIKE = word_set("""
    arm artig förmig frei gemäß gerecht haltig lang mäßig reich voll weise weit wert wertig zeitig
    Wesen Zeug
""")
