"""The text of a TEI edition or corpus, as its reader would read it."""

from collections.abc import Iterator

from ..dates import BadDate, ImpossibleDate, parse_date
from ..document import Document
from .content import Content
from .xml_prose import ProseHandler, Role, roles
from .xml_stream import Attributes, xml_documents

_ROLES = roles(
    {
        Role.BLOCK: """TEI TEI.2 text front body back div div1 div2 div3 div4 p ab head lg sp
            speaker u list item table row cell opener closer salute signed dateline byline trailer
            argument epigraph titlePage titlePart docAuthor docImprint docEdition castItem
            castGroup entry sense postscript addrLine listBibl""",
        Role.SKIPPED: """teiHeader fw facsimile standOff del rdg formula figDesc gap desc metamark
            index interp interpGrp spanGrp linkGrp fs binaryObject surplus egXML listPerson
            listPlace listOrg listEvent""",
        Role.NOTE: "note stage figure",
        Role.LINE: "lb pb cb l line",
        Role.SPACED: "s space role roleDesc label",
        Role.TOKEN: "w pc tok",
        Role.CHOICE: "choice subst app",
    }
)
_REPLACED = {"sic", "orig", "abbr"}  # in a choice, by the editor's reading
# Where a header dates its text, best first. The last dates the file, and perhaps not its source.
_DATE_PLACES = ("correspAction", "sourceDesc", "creation", "settingDesc", "publicationStmt")
_DOCUMENTS = ("TEI", "TEI.2")
_LONGEST_DATE = 100


def read(content: Content) -> Iterator[Document]:
    return xml_documents(content, content.texts(), _Edition(content))


class _Edition(ProseHandler):
    def __init__(self, content: Content) -> None:
        super().__init__(content)
        self._header: list[str] = []  # the elements open in it
        self._dates: dict[str, str] = {}
        self._written = ""

    def role(self, name: str, attributes: Attributes) -> Role:
        if name in _REPLACED and self.open[-1].name == "choice":
            return Role.SKIPPED
        role = _ROLES.get(name, Role.INLINE)
        return Role.JOIN if role is Role.LINE and attributes.get("break") == "no" else role

    def start(self, name: str, attributes: Attributes) -> None:
        if self._header or name == "teiHeader":
            self._header.append(name)
            if name == "date":
                self._written = ""
                self._note_date(attributes.get("when") or attributes.get("from") or "")
        super().start(name, attributes)

    def text(self, text: str) -> None:
        if self._header:
            self._written = (self._written + text)[:_LONGEST_DATE]
        super().text(text)

    def end(self, name: str) -> None:
        super().end(name)
        if self._header:
            if name == "date":
                self._note_date(self._written)
            self._header.pop()
            if not self._header:
                best = next((self._dates[at] for at in _DATE_PLACES if at in self._dates), None)
                self.date, self._dates = self.content.date(best), {}
        elif name in _DOCUMENTS:
            self.end_document()

    def _note_date(self, written: str) -> None:
        try:
            parse_date(written)
        except ImpossibleDate:
            pass  # it is named if it is the best
        except BadDate:
            return  # editors write "o. J." and "um 1800"
        if place := next((at for at in _DATE_PLACES if at in self._header), None):
            self._dates.setdefault(place, written)
