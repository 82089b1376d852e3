"""Text into tokens. No rule looks across white space, so each chunk can be read on its own."""

import re
from collections.abc import Container
from enum import Enum, auto
from typing import NamedTuple

from .abbreviations import is_abbreviation

MAX_LETTERS = 200
MAX_BYTES = 450  # with a prefix, a word still fits a database key


class TokenKind(Enum):
    WORD = auto()
    PART = auto()  # suspended: Ein- (und Ausfuhr), (Warenein- und) -ausfuhr
    CLITIC = auto()  # (geht)'s
    ABBREVIATION = auto()
    NUMBER = auto()  # 12, 3,5, 1.2.2020, 1990er
    ORDINAL = auto()  # 3., XIV.
    URL = auto()
    MAIL = auto()
    HANDLE = auto()  # #Klimaschutz, @wortwerk
    CODE = auto()  # Node.js, C++, Bericht.pdf
    EMOTICON = auto()  # :-), or an emoji
    OPENING = auto()  # a quotation mark or bracket
    CLOSING = auto()
    PUNCTUATION = auto()
    OTHER = auto()  # symbols, other scripts, words beyond the limits


class RawToken(NamedTuple):
    text: str
    offset: int
    kind: TokenKind


QUOTES = "\"'„“”‚‘’«»‹›"
_ALWAYS_OPENING = "([{„‚"

_LETTER = r"[^\W\d_]"
_RUN = r"[^\W_](?:[^\W_]|[\u0300-\u036f])*+"
_END = r"(?![^\W_])"
_CLITIC = rf"['’](?:s|S|n|ne|nen|m){_END}"
# Other marks than the star need a fitting stem: jede:r, ein_e, eine/n, but not km/s or sie/er.
_GENDERED_ENDING = rf"""(?<=[a-zäöüß]e) (?: (?:[:_·]|/-?)[mnr]{_END} | \(-?[mnr]\) )
    | (?<=[eE]in|[iI]hr|ser) (?: (?:[:_·]|/-?)e[mnr]?{_END} | \(-?e[mnr]?\) )"""
_GENDER = rf"""(?: [*:_·]innen{_LETTER}*+ | (?:[*:_·]|/-?)in(?:nen)?{_END} | [*_]Innen{_END}
                 | \(-?in(?:nen)?\) | \*(?:e[mnr]?|[mnrs]){_END} | {_GENDERED_ENDING} )"""
_WORD = rf"{_RUN} (?: [-‐‑]{_RUN} | {_GENDER} | (?!{_CLITIC})['’](?={_LETTER}){_RUN} )*+"
_URL_REST = r"""(?:[^\s<>"„“”«»]*[\w/=\#])?"""
_DOMAINS = "de|com|org|net|eu|at|ch|info|io|gov|edu|uk"
_EXTENSIONS = "js|ts|py|NET|Net|php|html?|css|json|xml|csv|txt|pdf|docx?|xlsx?|exe|zip|jpe?g|png"
_PICTURE = r"[\u2600-\u27bf\u2b50\U0001f300-\U0001faff][\ufe0f\U0001f3fb-\U0001f3ff]{0,2}"
_EMOTICON = rf"""
    (?: [:;]['-]?(?:\)++|\(++|D++|[Pp]) | (?<!\S)(?:[:;]-?[/|*Oo]|=[)D]|<3++) | \^_?\^++
      | (?<!\S)(?:-[._]-|[oO][._][oO](?!\.)) ) {_END}
    | [\U0001f1e6-\U0001f1ff]{{2}} | {_PICTURE}"""

# Repeats that may fail are bounded, which keeps the cost linear on any input.
_TOKEN = re.compile(
    rf"""
      (?P<plain> {_LETTER}++ (?=,?(?:\s|$)) )
    | (?P<URL> (?i:(?:https?|ftp)://|www\.(?=\w)) {_URL_REST} )
    | (?P<MAIL> \w[\w.+:-]{{0,63}}+ @ [\w-]{{1,63}}+ (?:\.[\w-]+)++ )
    | (?P<domain> \w[\w-]{{0,62}}+ (?:\.[\w-]{{1,63}}){{0,3}}? \.(?:{_DOMAINS}){_END}
                  (?:/{_URL_REST})? )
    | (?P<CODE> (?: (?:\w[\w-]{{0,62}}+)? (?<![.])\.(?:{_EXTENSIONS}){_END}
                  | [CF](?:\+\+|\#){_END} ) (?:-{_RUN})*+ )
    | (?P<HANDLE> (?<!\w) [\#@] (?=\w{{0,8}}{_LETTER}) \w++ (?:-\w++)*+ )
    | (?P<EMOTICON> {_EMOTICON} )
    | (?P<ABBREVIATION> (?:{_LETTER}{{1,2}}\.){{2,8}} | {_LETTER}\.{_LETTER}{_END}
                       | (?:Dipl|Dr)\.-{_LETTER}{{2,8}}\. )
    | (?P<ORDINAL> (?: (?:\d{{1,2}}\.)?\d{{1,3}} | [IVX]{{2,6}} ) \. (?![\d.]) )
    | (?P<figure> \d++ (?:[.,:]\d++){{1,8}}+ (?![-‐‑]{_LETTER}) )
    | (?P<CLITIC> (?<={_LETTER}){_CLITIC} )
    | (?P<tail> (?<![^\W_])[-‐‑](?={_LETTER}) {_WORD} )
    | (?P<word> (?:\d++[.,](?=\d)){{0,4}} {_WORD} ) (?P<hyphen> [-‐‑](?!-) )?
    | (?P<PUNCTUATION> \.{{2,}} | [!?]+ | -+ | [.,;:…–—/] )
    | (?P<mark> [{QUOTES}()\[\]{{}}] )
    | (?P<OTHER> \S )
    """,
    re.VERBOSE,
)
_KINDS = {
    "domain": TokenKind.URL,
    "figure": TokenKind.NUMBER,
    "tail": TokenKind.PART,
    "hyphen": TokenKind.PART,
}
_KINDS.update(TokenKind.__members__)

_OTHER_SCRIPT = re.compile(r"[^\x00-\u024f\u0300-\u036f\u1e00-\u1eff‐‑’₀-₉]")
_COMPOUND_ON_NUMBER = re.compile(rf"[-‐‑]{_LETTER}{{2}}|^\d+(?:jährig|stündig|tägig|köpfig)")
_GENDER_MARK = re.compile(r"(?:[*:_·]|[/(]-?)([iI]n)|(?<=[a-zäöüß]{2})(In)(?=nen|$|-)")
_ENDING_MARK = re.compile(r"(?:[:_·]|[/(]-?)(?=[emnr])")
_TYPOGRAPHY = str.maketrans({"‐": "-", "‑": "-", "’": "'", ")": None})


def tokenize(text: str, abbreviations: Container[str] = ()) -> list[RawToken]:
    """Split text into tokens that cover all of it but the white space.

    `abbreviations` are further words, without their dots, that keep a full stop.
    """
    tokens: list[RawToken] = []
    end = 0
    while match := _TOKEN.search(text, end):
        start, end = match.span()
        piece, group = match[0], match.lastgroup or ""
        if group in ("plain", "word"):
            kind = word_kind(piece)
            dotted = text.startswith(".", end) and not text.startswith("..", end)
            if dotted and takes_dot(piece, abbreviations):
                piece, end, kind = piece + ".", end + 1, TokenKind.ABBREVIATION
        elif group == "mark":
            after_opening = bool(tokens) and tokens[-1].kind is TokenKind.OPENING
            kind = TokenKind.OPENING if _opens(text, start, after_opening) else TokenKind.CLOSING
        else:
            kind = _KINDS[group]
        tokens.append(RawToken(piece, start, kind))
    return tokens


def word_kind(text: str) -> TokenKind:
    """Return the kind of a run of letters and digits: 1990er is a number, 100-Meter-Lauf a word."""
    if not text[0].isalpha() and not _COMPOUND_ON_NUMBER.search(text):
        return TokenKind.NUMBER
    if len(text) > MAX_LETTERS:
        return TokenKind.OTHER
    if not text.isascii():
        size = max(len(text.encode()), len(text.lower().encode())) if len(text) > 100 else 0
        if size > MAX_BYTES or _OTHER_SCRIPT.search(text):
            return TokenKind.OTHER
    return TokenKind.WORD


def word_type(word: str) -> str:
    """Return the key a word is counted under: lower case, with a star for every gender mark.

    Haus gives haus; LeserInnen, Leser:innen and Leser_innen give leser*innen; jede:r gives jede*r.
    """
    if "In" not in word and word.replace("-", "").isalnum():
        return word.lower()
    return _ENDING_MARK.sub("*", _GENDER_MARK.sub("*in", word.translate(_TYPOGRAPHY))).lower()


def takes_dot(word: str, abbreviations: Container[str] = ()) -> bool:
    """Whether a full stop after the word makes it an abbreviation."""
    last = word.rpartition("-")[2]  # Dipl.-Ing., Goethe-Str., but not Vitamin-C.
    if last.isalpha() and is_abbreviation(last) and (last == word or len(last) > 1):
        return True
    return word in abbreviations


def _opens(text: str, at: int, after_opening: bool) -> bool:
    """Tell whether the bracket or quotation mark at this offset opens.

    Quotation marks face either way (»so«, «so», "so"), so their neighbours decide.
    """
    if text[at] not in QUOTES or text[at] in _ALWAYS_OPENING:
        return text[at] in _ALWAYS_OPENING
    before, after = text[at - 1 : at] if at else " ", text[at + 1 : at + 2]
    if not after or after.isspace() or after in ",;)":
        return False
    return after_opening or before.isspace() or (before in ":/-" and after.isalnum())
