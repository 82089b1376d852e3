"""The export formats, and writing one to a stream or to files."""

from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ...config.export_formats import ExportFormat
from ...store import Store, View
from ..output.atomic_file import atomic_text
from ..output.atomic_folder import write_folder
from . import hunspell, languagetool, lemma_tables, sfst, tables, word_lists
from .search import engines
from .selection import Selection


@dataclass(frozen=True, slots=True)
class Format:
    """How an export format is described, named and written."""

    summary: str
    extensions: tuple[str, ...]  # one for each of its files
    # Given the files' names, it returns the lines of each, in turn.
    files: Callable[[View, Selection, Sequence[str]], Iterable[Iterable[str]]]


def _single(
    summary: str, extension: str, lines: Callable[[View, Selection], Iterable[str]]
) -> Format:
    """Return a format that consists of one file."""
    return Format(summary, (extension,), lambda view, selection, _: [lines(view, selection)])


_german_spreadsheet = partial(tables.spreadsheet, delimiter=";", decimal_mark=",")

_DEFINITIONS = {
    ExportFormat.JSONL: _single("one entry a line", ".jsonl", tables.jsonl),
    ExportFormat.TSV: _single("one form a line, with its features", ".tsv", tables.tsv),
    ExportFormat.CSV: _single("for a spreadsheet", ".csv", tables.spreadsheet),
    ExportFormat.CSV_DE: _single("for a spreadsheet set to German", ".de.csv", _german_spreadsheet),
    ExportFormat.STEMS: _single("stems and their classes", ".stems.tsv", tables.stems),
    ExportFormat.HUNSPELL: Format("a .dic and an .aff file", (".dic", ".aff"), hunspell.files),
    ExportFormat.WORDLIST: _single("a personal dictionary", ".words.txt", word_lists.plain),
    ExportFormat.LIBREOFFICE: _single(
        "the same for LibreOffice", ".libreoffice.dic", word_lists.libreoffice
    ),
    ExportFormat.SOLR: _single("stemmer overrides", ".solr.txt", lemma_tables.solr),
    ExportFormat.ELASTICSEARCH: _single(
        "stemmer overrides", ".elasticsearch.txt", lemma_tables.elasticsearch
    ),
    ExportFormat.OPENSEARCH: _single(
        "stemmer overrides", ".opensearch.txt", lemma_tables.elasticsearch
    ),
    ExportFormat.DECOMPOUNDER: _single(
        "a word list for them", ".decompounder.txt", lemma_tables.decompounder
    ),
    ExportFormat.LANGUAGETOOL: _single(
        "form, lemma and tag", ".languagetool.txt", languagetool.lines
    ),
    ExportFormat.SPACY: _single("a lemma lookup table", ".spacy.json", lemma_tables.spacy),
    ExportFormat.SFST: Format(
        "a transducer: a .lex and an .fst file", (".lex", ".fst"), sfst.files
    ),
}
# The keys are plain strings, since argparse shows its choices by their repr.
FORMATS: Mapping[str, Format] = {name.value: _DEFINITIONS[name] for name in ExportFormat}
SEARCH = "search"  # it is a folder, so neither a stream nor a snapshot can hold it
SUMMARIES: Mapping[str, str] = {
    SEARCH: "a folder for Solr, Elasticsearch and OpenSearch",
    **{name: kind.summary for name, kind in FORMATS.items()},
}


def format_of(path: Path) -> str | None:
    """Return the format with the longest extension that ends the file's name."""
    matches = [
        (len(extension), name)
        for name, kind in FORMATS.items()
        for extension in kind.extensions
        if path.name.lower().endswith(extension)
    ]
    _, longest = max(matches, default=(0, None))
    return longest


def export_lines(
    store: Store, format_name: str, selection: Selection
) -> Generator[str, None, None]:
    """Yield the lines of an export. They show one moment: the view stays open until the last."""
    with store.read() as view:
        for lines in FORMATS[format_name].files(view, selection, ()):
            yield from lines


def export_files(store: Store, format_name: str, selection: Selection, path: Path) -> None:
    """Write a format's files, and replace none before all are whole.

    Several files take their name from `path`: de or de.dic stands for de.dic and de.aff. For
    `search` it is a folder.
    """
    if format_name == SEARCH:
        with store.read() as view:
            write_folder(path, engines.files(view, selection), engines.is_table)
        return
    kind = FORMATS[format_name]
    paths = [path]
    if len(kind.extensions) > 1:
        base = path.with_suffix("") if path.suffix.lower() in kind.extensions else path
        paths = [Path(f"{base}{extension}") for extension in kind.extensions]
    with ExitStack() as drafts, store.read() as view:
        files = [drafts.enter_context(atomic_text(each)) for each in paths]
        names = [each.name for each in paths]
        for file, lines in zip(files, kind.files(view, selection, names), strict=True):
            file.writelines(lines)
            file.flush()
