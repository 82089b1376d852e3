"""Documents from records, whatever their format: which fields hold the text, the name and the date.

A field inside an object is named with dots (`article.body`). A list's texts are paragraphs.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from ..document import Document, Topic, Unreadable
from .content import Content
from .fields import field_text, holds_prose
from .plain import text_documents

USUAL_FIELD = "text"
# Fields are judged on so many records at once.
RUN_RECORDS, _RUN_CHARACTERS = 1000, 2_000_000
MOST_FIELDS = 100_000
_DEEPEST = 20
_FIELDS_LISTED = 40


class Record(NamedTuple):
    fields: Mapping[str, Any]
    number: int  # its line, or its place among the records
    size: int  # about its length in characters
    line: int | None = None  # for messages, if the format has lines
    fault: str = ""  # why it could not be parsed; it is reported in its turn


def record_documents(
    content: Content, records: Iterable[Record], *, usual_field_alone: bool = False
) -> Iterator[Document]:
    """Yield each record's text. Its `source`, its `id` or `url`, and its `date` are optional.

    With `usual_field_alone`, records that start out with a field `text` give only that.
    """
    choice = _Choice(content, usual_field_alone)
    for run in _runs(records):
        choice.weigh(run)
        for record in run:
            try:
                yield from _documents(content, record, choice)
            except Unreadable as error:
                content.problem(str(error), record.line)
    if choice.seen and not choice.fields:
        raise Unreadable(
            f"no field holds German prose; --text-field names one of {choice.listed()}"
        )


class _Choice:
    """The fields that are read. A field that fills only later is added then."""

    def __init__(self, content: Content, usual_field_alone: bool) -> None:
        self._content = content
        self._usual_field_alone = usual_field_alone
        self.seen: dict[str, None] = {}
        self.fields: list[str] = []
        self.date_field: str | None = None
        self.fixed = False

    def weigh(self, run: list[Record]) -> None:
        if self.fixed:
            return
        options, is_first = self._content.options, not self.seen
        columns = defaultdict(list)
        for record in run:
            for name, text in _flattened(record.fields):
                self.seen[name] = None
                if text:
                    columns[name].append(text)
        if not self.seen:
            return
        if len(self.seen) > MOST_FIELDS:
            raise Unreadable(f"records with more than {MOST_FIELDS:,} different fields")
        if is_first and options.date_field:
            self.date_field = self._named(options.date_field)
        if asked := options.text_field:
            names = [asked] if self._find(asked) else asked.split(",")
            self.fields, self.fixed = [self._named(name) for name in names], True
            return
        usual = self._find(USUAL_FIELD)
        found = [
            name
            for name, values in columns.items()
            if name not in self.fields
            and (name == usual or holds_prose(values, options.any_language))
        ]
        if is_first and self._usual_field_alone and usual and usual in found:
            self.fields, self.fixed = [usual], True
            if others := [name for name in found if name != usual]:
                hint = "--text-field names several, with commas"
                self._say(f'reading "{usual}", but not the prose in {_quoted(others)}; {hint}')
        elif found:
            self._say(f"{'also ' if self.fields else ''}reading the text in {_quoted(found)}")
            chosen = {*self.fields, *found}
            self.fields = [name for name in self.seen if name in chosen]

    def listed(self) -> str:
        return _quoted(list(self.seen))

    def _find(self, name: str) -> str | None:
        alike = (seen for seen in self.seen if seen.lower() == name.strip().lower())
        return name if name in self.seen else next(alike, None)

    def _named(self, name: str) -> str:
        if (found := self._find(name)) is None:
            raise Unreadable(f'no field "{name}"; the fields are {self.listed()}')
        return found

    def _say(self, text: str) -> None:
        self._content.note(Topic.CHOICE, text)


def _runs(records: Iterable[Record]) -> Iterator[list[Record]]:
    run, size = [], 0
    try:
        for record in records:
            run.append(record)
            size += record.size
            if len(run) >= RUN_RECORDS or size >= _RUN_CHARACTERS:
                yield run
                run, size = [], 0
    except Unreadable:  # what came before the damage still counts
        if run:
            yield run
        raise
    if run:
        yield run


def _documents(content: Content, record: Record, choice: _Choice) -> Iterator[Document]:
    if record.fault:
        raise Unreadable(record.fault)
    fields = record.fields
    texts = [text for name in choice.fields for text in _texts(fields, name)]
    if not texts and choice.fixed and record.line:
        raise Unreadable(f"no string in {_quoted(choice.fields)}; --text-field names another field")
    text = "\n\n".join(map(field_text, filter(None, texts)))
    name = fields.get("id")
    if not isinstance(name, str | int) or name == "":
        name = fields.get("url")
    if not isinstance(name, str | int) or name == "":
        name = f"{content.source}:{record.number}"
    source = fields.get("source")
    source = source if source and isinstance(source, str) else content.source
    written = _value(fields, choice.date_field or "date")
    date = content.date(None if written is None else str(written), record.line)
    return text_documents([_encodable(text)], _encodable(source), _encodable(str(name)), date)


def _value(fields: Mapping[str, Any], name: str) -> Any:
    """Return a field's value, whatever the case of its name."""
    if name in fields:
        return fields[name]
    lower = name.lower()
    for key, value in fields.items():
        if key.lower() == lower:
            return value
        if isinstance(value, dict) and lower.startswith(f"{key.lower()}."):
            return _value(value, name[len(key) + 1 :])
    return None


def _texts(fields: Mapping[str, Any], name: str) -> list[str]:
    if isinstance(value := _value(fields, name), str):
        return [value]
    return [text for key, text in _flattened(fields) if key == name and text is not None]


def _flattened(value: Any, name: str = "", depth: int = 0) -> Iterator[tuple[str, str | None]]:
    """Yield the name of each innermost value, with its text, or with None if it is no text."""
    if isinstance(value, dict) and depth < _DEEPEST:
        for key, inner in value.items():
            yield from _flattened(inner, f"{name}.{key}" if name else key, depth + 1)
    elif isinstance(value, list) and depth < _DEEPEST:
        for inner in value:
            yield from _flattened(inner, name, depth + 1)
    else:
        yield name, value if isinstance(value, str) else None


def _quoted(names: list[str]) -> str:
    more = len(names) - _FIELDS_LISTED
    listed = ", ".join(f'"{name[:80]}"' for name in names[:_FIELDS_LISTED])
    return f"{listed} and {more:,} more" if more > 0 else listed


def _encodable(text: str) -> str:
    """Replace lone surrogates. JSON can spell half an emoji, which no encoding can hold."""
    try:
        text.encode()
    except UnicodeEncodeError:
        return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return text
