"""A spaCy pipeline component. spaCy finds it through the package's entry point."""

from itertools import pairwise

from spacy.language import Language
from spacy.pipeline.sentencizer import Sentencizer
from spacy.tokens import Doc, MorphAnalysis, Span

from ._lexicon import Lexicon

_SENTENCIZER = Sentencizer()


def _sentences(doc: Doc) -> list[Span]:
    """Return the pipeline's sentences; if it has set none, cut at punctuation."""
    if doc.has_annotation("SENT_START"):
        return list(doc.sents)
    starts = [at for at, first in enumerate(_SENTENCIZER.predict([doc])[0]) if first]
    return [doc[start:end] for start, end in pairwise([*starts, len(doc)])]


class Annotator:
    """Sets each token's lemma, part of speech, STTS tag and features."""

    def __init__(self, store: str | None) -> None:
        self._store = store
        self._lexicon: Lexicon | None = None  # opened late: a pipeline may load without its store

    def __call__(self, doc: Doc) -> Doc:
        if self._lexicon is None:
            self._lexicon = Lexicon(self._store)
        spans = _sentences(doc)
        sentences = [[token for token in span if not token.is_space] for span in spans]
        tagged = self._lexicon.tag([token.text for token in tokens] for tokens in sentences)
        for token in doc:
            if token.is_space:
                token.lemma_, token.pos_, token.tag_ = token.text, "SPACE", "_SP"
        for tokens, found in zip(sentences, tagged, strict=True):
            for token, own in zip(tokens, found, strict=True):
                token.lemma_, token.pos_, token.tag_ = own.lemma, own.upos, own.xpos
                token.morph = MorphAnalysis(doc.vocab, own.feats)
        return doc

    def __reduce__(self) -> tuple[type["Annotator"], tuple[str | None]]:
        return Annotator, (self._store,)


@Language.factory(
    "wortwerk",
    default_config={"store": None},
    assigns=["token.lemma", "token.pos", "token.tag", "token.morph"],
)
def make_annotator(nlp: Language, name: str, store: str | None) -> Annotator:
    return Annotator(store)
