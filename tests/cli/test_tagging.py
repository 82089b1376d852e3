"""`tag` and `lemmatize`, on a store that has read nothing."""

import pytest

# Kind, sentence with the noun in brackets, and its lemma, gender, number and case.
NOUNS = """
umlaut plural | Am Ufer wachsen hohe [Nussbäume]. | Nussbaum Masc Plur Nom
unlisted compound | Der Verein ändert seine [Hitzeschutzpläne]. | Hitzeschutzplan Masc Plur Acc
unlisted compound | Der Akku des [Lastenfahrrads] ist leer. | Lastenfahrrad Neut Sing Gen
ending inside the stem | Wir bauen ein kleines [Igelhaus]. | Igelhaus Neut Sing Acc
ending inside the stem | Die [Milchpreiskrise] ist vorbei. | Milchpreiskrise Fem Sing Nom
form of another noun | Die [Ecke] ist dunkel. | Ecke Fem Sing Nom
form of another noun | Er folgte dem [Rate] seines Vaters. | Rat Masc Sing Dat
form of another noun | Sie zahlt die letzte [Rate]. | Rate Fem Sing Acc
form of another noun | Der [Fischer] flickt sein Netz. | Fischer Masc Sing Nom
plural or infinitive | Auf den [Reisen] schrieb sie viel. | Reise Fem Plur Dat
plural or infinitive | Beim [Spielen] vergisst er die Zeit. | Spielen Neut Sing Dat
plural or infinitive | In beiden [Spielen] fiel kein Tor. | Spiel Neut Plur Dat
rare variant | Er klopfte an viele [Türen]. | Tür Fem Plur Acc
same in both numbers | Die [Lehrer] streiken heute. | Lehrer Masc Plur Nom
same in both numbers | Der [Lehrer] streikt heute. | Lehrer Masc Sing Nom
two genders | Die [Kiefer] wächst auf Sand. | Kiefer Fem Sing Nom
two genders | Er brach sich den [Kiefer]. | Kiefer Masc Sing Acc
foreign plural | Sie hat drei [Praktika] gemacht. | Praktikum Neut Plur Acc
foreign plural | Die Stadt hat zwei [Spielzeugmuseen]. | Spielzeugmuseum Neut Plur Acc
irregular | Die [Töpferwerkstätten] sind geschlossen. | Töpferwerkstatt Fem Plur Nom
weak noun | Sie hilft dem [Lieblingskollegen]. | Lieblingskollege Masc Sing Dat
adjectival noun | Ein [Hitzeschutzbeauftragter] fehlt noch. | Hitzeschutzbeauftragte Masc Sing Nom
plural only | Nach den [Skiferien] beginnt die Schule. | Skiferien - Plur Dat
acronym | Hier stehen drei [PKWs]. | PKW Masc Plur Nom
hyphen | Die [S-Bahn-Züge] fahren wieder. | S-Bahn-Zug Masc Plur Nom
digits | Sie spielt mit den [3D-Druckern]. | 3D-Drucker Masc Plur Dat
sentence start | [Pflanzen] brauchen viel Licht. | Pflanze Fem Plur Nom
suffix | Die [Vernebelungen] halfen nicht. | Vernebelung Fem Plur Nom
number | Er sprach zu den [Hunderttausenden]. | Hunderttausend Neut Plur Dat
gender star | Wir danken den [Mieter*innen]. | Mieter*in Fem Plur Dat
"""

TREEBANK = """\
# sent_id = 1
# text = Kinder im Haus
1	Kinder	x	X	XY	Foo=Bar	0	root	0:root	_
1.1	sind	sein	AUX	_	_	_	_	1:cop	_
2-3	im	_	_	_	_	_	_	_	_
2	in	_	_	_	_	4	case	_	_
3	dem	_	_	_	_	4	det	_	_
4	Haus	_	_	_	_	1	nmod	_	SpaceAfter=No

"""


@pytest.fixture
def store(bundled_store):
    return bundled_store


@pytest.fixture
def run(bare, tmp_path):
    def on_file(command, text, *options, name="input.txt", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return bare(command, tmp_path / name, *options)

    return on_file


@pytest.mark.parametrize("line", NOUNS.strip().splitlines())
def test_a_noun_is_read_in_its_sentence(run, line):
    _, sentence, expected = line.split(" | ")
    before, form, after = sentence.replace("]", "[").split("[")
    (record,) = run("tag", before + form + after, "--json").records
    (noun,) = (token for token in record["tokens"] if token["text"] == form)
    features = [noun["feats"].get(name, "-") for name in ("Gender", "Number", "Case")]
    assert " ".join([noun["upos"], noun["lemma"], *features]) == f"NOUN {expected}"


@pytest.mark.parametrize("name", ["input.conllu", "input.txt"])
def test_conllu_keeps_tokens_ranges_comments_and_syntax(run, name):
    result = run("tag", TREEBANK, name=name)
    assert result.status == 0
    lines = result.out.splitlines()
    for given, written in zip(TREEBANK.splitlines(), lines, strict=True):
        old, new = given.split("\t"), written.split("\t")
        assert new[:2] + new[6:] == old[:2] + old[6:]
        assert old[0].isdigit() or new == old
    assert lines[2].split("\t")[2:5] == ["Kind", "NOUN", "NN"]
    assert lines[7].split("\t")[5] == "Case=Dat|Gender=Neut|Number=Sing"


def test_encoding_and_line_ends_change_nothing(run):
    text = TREEBANK.replace("Kinder", "Bäume")
    clean = run("tag", text, name="a.conllu")
    assert "\tBaum\t" in clean.out
    for encoding in "utf-8-sig", "utf-16", "cp1252":
        assert run("tag", text.replace("\n", "\r\n"), name="a.conllu", encoding=encoding) == clean


def test_tagging_its_own_output_changes_nothing(run):
    tagged = run("tag", "Die Kinder spielen im Garten. Es regnet.").out
    assert "\tKind\t" in tagged
    assert run("tag", tagged).out == tagged


def test_a_broken_sentence_is_reported_and_the_rest_is_tagged(run):
    result = run("tag", "1 Haus\n\n" + TREEBANK, name="broken.conllu")
    assert result.status == 1
    assert "broken.conllu" in result.err
    assert "line 1" in result.err
    assert result.out.startswith("1 Haus\n\n")
    assert "\tKind\t" in result.out


@pytest.mark.parametrize("command", ["tag", "lemmatize"])
@pytest.mark.parametrize("name", ["empty.txt", "empty.conllu"])
@pytest.mark.parametrize("text", ["", "\n \n"])
def test_empty_input_gives_empty_output(run, command, name, text):
    result = run(command, text, name=name)
    assert (result.status, result.out) == (0, "")


def test_a_missing_file_is_named(bare, tmp_path):
    result = bare("tag", tmp_path / "missing.txt")
    assert result.status == 1
    assert "missing.txt" in result.err


def test_lemmatize_reads_standard_input_and_prints_a_sentence_a_line(command, store):
    result = command("--store", store, "lemmatize", input="Die Häuser stehen. Die Bäume blühen.")
    assert [line.split()[1] for line in result.stdout.splitlines()] == ["Haus", "Baum"]


def test_lemmatize_rejoins_a_particle_and_tag_does_not(run):
    text = "Das Spiel fängt gleich an."
    assert run("lemmatize", text).out == "der Spiel anfangen gleich an .\n"
    assert run("lemmatize", text, "--json").records[0]["tokens"][2]["lemma"] == "anfangen"
    assert "\tfängt\tfangen\tVERB\tVVFIN\t" in run("tag", text).out
