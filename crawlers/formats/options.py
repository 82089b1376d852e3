"""What a user may say about how files are read."""

import datetime
from dataclasses import dataclass

# Each format's name, and the module that reads it.
FORMATS = {
    "text": "text",
    "markdown": "markdown",
    "html": "saved_page",
    "jsonl": "json_lines",
    "json": "json_arrays",
    "csv": "tables",
    "tsv": "tables",
    "parquet": "parquet",
    "xml": "other_xml",
    "tei": "tei",
    "mediawiki": "mediawiki",
    "warc": "warc",
    "conllu": "conllu",
    "docx": "docx",
    "odt": "odt",
    "epub": "epub",
    "pdf": "pdf",
}


@dataclass(frozen=True, slots=True)
class ReadOptions:
    encoding: str | None = None  # of text that is neither marked nor UTF-8
    text_field: str | None = None  # of records; several are parted by commas
    verbatim: bool = False  # give any text file as it is, whatever its format and language
    for_tagging: bool = False  # take any language, and give Markdown and CoNLL-U as they are
    format: str | None = None  # in place of the guess; archives are unpacked all the same
    date_field: str | None = None  # of records, in place of `date`
    date: datetime.date | None = None  # of every document, in place of what the file says
    collection: str | None = None  # of every document

    def __post_init__(self) -> None:
        if self.format is not None and self.format not in FORMATS:
            raise ValueError(f"unknown format {self.format!r}; there are {', '.join(FORMATS)}")

    @property
    def any_language(self) -> bool:
        return self.verbatim or self.for_tagging


DEFAULT_OPTIONS = ReadOptions()
