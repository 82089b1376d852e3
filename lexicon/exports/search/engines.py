"""The files of the folder: one chain of filters and its tables, as each engine reads them."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import quoteattr

from ....store import View
from ...output.atomic_folder import File
from ..selection import NOTICE, Selection
from .letters import RESPELLINGS
from .tables import ALSO, IN_INDEX, IN_QUERY, Tables, tables_of

FIELD_TYPE = "solr-field-type.xml"
INDEX_SETTINGS = "elasticsearch-index.json"
_TABLE_NAME = re.compile(rf"wortwerk-(?:solr|es)-(?:{'|'.join(Tables._fields)})(?:-\d+)?\.txt")
_LETTERS = "wortwerk-solr-letters.txt"
_LARGEST_SOLR_FILE = 950_000  # bytes; ZooKeeper, which holds SolrCloud's files, takes up to 1 MB
_ATTACHED = r"(?<=\p{L})(?:['’]s|[:_·][iI]n(?:nen)?)$"  # Grimm's, Leser:innen
_TERM = f"([^{ALSO}{IN_INDEX}{IN_QUERY}]+)"
# Each group gives a token. The index gets a word's own terms twice, so that they outweigh parts.
_TERMS = {
    "index": f"(?:^|[{ALSO}])({_TERM})|[{IN_INDEX}]{_TERM}",
    "query": f"(?:^|[{ALSO}{IN_QUERY}]){_TERM}",
}


class _Filter(NamedTuple):
    name: str  # in the index settings
    solr: Mapping[str, str]
    elasticsearch: Mapping[str, object]


def files(view: View, selection: Selection) -> Iterator[File]:
    """Yield the tables, and then the field type and the index settings that name them."""
    overrides = {}
    for table, rows in tables_of(view, selection)._asdict().items():
        if not rows:
            continue
        pairs = sorted(rows.items())
        chunks = list(_chunks(f"{word}\t{row}\n" for word, row in pairs))
        names = [f"wortwerk-solr-{table}-{number}.txt" for number in range(1, len(chunks) + 1)]
        yield from zip(names, chunks, strict=True)
        name = f"wortwerk-es-{table}.txt"
        yield name, [NOTICE, *(f"{word} => {row}\n" for word, row in pairs)]
        overrides[table] = _Filter(
            table,
            {"name": "stemmerOverride", "dictionary": ",".join(names)},
            {"type": "stemmer_override", "rules_path": f"analysis/{name}"},
        )
    rules = [(_escaped(old), _escaped(new)) for old, new in RESPELLINGS.items()]
    yield _LETTERS, [NOTICE, *(f'"{old}" => "{new}"\n' for old, new in rules)]
    chains = {kind: _chain(overrides, kind) for kind in _TERMS}
    yield INDEX_SETTINGS, [_index_settings(chains, [f"{old}=>{new}" for old, new in rules])]
    yield FIELD_TYPE, _field_type(chains)


def is_table(path: Path) -> bool:
    """Tell whether a file is a table that some export wrote, by its name and its first line."""
    if not (_TABLE_NAME.fullmatch(path.name) and path.is_file()):
        return False
    first_line = NOTICE.encode().splitlines(keepends=True)[0]
    with path.open("rb") as file:
        return file.read(len(first_line)) == first_line


def _chain(overrides: Mapping[str, _Filter], kind: str) -> list[_Filter]:
    """Return the filters of the index or of queries.

    An override marks its word, so that later overrides and the stemmer leave it alone. Synonym
    filters would not do: Elasticsearch runs their rules through all the filters before them.
    """
    terms = _TERMS[kind]
    chain = [
        _replacing("attached", _ATTACHED, ""),
        overrides.get("capitals"),
        _Filter("lowercase", {"name": "lowercase"}, {"type": "lowercase"}),
        overrides.get("forms"),
        _replacing("sharp_s", "ß", "ss"),
        _Filter(
            "stemmer", {"name": "germanLightStem"}, {"type": "stemmer", "language": "light_german"}
        ),
        overrides.get("stems"),
        overrides.get("parts") if kind == "index" else None,
        _Filter(
            f"{kind}_terms",
            {"name": "patternCaptureGroup", "pattern": terms, "preserve_original": "false"},
            {"type": "pattern_capture", "patterns": [terms], "preserve_original": False},
        ),
    ]
    return [step for step in chain if step]


def _replacing(name: str, pattern: str, replacement: str) -> _Filter:
    options = {"pattern": pattern, "replacement": replacement}
    return _Filter(
        name, {"name": "patternReplace", **options}, {"type": "pattern_replace", **options}
    )


def _field_type(chains: Mapping[str, Sequence[_Filter]]) -> Iterator[str]:
    yield '<fieldType name="text_wortwerk" class="solr.TextField" positionIncrementGap="100">\n'
    yield "  <!-- Copy this into the schema, and put the files wortwerk-solr-* beside it. -->\n"
    for kind, chain in chains.items():
        yield f'  <analyzer type="{kind}">\n'
        yield f'    <charFilter name="mapping" mapping="{_LETTERS}"/>\n'
        yield '    <tokenizer name="standard"/>\n'
        for step in chain:
            options = " ".join(f"{name}={quoteattr(value)}" for name, value in step.solr.items())
            yield f"    <filter {options}/>\n"
        yield "  </analyzer>\n"
    yield "</fieldType>\n"


def _index_settings(chains: Mapping[str, Sequence[_Filter]], respellings: Sequence[str]) -> str:
    """Return the body of the request that creates an index, with one field named text."""
    filters = {
        f"wortwerk_{step.name}": step.elasticsearch for chain in chains.values() for step in chain
    }
    analyzers = {
        f"wortwerk_{kind}": {
            "type": "custom",
            "char_filter": ["wortwerk_letters"],
            "tokenizer": "standard",
            "filter": [f"wortwerk_{step.name}" for step in chain],
        }
        for kind, chain in chains.items()
    }
    letters = {"wortwerk_letters": {"type": "mapping", "mappings": respellings}}
    field = {"type": "text", "analyzer": "wortwerk_index", "search_analyzer": "wortwerk_query"}
    body = {
        "settings": {
            "analysis": {"analyzer": analyzers, "filter": filters, "char_filter": letters}
        },
        "mappings": {"properties": {"text": field}},
    }
    return json.dumps(body, indent=2) + "\n"


def _chunks(lines: Iterable[str]) -> Iterator[list[str]]:
    chunk, size = [NOTICE], len(NOTICE)
    for line in lines:
        if size > _LARGEST_SOLR_FILE:
            yield chunk
            chunk, size = [NOTICE], len(NOTICE)
        chunk.append(line)
        size += len(line.encode())
    yield chunk


def _escaped(text: str) -> str:
    """Write all but ASCII as both engines' character filters read it, since some is invisible."""
    return "".join(letter if letter.isascii() else f"\\u{ord(letter):04X}" for letter in text)
