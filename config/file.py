"""Reading and checking the TOML file."""

import os
import tomllib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from ..crawlers.decoding import NAME_THE_ENCODING, decode
from ..crawlers.document import Unreadable
from . import values
from .settings import SettingsError, nearest

# Every setting, by section.
OPTIONS: Mapping[str, Mapping[str, Callable[[object], object]]] = {
    "store": {"path": values.path},
    "learn": {"min_confidence": values.probability, "min_occurrences": values.count},
    "text": {"abbreviations": values.abbreviations},
    "retention": {"drop_rare_after_days": values.count_or_zero},
    "crawl": {
        "contact": values.header_text,
        "host_pause": values.duration,
        "timeout": values.positive_duration,
        "max_bytes": values.size,
        "deny_hosts": values.hosts,
        "allow_private_hosts": values.hosts,
    },
    "feeds": {
        "url": values.url,
        "every": values.positive_duration,
        "text": values.text_origin,
        "collection": values.collection,
    },
    "folders": {
        "path": values.path,
        "every": values.positive_duration,
        "collection": values.collection,
    },
    "snapshots": {
        "directory": values.path,
        "at": values.time_of_day,
        "keep_days": values.count_or_zero,
        "keep_weeks": values.count_or_zero,
        "keep_months": values.count_or_zero,
        "exports": values.export_formats,
    },
}
# The sections that repeat, each with the key that it cannot do without.
_REPEATED = {"feeds": "url", "folders": "path"}


def read_config(file: Path) -> dict[str, Any]:
    """Return the checked values by section. Relative paths start at the file's folder."""
    return {
        name: _section(name, content, file)
        for name, content in _lowered(_read_toml(file), file).items()
    }


def _read_toml(file: Path) -> dict[str, Any]:
    try:
        return tomllib.loads("".join(decode([file.read_bytes()])))
    except Unreadable as error:
        raise SettingsError(f"{file}: {str(error).replace(NAME_THE_ENCODING, '')}") from error
    except OSError as error:
        raise SettingsError(f"{file}: {error.strerror}") from error
    except ValueError as error:
        raise SettingsError(f"{file}: not valid TOML: {error}") from error


def _lowered(table: Mapping[str, object], file: Path) -> dict[str, object]:
    lowered: dict[str, object] = {}
    for key, value in table.items():
        if key.lower() in lowered:
            raise SettingsError(f"{file}: {key.lower()} stands twice, in different letter case")
        lowered[key.lower()] = value
    return lowered


def _section(name: str, content: object, file: Path) -> object:
    if name not in OPTIONS:
        if isinstance(content, dict | list):
            hint = f"the nearest valid one is {_heading(nearest(name, OPTIONS))}"
            raise SettingsError(f"{file}: unknown section [{name}]; {hint}")
        raise SettingsError(f"{file}: {name} stands outside any section; {_key_hint(name)}")
    if name not in _REPEATED and isinstance(content, dict):
        return _table(name, content, file)
    tables = content if name in _REPEATED else None
    if isinstance(tables, list) and all(isinstance(table, dict) for table in tables):
        return _repeated(name, tables, file)
    raise SettingsError(f"{file}: {name} must be a section, written {_heading(name)}")


def _repeated(name: str, contents: list[dict[str, object]], file: Path) -> list[dict[str, object]]:
    key = _REPEATED[name]
    tables: dict[object, dict[str, object]] = {}
    for number, content in enumerate(contents, 1):
        table = _table(name, content, file)
        if key not in table:
            raise SettingsError(f"{file}: {_heading(name)} number {number} has no {key}")
        if tables.setdefault(table[key], table) != table:
            what = (
                "intervals" if tables[table[key]].get("every") != table.get("every") else "settings"
            )
            raise SettingsError(f"{file}: {_heading(name)} lists {table[key]} with two {what}")
    return list(tables.values())


def _table(section: str, content: Mapping[str, object], file: Path) -> dict[str, object]:
    return {
        key: _value(section, key, value, file) for key, value in _lowered(content, file).items()
    }


def _value(section: str, key: str, value: object, file: Path) -> object:
    place = f"{_heading(section)} {key}"
    if key not in OPTIONS[section]:
        raise SettingsError(f"{file}: unknown key {place}; {_key_hint(key, section)}")
    try:
        read = OPTIONS[section][key](value)
    except ValueError as expected:
        raise SettingsError(f"{file}: {place} must be {expected}, not {value!r}") from None
    return Path(os.path.normpath(file.absolute().parent / read)) if isinstance(read, Path) else read


def _key_hint(key: str, section: str | None = None) -> str:
    homes = {valid: name for name, keys in reversed(list(OPTIONS.items())) for valid in keys}
    if section and key not in homes:  # misspelt rather than misplaced
        homes = dict.fromkeys(OPTIONS[section], section)
    valid = nearest(key, homes)
    return f"the nearest valid key is {_heading(homes[valid])} {valid}"


def _heading(section: str) -> str:
    return f"[[{section}]]" if section in _REPEATED else f"[{section}]"
