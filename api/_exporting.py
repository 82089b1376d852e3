"""Exports for the Python interface."""

from pathlib import Path

from .lexicon.exports.formats import SUMMARIES, export_files, format_of
from .lexicon.exports.selection import Selection
from .lexicon.usage.collection import require_collection
from .store import Store


def export(store: Store, path: Path, format_name: str | None, selection: Selection) -> None:
    name = format_name or format_of(path) or "jsonl"
    if name not in SUMMARIES:
        raise ValueError(f"{name!r} is no format; give one of {', '.join(SUMMARIES)}")
    with store.read() as view:
        require_collection(view, selection.collection)
    export_files(store, name, selection, path)
