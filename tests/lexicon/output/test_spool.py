import threading
from itertools import count

import pytest

from wortwerk.lexicon.output.spool import spooled


def test_the_source_ends_while_the_reader_waits():
    ended = threading.Event()

    def lines():
        yield from (f"Tür {number}\n" for number in range(5000))
        ended.set()

    chunks = spooled(lines())
    first = next(chunks)
    assert ended.wait(30)
    assert first + "".join(chunks) == "".join(lines())


def test_a_reader_who_leaves_stops_the_source():
    endless = (f"{number}\n" for number in count())
    chunks = spooled(endless)
    next(chunks)
    chunks.close()
    assert next(endless, "closed") == "closed"


def test_the_reader_gets_the_error_of_the_source():
    with pytest.raises(ZeroDivisionError):
        list(spooled(str(1 / number) for number in (1, 0)))
