import pytest

from wortwerk.config.file import read_config
from wortwerk.pipeline.learn.seeding import read_seed

ROWS = [
    ("form", "lemma", "upos", "feats"),
    ("Tür", "Tür", "NOUN", "Case=Nom|Gender=Fem|Number=Sing"),
    ("Türen", "Tür", "NOUN", "Case=Nom|Gender=Fem|Number=Plur"),
]
TABLE = "".join("\t".join(row) + "\n" for row in ROWS)
FORMS = {
    "semicolons": TABLE.replace("\t", ";"),
    "quoted": "\n".join(",".join(f'"{field}"' for field in row) for row in ROWS),
    "title and empty rows": "Meine Wörter;;;\n;;;\n" + TABLE.replace("\t", ";") + ";;;\n",
    "letter case": TABLE.replace("form", "FORM").replace("NOUN", "Noun"),
    "other columns": "\n".join("\t".join(("Notiz", *reversed(row))) for row in ROWS),
}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp850"])
@pytest.mark.parametrize("form", FORMS)
def test_a_table_from_a_spreadsheet_gives_the_same_seed(tmp_path, form, encoding):
    (tmp_path / "clean").write_text(TABLE, "utf-8")
    (tmp_path / "saved").write_text(FORMS[form], encoding, newline="\r\n")
    assert read_seed(tmp_path / "saved") == read_seed(tmp_path / "clean")
    assert [lexeme.lemma for lexeme in read_seed(tmp_path / "saved").lexemes] == ["Tür"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16-le", "cp850", "mac-roman"])
def test_a_configuration_in_any_encoding_and_letter_case(tmp_path, encoding):
    (tmp_path / "a.toml").write_text('[Store]\nPATH = "Wörterbücher"\n', encoding, newline="\r")
    assert read_config(tmp_path / "a.toml") == {"store": {"path": tmp_path / "Wörterbücher"}}
