import pickle
import subprocess
import sys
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


def test_several_processes_annotate_after_an_earlier_call(small_store):
    code = """if True:
        import sys, spacy, wortwerk._spacy
        nlp = spacy.blank("de")
        nlp.add_pipe("wortwerk", config={"store": sys.argv[1]})
        print(nlp("vor den Türen")[2].lemma_[:3], flush=True)
        texts = ["vor den Häusern", "unter den Bäumen", "in den Dörfern"]
        print(*(doc[2].lemma_ for doc in nlp.pipe(texts, n_process=2, batch_size=1)))"""
    line = [sys.executable, "-c", code, small_store]
    printed = subprocess.check_output(line, encoding="utf-8", timeout=120)
    assert printed.split() == ["Tür", "Haus", "Baum", "Dorf"]
