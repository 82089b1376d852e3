"""Settings from flags, the environment and a TOML file, in that order of precedence."""

import codecs
import os
import sys
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..learner.entries import Thresholds


class SettingsError(Exception):
    """The configuration cannot be used. The message names the file and the key."""


@dataclass(frozen=True, slots=True)
class Settings:
    store: Path
    thresholds: Thresholds


def _path(value: object) -> str:
    if not isinstance(value, str) or not value or "\0" in value:
        raise ValueError("a path in quotes")
    return value


def _probability(value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 < value <= 1:
        raise ValueError("a number above 0 and at most 1")
    return float(value)


def _count(value: object) -> int:
    if isinstance(value, bool) or not isinstance(value, int) or value < 1:
        raise ValueError("a whole number of 1 or more")
    return value


# Every setting, by section. A reader returns the value or raises ValueError with what it expects.
_Reader = Callable[[object], object]
OPTIONS: Mapping[str, Mapping[str, _Reader]] = {
    "store": {"path": _path},
    "learn": {"min_confidence": _probability, "min_occurrences": _count},
}


def load_settings(
    store: str | Path | None = None,
    config: str | Path | None = None,
    environ: Mapping[str, str] = os.environ,
) -> Settings:
    """Combine the `--store` and `--config` flags with the environment and the file."""
    file = _config_file(config or environ.get("WORTWERK_CONFIG"), environ)
    sections = _checked(_read_toml(file), file) if file else {}
    if chosen := store or environ.get("WORTWERK_STORE"):
        directory = _expanded(chosen)
    elif file and "path" in sections.get("store", {}):
        directory = file.parent / _expanded(sections["store"]["path"])
    else:
        directory = _data_home(environ) / "wortwerk" / "store"
    return Settings(directory, Thresholds(**sections.get("learn", {})))


def _expanded(path: str | Path) -> Path:
    try:
        return Path(path).expanduser()
    except RuntimeError:  # ~name, and nobody has that name
        return Path(path)


def _data_home(environ: Mapping[str, str]) -> Path:
    usual = "~/Library/Application Support" if sys.platform == "darwin" else "~/.local/share"
    return _expanded(environ.get("XDG_DATA_HOME") or usual)


def _config_file(named: str | Path | None, environ: Mapping[str, str]) -> Path | None:
    if named:
        return _expanded(named)
    usual = _expanded(environ.get("XDG_CONFIG_HOME") or "~/.config") / "wortwerk" / "wortwerk.toml"
    return usual if os.access(usual, os.F_OK) else None


def _read_toml(file: Path) -> dict[str, Any]:
    import tomllib  # most lookups have no file to read

    try:
        return tomllib.loads(_decoded(file.read_bytes()).replace("\r\n", "\n").replace("\r", "\n"))
    except OSError as error:
        raise SettingsError(f"{file}: {error.strerror}") from error
    except ValueError as error:
        raise SettingsError(f"{file}: not valid TOML: {error}") from error


def _decoded(raw: bytes) -> str:
    """TOML is UTF-8, but Windows editors also save UTF-16 and Windows-1252."""
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return raw.decode("utf-16")
    try:
        return raw.decode("utf-8-sig")
    except UnicodeDecodeError:
        return raw.decode("cp1252")


def _checked(document: Mapping[str, object], file: Path) -> dict[str, dict[str, Any]]:
    sections = {}
    for name, table in document.items():
        if name not in OPTIONS:
            if isinstance(table, dict | list):
                hint = f"the nearest valid one is [{nearest(name, OPTIONS)}]"
                raise SettingsError(f"{file}: unknown section [{name}]; {hint}")
            raise SettingsError(f"{file}: {name} stands outside any section; {_key_hint(name)}")
        if not isinstance(table, dict):
            raise SettingsError(f"{file}: {name} must be a section, written [{name}]")
        sections[name] = {key: _value(name, key, value, file) for key, value in table.items()}
    return sections


def _value(section: str, key: str, value: object, file: Path) -> object:
    if key not in OPTIONS[section]:
        raise SettingsError(f"{file}: unknown key [{section}] {key}; {_key_hint(key, section)}")
    try:
        return OPTIONS[section][key](value)
    except ValueError as expected:
        message = f"{file}: [{section}] {key} must be {expected}, not {value!r}"
        raise SettingsError(message) from None


def _key_hint(key: str, section: str | None = None) -> str:
    homes = {valid: name for name, keys in OPTIONS.items() for valid in keys}
    if section and key not in homes:  # misspelt rather than misplaced
        homes = dict.fromkeys(OPTIONS[section], section)
    valid = nearest(key, homes)
    return f"the nearest valid key is [{homes[valid]}] {valid}"


def nearest(name: str, valid: Collection[str]) -> str:
    """The valid name that is spelled most like `name`."""
    from difflib import get_close_matches

    return get_close_matches(name.lower(), list(valid), n=1, cutoff=0)[0]
