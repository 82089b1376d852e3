import pytest

from wortwerk.crawlers.pages import html_text

REPORT = "Das Kraftwerk steht seit gestern auf dem Dach, und die Nachbarn sind erstaunt."


def text_of(body):
    return html_text(f"<html><body>{body}</body></html>", "http://pages.invalid/")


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
