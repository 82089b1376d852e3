"""Reading a seed, and putting it into a store."""

import hashlib
import lzma
import os
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path

from ...crawlers.decoding import NAME_THE_ENCODING
from ...crawlers.document import Problem
from ...crawlers.files import read_paths
from ...crawlers.formats.options import ReadOptions
from ...grammar.lexeme import ADJECTIVE, ADVERB, VERB, Lexeme
from ...grammar.seed import seed_table
from ...grammar.seed.endings import learn_rules
from ...grammar.seed.fullforms import HEADER, plain_rows
from ...grammar.seed.induction import Induction, induce
from ...grammar.seed.sheets import tidied
from ...learner import ending_index
from ...learner.entries import Status
from ...store import Store, View

Seed = Induction

_DECISIONS_IN_ENDINGS = "decisions_in_endings"  # a digest of the decisions that they count


class SeedError(Exception):
    """A seed file that cannot be used; the message names it and the cause."""


def read_seed(path: str | os.PathLike[str] | None) -> Seed:
    """Read a full-form table or a compact seed table; without a path, the bundled seed."""
    if path is None:
        tables = (seed_table.BUNDLED, seed_table.BUNDLED_VERBS_AND_ADJECTIVES)
        return Seed([lexeme for table in tables for lexeme in _bundled(table)], [])
    try:
        lines = tidied(_lines(os.fspath(path)), [HEADER, seed_table.HEADER.split("\t")])
        opening = []
        for line in lines:
            opening.append(line)
            if line:
                break
        table = chain(opening, lines)
        if opening and opening[-1].startswith(seed_table.HEADER):
            return Seed(list(seed_table.checked_lines(table)), [])
        return induce(plain_rows(table))
    except ValueError as error:
        raise SeedError(f"{path}: {error}") from error


def with_bundled_rest(lexemes: list[Lexeme]) -> list[Lexeme]:
    """Add the bundled verbs to a seed that has none, and likewise adjectives and adverbs."""
    absent = {VERB, ADJECTIVE, ADVERB} - {lexeme.pos for lexeme in lexemes}
    bundled = _bundled(seed_table.BUNDLED_VERBS_AND_ADJECTIVES) if absent else []
    return lexemes + [lexeme for lexeme in bundled if lexeme.pos in absent]


def _bundled(table: Path) -> list[Lexeme]:
    with lzma.open(table, "rt", encoding="utf-8") as file:
        return list(seed_table.from_lines(file))


def _lines(path: str) -> Iterator[str]:
    def refuse(problem: Problem) -> None:
        raise SeedError(str(problem).replace(NAME_THE_ENCODING, ""))

    for document in read_paths([path], refuse, reading=ReadOptions(verbatim=True)):
        yield from document.text.removesuffix("\n").split("\n")


def _ending_index(lexemes: list[Lexeme]) -> bytes:
    return ending_index.build(x for x in lexemes if x.pos != ADVERB)  # they have no class to guess


def create_store(path: str | os.PathLike[str], lexemes: Iterable[Lexeme]) -> Store:
    seed = list(lexemes)
    return Store.create(path, seed, _ending_index(seed), learn_rules(seed))


def replace_seed(store: Store, lexemes: Iterable[Lexeme]) -> None:
    """Swap the seed. Every word then waits for the learner, so an interruption loses nothing."""
    seed = list(lexemes)
    index, rules = _ending_index(seed), learn_rules(seed)
    with store.write() as writer:
        writer.replace_seed(seed, index, rules)
        writer.meta.set(_DECISIONS_IN_ENDINGS, None)
        writer.dirty.mark(list(writer.evidence.words()))


def refresh_endings(store: Store) -> None:
    """Let the ending statistics count what was taught, and forget what was overruled."""
    with store.read() as view:
        digest = _decisions_digest(view)
        if digest == view.meta.get(_DECISIONS_IN_ENDINGS):
            return
        lexemes = [
            lexeme for lexeme in view.seed.as_it_came() if not view.decisions.overrule(lexeme)
        ]
        lexemes += [
            entry.lexeme for entry in view.decisions.entries() if entry.status is Status.TAUGHT
        ]
    lexemes.sort(key=lambda lexeme: lexeme.key)
    index, rules = _ending_index(lexemes), learn_rules(lexemes)
    with store.write() as writer:
        writer.endings.replace(index, rules)
        writer.meta.set(_DECISIONS_IN_ENDINGS, digest)


def _decisions_digest(view: View) -> bytes | None:
    decisions = [decision for _, decision in view.decisions.log() if decision]
    return hashlib.sha256(repr(decisions).encode()).digest() if decisions else None
