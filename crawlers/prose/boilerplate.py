"""Removing a site's own notices from its text: consent requests, paywalls and footers."""

import re

# A page with more than this share of notices is dropped whole: the rest is headline and buttons.
_WALL_SHARE = 0.5
# A notice keeps to its topic and its reader, while long prose mentions both by chance. A higher
# figure catches wordier notices, and loses more prose.
_MOST_CHARACTERS_PER_CUE = 200

# An article may be about cookies. A notice also speaks to its reader, and about the site.
_SITE_TOPIC = (
    r"javascript|ad-?block|werbeblocker|datenschutz(?:erklärung|hinweis|einstell)"
    r"|privatsphäre-?einstell|personenbezogene|personalisierte[nr]? (?:werbung|anzeigen|inhalte)"
    r"|externe[nr]? inhalt|drittanbieter|newsletter"
)
_SUBSCRIPTION = r"abonn(?:ent|ement|ier)|\babos?\b"
_TOPIC = re.compile(rf"{_SITE_TOPIC}|cookie|tracking|einwilligung|{_SUBSCRIPTION}", re.IGNORECASE)
# A baker, a doctor and a theatre speak to their readers of cookies, consent and subscriptions too.
_ABOUT_THE_SITE = re.compile(
    rf"{_SITE_TOPIC}|webse?ite|(?:diese|unsere)[nr]? (?:internet)?seite|homepage|browser|klick"
    r"|\bdienste|\bdaten\b|werbung|\banalyse|\binhalte|\bartikel|lesen\b|\bzug(?:ang|riff)"
    r"|\banmelde|\blogin|einloggen|\bdigital|\bnutz(?:er|ung)|einstellungen|widerruf"
    r"|akzeptier|zustimm|zulassen|ablehnen|einverstanden|erlaub|aktivier|jetzt abonn"
    r"|\bstimm\w+ (?:sie|du)\b|cookie-(?:richtl|hinw|bann)"
    r"|(?:verwende|nutz|setz|speicher)\w{0,3} (?:(?!für|die|den)\w+ ){0,4}cookies"
    r"|cookies (?:\w+ ){0,2}(?:verwende|genutzt|(?:ein)?gesetzt|gespeichert)",
    re.IGNORECASE,
)
_PAYMENT = re.compile(rf"{_SUBSCRIPTION}|weiter(?:zu)?lesen|kostenpflichtig", re.IGNORECASE)
_ADDRESS = re.compile(
    r"\b(?:[Ww]ir|[Uu]nser\w*|[Dd]u|[Dd]ein\w*|[Bb]itte|[Dd]iese (?:Webse?ite|Seite))\b"
    r"|[\w,] (?:Sie|Ihre?[mnrs]?|Ihnen)\b(?! (?:Majestät|(?:\w+ )?Hoheit|Exzellenz|Durchlaucht))"
)
# Consent dialogs list their purposes in stock phrases that address nobody.
_PURPOSE = re.compile(
    r"^(?:speichern von oder zugriff auf )?informationen auf einem (?:end)?gerät"
    r"|^personalisierte (?:anzeigen|werbung) und inhalte,|^genaue standortdaten"
    r"|^verwendung (?:reduzierter daten|von profilen|genauer standortdaten)"
    r"|^erstellung von profilen (?:für|zur) personalisier|^messung der (?:werbeleistung|perform)"
    r"|^(?:die|ihre|deine) (?:zustimmung|einwilligung) (?:ist|kann) jederzeit",
    re.IGNORECASE,
)
# Short ones match too, or the end of one would pair with the start of the next.
_QUOTATION = re.compile(r'[„»"][^„“»«"]*[“«"]')
_LONGEST_LABEL = 21  # with its marks; a notice quotes its buttons, as in „Cookies zulassen“
_FORMULA = re.compile(
    r"alle rechte vorbehalten|^©|^(?:lesen sie (?:auch|mehr)|mehr zum thema|auch interessant)\b"
    r"|^der (?:beitrag|artikel) .{1,300} erschien zuerst auf|könnte (?:sie|dich) auch interessieren"
    r"|^(?:\w+ ){0,4}(?:akzeptieren|zustimmen|einverstanden|ablehnen) und (?:weiter|schließen)"
    r"|^(?:\w+ ){0,3}(?:mit|ohne) werbung(?: und tracking)?(?: \w*lesen| nutzen)?\W*$"
    r"|^um (?:diesen|den) (?:\w+ )?artikel (?:weiter)?(?: ?zu ?)?lesen|^jetzt .{0,40}weiterlesen",
    re.IGNORECASE,
)


def without_boilerplate(paragraphs: list[str]) -> list[str]:
    kept = [p for p in paragraphs if not _FORMULA.search(p)]
    prose = [p for p in kept if not _is_notice(p)]
    is_wall = sum(map(len, prose)) < (1 - _WALL_SHARE) * sum(map(len, kept))
    return [] if is_wall else prose


def asks_for_payment(paragraph: str) -> bool:
    """Tell whether a paragraph offers the rest of an article for money, and not for consent."""
    if not _PAYMENT.search(paragraph) or re.search("cookie|tracking|werbung", paragraph, re.I):
        return False
    return not without_boilerplate([paragraph])


def _is_notice(paragraph: str) -> bool:
    if _PURPOSE.search(paragraph):
        return True
    topics = len(_TOPIC.findall(paragraph))
    if topics and not _ABOUT_THE_SITE.search(paragraph):
        return False
    addresses = topics and len(_ADDRESS.findall(_without_speech(paragraph)))
    return addresses > 0 and len(paragraph) <= _MOST_CHARACTERS_PER_CUE * (topics + addresses)


def _without_speech(paragraph: str) -> str:
    return _QUOTATION.sub(lambda m: m[0] if len(m[0]) <= _LONGEST_LABEL else "", paragraph)
