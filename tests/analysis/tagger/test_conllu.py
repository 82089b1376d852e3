import pytest

from wortwerk.analysis.tagger import Tagger, annotating
from wortwerk.analysis.tagger.annotating import TextPart
from wortwerk.analysis.tagger.conllu import read_sentences
from wortwerk.store import Store


def row(*fields):
    return "\t".join([*fields, *"_" * (10 - len(fields))])


@pytest.fixture
def annotate(bundled_store):
    def sentences_of(texts):
        with Store.open(bundled_store, readonly=True) as store:
            batches = annotating.read(texts)
            return [s for batch in batches for s in annotating.annotated(store, Tagger(), batch)]

    return sentences_of


def test_sentences_are_written_as_they_were_read():
    lines = ["# a", row("1-2", "im"), row("1", "in"), row("2", "dem"), row("2.1", "ist"), ""]
    lines += [row("1", "#"), ""]
    first, second = read_sentences(lines)
    assert first.lines() + second.lines() == lines
    assert [word.form for word in first.words] == ["in", "dem"]


def test_short_rows_are_filled_and_the_last_blank_line_may_be_missing():
    (sentence,) = read_sentences(["", "1\tHaus"])
    assert sentence.lines() == [row("1", "Haus"), ""]


@pytest.mark.parametrize("line", ["2 Haus", "x\tHaus", "2\t", row("2", "Haus") + "\t_"])
def test_a_broken_line_is_named_and_kept(line):
    broken, whole = read_sentences([row("1", "Das"), line, "", row("1", "Haus")])
    assert broken.problem.startswith("line 2: ")
    assert (broken.words, broken.lines()) == ([], [row("1", "Das"), line, ""])
    assert not whole.problem


def test_text_is_split_with_its_paragraphs_and_spacing(annotate):
    first, second, third = annotate(["Es regnet. Wir warten.\n\nDann nicht."])
    assert first.comments == ["# newpar", "# text = Es regnet."]
    assert second.comments == ["# text = Wir warten."]
    assert third.comments[0] == "# newpar"
    assert [word.misc for word in first.words] == ["_", "SpaceAfter=No", "_"]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_conllu_is_recognised_and_may_come_in_parts(annotate, end):
    (sentence,) = annotate([f"# a{end}{row('1', 'Das')}{end}", row("2", "Haus") + end])
    assert (sentence.comments, sentence.words[0].misc) == (["# a"], "_")
    assert [word.form for word in sentence.words] == ["Das", "Haus"]


def test_offsets_go_on_in_a_later_part(annotate):
    _, second = annotate([TextPart("Ja.\r\n\r\n"), TextPart("Gut so", 7)])
    assert [(word.start, word.end) for word in second.words] == [(7, 10), (11, 13)]


def test_batches_keep_every_sentence_in_order(annotate, monkeypatch):
    monkeypatch.setattr(annotating, "_BATCH_TOKENS", 8)
    text = "\n\n".join(f"Die {noun} sind alt." for noun in ["Häuser", "Bäume", "Dörfer"] * 3)
    assert len(list(annotating.read([text]))) > 1
    assert [sentence.words[1].lemma for sentence in annotate([text])] == [
        "Haus",
        "Baum",
        "Dorf",
    ] * 3
