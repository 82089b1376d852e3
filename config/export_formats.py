"""The names of the export formats. `lexicon.exports.formats` says how each is written."""

from enum import StrEnum


class ExportFormat(StrEnum):
    """A format's name as users type it, in the order in which help and messages list them."""

    JSONL = "jsonl"
    TSV = "tsv"
    CSV = "csv"
    CSV_DE = "csv-de"
    STEMS = "stems"
    HUNSPELL = "hunspell"
    WORDLIST = "wordlist"
    LIBREOFFICE = "libreoffice"
    SOLR = "solr"
    ELASTICSEARCH = "elasticsearch"
    OPENSEARCH = "opensearch"
    DECOMPOUNDER = "decompounder"
    LANGUAGETOOL = "languagetool"
    SPACY = "spacy"
    SFST = "sfst"
