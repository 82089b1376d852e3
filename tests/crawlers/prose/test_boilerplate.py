import pytest

from wortwerk.crawlers.prose.boilerplate import without_boilerplate
from wortwerk.crawlers.prose.pages import read_html

REPORT = "Das Kraftwerk steht seit gestern auf dem Dach, und die Nachbarn sind erstaunt."


def text_of(body):
    return read_html(f"<html><body>{body}</body></html>", "http://pages.invalid/").text


@pytest.mark.parametrize("name", ['id="menu"', 'class="dark main-nav"', 'class="breadcrumb"'])
def test_a_menu_without_its_own_element_is_no_part_of_a_short_article(name):
    menu = f'<div {name}><a href="/">Zur Startseite</a> <a href="/wir">Über uns</a></div>'
    assert text_of(f'{menu}<div class="has-menu"><p>{REPORT}</p></div>') == REPORT


def test_a_wall_that_lists_its_purposes_gives_nothing():
    wall = """<p>Mit Ihrer Zustimmung verwenden wir und unsere Partner Cookies.</p>
        <p>Speichern von oder Zugriff auf Informationen auf einem Endgerät</p>
        <p>Verwendung reduzierter Daten zur Auswahl von Werbeanzeigen</p>
        <p>Der Link dazu steht am Ende der Seite.</p>"""
    assert text_of(f"<main>{wall}</main>") == ""


@pytest.mark.parametrize(
    "prose",
    [
        f"Der Rat gab seine Einwilligung. {REPORT * 8} Was lernen wir daraus?",
        "Wir verwenden für unsere Cookies nur Butter, das schmecken Sie.",
        "Vor der Narkose brauchen wir Ihre Einwilligung.",
        "Mit Ihrem Abonnement sitzen Sie in unserem Theater immer vorn.",
        "Ohne die Einwilligung Ihrer Majestät durfte das Schiff nicht auslaufen.",
        'Das "Tracking" folgt dem Satz "sollen wir das alles glauben" und ist umstritten.',
    ],
)
def test_prose_that_happens_to_have_the_words_of_a_notice_stays(prose):
    assert without_boilerplate([prose]) == [prose]


@pytest.mark.parametrize(
    "notice",
    [
        "Cookies helfen bei der Bereitstellung der Dienste. Bitte stimmen Sie zu.",
        "Wir setzen auch Cookies ein.",
        "Mit einem Klick auf „Ich erlaube Cookies“ helfen Sie der Redaktion.",
        "Wir und unsere 214 Partner speichern Informationen auf einem Gerät, etwa in Cookies, und "
        "verarbeiten personenbezogene Daten wie eindeutige Kennungen und Standardinformationen, "
        "die ein Gerät sendet. Das dient der Messung von Anzeigen und Inhalten, der Erforschung "
        "von Zielgruppen und der Entwicklung von Produkten. Dabei können Daten auch in Länder "
        "außerhalb der Europäischen Union gelangen, in denen kein gleichwertiger Schutz besteht. "
        "Die Auswahl lässt sich jederzeit über den Link am Ende der Seite ändern.",
    ],
)
def test_a_notice_is_a_wall_whether_short_or_wordy(notice):
    assert without_boilerplate(["Willkommen auf der Seite", notice]) == []
