import pytest

from wortwerk.grammar.lexeme import NOUN, Lexeme
from wortwerk.store import Store


@pytest.fixture
def store(tmp_path):
    with Store.create(tmp_path / "store", [Lexeme("Tag", NOUN, ("m1",), 9)], b"index", {}) as store:
        yield store
