"""Estimate the tagger's two models from treebanks.

    python tools/train_tagger.py --stores EMPTY READ --treebanks gsd-dev.conllu empirist.conllu

Each sentence is seen through every store, so that the models work both on a store that has read
nothing and on one that has read a corpus. The first treebank's conventions win over the others'.
"""

import argparse
import lzma
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np
from chain_training import Example, fit

from wortwerk.analysis.tagger import Tagger, cases, word_classes
from wortwerk.analysis.tagger.context import context
from wortwerk.analysis.tagger.templates import number
from wortwerk.analysis.tagger.words import Word
from wortwerk.grammar.inflection.cells import CASES
from wortwerk.grammar.words.function_words import CONTRACTIONS
from wortwerk.store import Store

# EmpiriST's extensions for chat, in plain STTS.
PLAIN_TAGS = {
    **dict.fromkeys(("PTKIFG", "PTKMA", "PTKMWL", "ADVART"), "ADV"),
    **dict.fromkeys(("EMOASC", "EMOIMG", "HST", "URL", "EML"), "XY"),
    **dict.fromkeys(("AKW", "ONO"), "ITJ"),
    "ADR": "NE",
    "DM": "KON",
    "KOUSPPER": "KOUS",
    "PPERPPER": "PPER",
    "VAPPER": "VAFIN",
    "VMPPER": "VMFIN",
    "VVPPER": "VVFIN",
}


class Token(NamedTuple):
    text: str
    lemma: str
    upos: str
    tag: str
    feats: str
    foreign: bool  # from a treebank whose conventions the model should not adopt


def read_treebank(path: Path, foreign: bool) -> Iterator[list[Token]]:
    """Yield sentences as they stand in the text, so im is one token."""
    with (lzma.open if path.suffix == ".xz" else open)(path, "rt", encoding="utf-8") as file:
        blocks = file.read().strip().split("\n\n")
    for block in blocks:
        rows = (line.split("\t") for line in block.split("\n") if not line.startswith("#"))
        sentence = []
        for place, text, lemma, upos, tag, feats, *_ in rows:
            if "-" in place:
                first, last = map(int, place.split("-"))
                _, _, lemma, upos, tag, *_ = list(islice(rows, last - first + 1))[0]
                tag = "APPRART" if text.lower() in CONTRACTIONS else tag
            if "." not in place:
                sentence.append(Token(text, lemma, upos, PLAIN_TAGS.get(tag, tag), feats, foreign))
        yield sentence


def word_class_example(words: list[Word], sentence: list[Token], states: list[str]) -> Example:
    # Only sentences of the other treebanks get these features. They absorb the differing
    # conventions in training, and tagging never sets them.
    foreign = [
        [number(f"foreign {word.lower}") for word in words],
        [number("foreign")] * len(words),
    ]
    own = word_classes.own_keys(words)
    around, rules = context([words], states)
    keys = np.vstack([own, around, np.array(foreign, np.uint64) * sentence[0].foreign]).T
    allowed = np.array([[state == token.tag for state in states] for token in sentence])
    offsets = rules + word_classes.lexicon_scores(words, states)
    return Example(keys, allowed, np.zeros(len(words), int), offsets)


def case_example(words: list[Word], sentence: list[Token], tags: list[str]) -> Example | None:
    phrases = cases.phrases_to_decide(words, tags)
    feats = [sentence[item.phrase.head].feats.lower() for item in phrases]
    allowed = np.array([[f"case={c}" in own or "case" not in own for c in CASES] for own in feats])
    if allowed.all():
        return None
    links = np.array([item.link for item in phrases])
    return Example(cases.phrase_keys(phrases).T, allowed, links, cases.agreement_scores(phrases))


def train(sentences: Sequence[list[Token]], stores: Sequence[Path]) -> None:
    analysed, lowered = [], []
    for path in stores:
        with Store.open(path, readonly=True) as store, store.read() as view:
            texts = [[token.text for token in sentence] for sentence in sentences]
            analysed += zip(Tagger().analysed(view, texts), sentences, strict=True)
            # Text in capitals is read as lower case, so one copy teaches both.
            own = sentences[len(lowered) :: len(stores)]
            texts = [[token.text.lower() for token in sentence] for sentence in own]
            lowered.append(list(zip(Tagger().analysed(view, texts), own, strict=True)))
    states = sorted({token.tag for sentence in sentences for token in sentence})
    examples = [word_class_example(words, sentence, states) for words, sentence in analysed]
    examples += [e for e, (_, own) in zip(examples, analysed, strict=True) if not own[0].foreign]
    examples += [word_class_example(*pair, states) for pairs in lowered for pair in pairs]
    model = fit(examples, states, 1, epochs=6, rate=0.15, dropout=0.45, least=2 * len(stores) + 1)
    model.save(word_classes.MODEL)
    found = (case_example(words, own, [t.tag for t in own]) for words, own in analysed)
    examples = [example for example in found if example]
    model = fit(examples, list(CASES), len(cases.Link), epochs=5, rate=0.15, dropout=0.2)
    model.save(cases.MODEL)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--stores", nargs="+", type=Path, required=True)
    parser.add_argument("--treebanks", nargs="+", type=Path, required=True)
    parser.add_argument(
        "--hold-out", type=int, metavar="N", help="leave out every Nth sentence of the first"
    )
    args = parser.parse_args()
    first, *others = args.treebanks
    sentences = list(read_treebank(first, False))
    if args.hold_out:
        del sentences[:: args.hold_out]
    train(sentences + [s for path in others for s in read_treebank(path, True)], args.stores)


if __name__ == "__main__":
    main()
