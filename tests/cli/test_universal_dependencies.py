"""The output of `tag`, in the validator of Universal Dependencies."""

import subprocess
import sys

import pytest

AWKWARD = """Im Haus sagt keiner nichts zum anderen, und alle helfen einander zur Not.
Wessen Buch ist das, dessen Seiten meins zerknurpselt? Zerknurpsle dich nicht, geht's dir gut?
Wer hat's gewusst? Sowas kannste nich machen, ick wüsst dat ooch gern. Das is ne
3,5 % für 10 000 €."""
WORDS_ONLY = "# text = Er kam\n1\tEr\n2\tkam\n\n1\tJa\n\n# sent_id = own\n1\tNein\n\n"


@pytest.fixture
def store(bundled_store):
    return bundled_store


def with_flat_tree(sentence):
    comments = [line for line in sentence.split("\n") if line.startswith("#")]
    rows = [line.split("\t") for line in sentence.split("\n")[len(comments) :]]
    root = next((row for row in rows if row[3] != "PUNCT"), rows[0])
    for row in rows:
        row[6:8] = root[0], "punct" if row[3] == "PUNCT" else "dep"
    root[6:8] = "0", "root"
    return "\n".join([*comments, *map("\t".join, rows), "", ""])


def test_the_validator_has_no_error_and_no_warning(bare, examples, tmp_path):
    pytest.importorskip("udtools", reason="the validator (udtools) is not installed")
    (tmp_path / "awkward.txt").write_text(AWKWARD, "utf-8")
    tagged = bare("tag", "-j1", examples / "energie.txt", tmp_path / "awkward.txt").out
    path = tmp_path / "tagged.conllu"
    path.write_text("".join(map(with_flat_tree, tagged.strip().split("\n\n"))), "utf-8")
    program = "import sys, udtools.cli; sys.exit(udtools.cli.main())"
    line = [sys.executable, "-c", program, "--lang", "de", "--level", "5", path]
    verdict = subprocess.run(line, capture_output=True, encoding="utf-8")
    assert (verdict.stdout + verdict.stderr).strip() == "*** PASSED ***"


def test_a_sentence_gets_a_number_unless_it_has_an_id(bare, tmp_path):
    (tmp_path / "words.conllu").write_text(WORDS_ONLY)
    lines = bare("tag", tmp_path / "words.conllu").out.splitlines()
    comments = [line.removeprefix("# ") for line in lines if line.startswith("#")]
    assert comments == ["sent_id = 1", "text = Er kam", "sent_id = 2", "sent_id = own"]


def test_pronouns_and_determiners_tell_their_kind(bare, tmp_path):
    (tmp_path / "text.txt").write_text("Alle freuen sich, aber niemand kennt meinen Weg zum Park.")
    (record,) = bare("tag", tmp_path / "text.txt", "--json").records
    feats = {token["text"]: token["feats"] for token in record["tokens"]}
    kinds = [feats[word]["PronType"] for word in ("Alle", "sich", "niemand", "meinen")]
    assert kinds == ["Tot", "Prs", "Neg", "Prs"]
    assert (feats["sich"]["Reflex"], feats["meinen"]["Poss"]) == ("Yes", "Yes")
    assert feats["zum"] == {"Case": "Dat", "Number": "Sing"}
