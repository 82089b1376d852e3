import random
from datetime import date, datetime, timedelta
from email.utils import format_datetime

import pytest

from wortwerk.crawlers.dates import BadDate, ImpossibleDate, parse_date

TODAY = date(2025, 6, 1)


@pytest.mark.parametrize(
    "text",
    [
        "2024-03-05",
        " 2024-03-05T23:30:00.5-08:00\n",
        "2024-03-05 10:00:00",
        "20240305",
        "5.3.2024",
        "05.03.24 10:00",
        "Dienstag, den 5. März 2024 um 9 Uhr",
        "Di, 05 Mär 2024 00:10:00 MEZ",
        "Tue, 05 Mar 24 10:00 GMT",
        "1709640000",
        "1709640000123",
    ],
)
def test_every_spelling_gives_the_day_as_written(text):
    assert parse_date(text, TODAY) == date(2024, 3, 5)


def test_a_year_or_a_month_stands_for_its_first_day():
    found = [parse_date(text) for text in ("1809", "1809-10", "Oktober 1809")]
    assert found == [date(1809, 1, 1), date(1809, 10, 1), date(1809, 10, 1)]


@pytest.mark.parametrize(
    "text", ["2023-02-29", "31.04.2020", "2020-13-01", "0000-00-00", "0001-01-01", "2025-06-03"]
)
def test_an_impossible_date_is_quoted(text):
    with pytest.raises(ImpossibleDate, match=text):
        parse_date(text, TODAY)


@pytest.mark.parametrize("text", ["", "gestern", "03/04/2024", "5. Foo 2024", "12", "2024-03-055"])
def test_other_spellings_are_not_guessed(text):
    with pytest.raises(BadDate, match="is no date"):
        parse_date(text, TODAY)


def test_any_day_comes_back_from_its_spellings():
    chance = random.Random(1)
    for _ in range(300):
        moment = datetime(1500, 1, 1) + timedelta(hours=chance.randrange(4_500_000))
        for text in moment.isoformat(), f"{moment:%d.%m.%Y}", format_datetime(moment):
            assert parse_date(text, TODAY) == moment.date()
