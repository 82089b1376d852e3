"""The prose of a Markdown text. Every pattern is bounded, so that the cost stays linear."""

import html
import re
from collections.abc import Iterator

from ..document import Document, Unreadable
from ..prose.screening import NO_GERMAN_TEXT
from .content import Content

_FRONT_MATTER = re.compile(r"(?s)\A---\n\w+:.{0,10000}?\n(?:---|\.\.\.)\n")
_QUOTE = re.compile(r"(?: {0,3}> ?)*+")
_FENCE = re.compile(r" {0,8}(`{3,}+|~{3,}+)[^`]*$")
_NO_PROSE = re.compile(r"[-=*_|: \t]*$| {0,3}\[[^\]^]{1,200}\]: ")  # rules, and link targets
_HEADING = re.compile(r" {0,3}#{1,6}\s")
_ITEM = re.compile(r"\s*+(?:[-*+]|\[\^\w+\]:)\s+(?:\[[ xX]\] )?")
_NUMBERED = re.compile(r"\s*+\d{1,3}[.)]\s+")
_TARGET = r"(?:\((?:[^()\n]|\([^()\n]{0,200}+\)){0,2000}+\)|\[[^\[\]\n]{0,200}+\])"
_INLINE = (
    (re.compile(r"`[^`\n]{1,1000}+`|\[\^\w{1,50}\]|\\$", re.M), ""),
    (re.compile(r"<br ?/?>"), " "),
    (re.compile(r"<!--[^<>]{0,2000}+>|</?[a-zA-Z][^<>\n]{0,1000}+>"), ""),
    (re.compile(rf"!\[[^\[\]]{{0,1000}}+\]{_TARGET}"), ""),
    (re.compile(rf"\[([^\[\]]{{0,1000}}+)\]{_TARGET}"), r"\1"),
    # Only in pairs, so that the star of Leser*innen stays.
    *[(re.compile(r"(?<![\w\\])([*_])(?=\S)([^*_]{1,1000}+)(?<=\S)\1(?![^\W_])"), r"\2")] * 2,
    (re.compile(r"\*\*|~~|(?<!\w)__|__(?!\w)"), ""),
    (re.compile(r"\\([!-/:-@\[-`{-~])"), r"\1"),
)


def read(content: Content) -> Iterator[Document]:
    if not (text := markdown_text(content.whole_text("Markdown"))).strip():
        raise Unreadable(NO_GERMAN_TEXT)
    return content.prose([text])


def markdown_text(markdown: str) -> str:
    text = "\n".join(_lines(_FRONT_MATTER.sub("", markdown)))
    for pattern, replacement in _INLINE:
        text = pattern.sub(replacement, text)
    return re.sub(r"&#?\w{1,30};", lambda match: html.unescape(match[0]), text)


def _lines(markdown: str) -> Iterator[str]:
    fence, in_prose = "", False
    for line in markdown.split("\n"):
        line = line[quote.end() :] if (quote := _QUOTE.match(line)) else line
        was_in_prose, in_prose = in_prose, False
        if fence:
            fence = "" if line.lstrip().startswith(fence) else fence
        elif opening := _FENCE.match(line):
            fence = opening[1]
            yield ""
        elif _NO_PROSE.match(line):
            yield ""
        elif heading := _HEADING.match(line):
            yield f"\n{line[heading.end() :].rstrip('# ')}\n"
        elif line.startswith("|"):
            yield line.replace("|", "\n\n")
        # A wrapped sentence may go on with "14. März".
        elif item := _ITEM.match(line) or (not was_in_prose and _NUMBERED.match(line)):
            yield f"\n{line[item.end() :]}"
        else:
            in_prose = True
            yield line
