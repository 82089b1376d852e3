import pickle
import tomllib
from importlib.metadata import EntryPoint
from pathlib import Path

import pytest

spacy = pytest.importorskip("spacy")


def test_the_component_annotates_a_blank_pipeline(bundled_store):
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())["project"]
    EntryPoint("wortwerk", project["entry-points"]["spacy_factories"]["wortwerk"], "").load()
    nlp = spacy.blank("de")
    component = nlp.add_pipe("wortwerk", config={"store": str(bundled_store)})
    text = "Die Kinder  gingen nach Hause. Gestern regnete es."
    doc = nlp(text)
    assert [(token.lemma_, token.pos_, token.tag_) for token in doc[1:4]] == [
        ("Kind", "NOUN", "NN"),
        (" ", "SPACE", "_SP"),
        ("gehen", "VERB", "VVFIN"),
    ]
    assert str(doc[1].morph) == "Case=Nom|Gender=Neut|Number=Plur"
    assert (doc[7].lemma_, str(doc[7].morph)) == ("gestern", "")
    assert pickle.loads(pickle.dumps(component))(nlp.make_doc(text))[1].lemma_ == "Kind"
    assert not nlp("")
