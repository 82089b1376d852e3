"""The shipped parameters name their features, and are refused when the code builds others."""

import shutil

import numpy as np
import pytest

from wortwerk.crawlers import Document
from wortwerk.grammar.context.cues import CUES
from wortwerk.grammar.lexeme import Lexeme
from wortwerk.learner import network
from wortwerk.learner.feature_table import FeatureMismatchError
from wortwerk.learner.nouns import cue_model, features, plurals, verdicts
from wortwerk.learner.nouns.proposals import propose
from wortwerk.learner.survey import Survey
from wortwerk.learner.verbs_adjectives import clusters
from wortwerk.learner.verbs_adjectives.attested import Paradigms
from wortwerk.pipeline.ingest.local import ingest
from wortwerk.pipeline.learn.seeding import create_store

MODELS = ("classes", "word_classes", "plurals", "verbs_adjectives")
CHANGES = {
    "swapped": (lambda names: [*names[:3], names[4], names[3], *names[5:]], 3),
    "missing": (lambda names: names[:3] + names[4:], 3),
    "last missing": (lambda names: names[:-1], -1),
    "unnamed": (lambda names: [], 0),
}


@pytest.fixture
def judge(tmp_path):
    """A function that uses every model once, on a copy of the parameters."""
    with create_store(tmp_path / "store", [Lexeme("Tag", "NOUN", ("m1",))]) as store:
        ingest(store, [Document("Sie sagte es dem Herrn des Hauses.", "test", "test")], now=0)

        def run():
            with store.read() as view:
                survey = Survey(view)
                nouns = verdicts.judge(survey, [propose(survey, "hauses")])
                hypothesis = verdicts.NounHypothesis(nouns[0].readings[0].proposal, "m6", 1.0)
                plurals.chances(survey, plurals.likeliest_plural(survey, [hypothesis]))
                return nouns, clusters.judge(Paradigms(survey), ["sagte"])

        yield run


@pytest.fixture(autouse=True)
def data(tmp_path, monkeypatch):
    folder = shutil.copytree(network.PARAMETERS, tmp_path / "data")
    monkeypatch.setattr(network, "PARAMETERS", folder)
    monkeypatch.setattr(cue_model, "TABLE", folder / "cues.npy")
    network.load.cache_clear()
    cue_model._joint.cache_clear()
    return folder


@pytest.mark.parametrize("model", MODELS)
def test_each_input_has_its_own_name(data, model):
    with np.load(data / f"{model}.npz") as arrays:
        names = arrays["feature_names"].tolist()
        assert len(set(names)) == len(names) == len(arrays["arr_0"]) - 1


def test_each_cue_has_its_own_label():
    assert len({cue.label for cue in CUES}) == len(CUES) == cue_model._joint().shape[1]


def test_the_shipped_files_fit_the_code(judge):
    (noun,), (ranked,) = judge()
    assert noun.word == "hauses"
    assert "sagen" in {hypothesis.paradigm.proposal.lexeme.lemma for hypothesis in ranked}


@pytest.mark.parametrize("change", CHANGES)
@pytest.mark.parametrize("model", MODELS)
def test_a_network_with_other_features_is_refused(judge, data, model, change):
    file, (changed, first) = data / f"{model}.npz", CHANGES[change]
    with np.load(file) as stored:
        arrays = dict(stored)
    names = arrays.pop("feature_names").tolist()
    if others := changed(names):
        arrays["feature_names"] = others
    np.savez(file, **arrays)
    with pytest.raises(FeatureMismatchError) as refusal:
        judge()
    assert str(file) in str(refusal.value)
    assert f"{names[first]!r} in the code" in str(refusal.value)


@pytest.mark.parametrize("change", CHANGES)
def test_a_cue_table_with_other_cues_is_refused(change):
    joint, labels = np.load(cue_model.TABLE), [cue.label for cue in CUES]
    changed, first = CHANGES[change]
    with cue_model.TABLE.open("wb") as file:
        np.save(file, joint)
        if others := changed(labels):
            np.save(file, others)
    with pytest.raises(FeatureMismatchError, match=r"cues\.npy") as refusal:
        cue_model._joint()
    assert f"{labels[first]!r} in the code" in str(refusal.value)


def test_moving_columns_in_the_code_is_noticed(judge, monkeypatch):
    monkeypatch.setattr(features, "_SLOT_GROUPS", dict(reversed(features._SLOT_GROUPS.items())))
    with pytest.raises(FeatureMismatchError, match="'base: count' in the file"):
        judge()


def test_saving_keeps_the_names_and_refuses_repeated_ones():
    layers = [np.arange(3, dtype=np.float32).reshape(3, 1)]
    network.Network(("a", "b"), layers).save("tiny")
    assert np.array_equal(network.load("tiny", ("a", "b")).layers, layers)
    with pytest.raises(FeatureMismatchError, match="feature 2 is 'b' in the file, but missing"):
        network.load("tiny", ("a",))
    with pytest.raises(ValueError, match="distinct name"):
        network.Network(("a", "a"), layers).save("tiny")
