"""Settings from flags, the environment and a TOML file, in that order of precedence."""

import datetime
import os
import sys
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from ..crawlers.http.policy import CrawlPolicy
from ..learner.entries import Thresholds

TEXT_ORIGINS = ("auto", "feed", "page")  # "auto" takes whichever is whole


class SettingsError(Exception):
    """The configuration cannot be used. The message names the file and the key."""


class FeedSetting(NamedTuple):
    url: str
    every: float = 30 * 60  # seconds
    text: str = "auto"
    collection: str | None = None


class FolderSetting(NamedTuple):
    path: Path
    every: float = 5 * 60  # seconds
    collection: str | None = None


@dataclass(frozen=True, slots=True)
class SnapshotSettings:
    directory: Path
    at: datetime.time = datetime.time(3, 30)  # local time
    keep_days: int = 7
    keep_weeks: int = 4
    keep_months: int = 12
    exports: tuple[str, ...] = ("jsonl",)


class Retention(NamedTuple):
    drop_rare_after_days: int = 0  # 0 keeps every form


@dataclass(frozen=True, slots=True)
class Settings:
    store: Path
    thresholds: Thresholds
    snapshots: SnapshotSettings
    crawl: CrawlPolicy = CrawlPolicy()
    feeds: tuple[FeedSetting, ...] = ()
    folders: tuple[FolderSetting, ...] = ()
    file: Path | None = None  # the configuration file that was read
    store_override: Path | None = None  # from a flag or the environment
    retention: Retention = Retention()
    abbreviations: frozenset[str] = frozenset()  # besides the built-in ones; without their dots


def load_settings(
    store: str | Path | None = None,
    config: str | Path | None = None,
    environ: Mapping[str, str] = os.environ,
) -> Settings:
    """Combine the `--store` and `--config` flags with the environment and the file."""
    sections: dict[str, Any] = {}
    if file := _config_file(config or environ.get("WORTWERK_CONFIG"), environ):
        from .file import read_config  # most lookups have no file to read

        sections = read_config(file)
    usual = _data_home(environ) / "wortwerk" / "store"
    if chosen := store or environ.get("WORTWERK_STORE"):
        directory = expanded(chosen)
    else:
        directory = sections.get("store", {}).get("path", usual)
    snapshots = {"directory": _snapshots_beside(directory, usual), **sections.get("snapshots", {})}
    return Settings(
        store=directory,
        thresholds=Thresholds(**sections.get("learn", {})),
        snapshots=SnapshotSettings(**snapshots),
        crawl=CrawlPolicy(**sections.get("crawl", {})),
        feeds=tuple(FeedSetting(**feed) for feed in sections.get("feeds", ())),
        folders=tuple(FolderSetting(**folder) for folder in sections.get("folders", ())),
        retention=Retention(**sections.get("retention", {})),
        abbreviations=sections.get("text", {}).get("abbreviations", frozenset()),
        file=file,
        store_override=directory if chosen else None,
    )


def _snapshots_beside(store: Path, usual_store: Path) -> Path:
    """Return a store's default snapshot folder.

    Two stores in one folder must not prune each other's snapshots.
    """
    store = Path(os.path.normpath(store.absolute()))
    return store.parent / ("snapshots" if store == usual_store else f"{store.name}-snapshots")


def expanded(path: str | Path) -> Path:
    try:
        return Path(path).expanduser()
    except RuntimeError:  # ~name, and nobody has that name
        return Path(path)


def _data_home(environ: Mapping[str, str]) -> Path:
    usual = "~/Library/Application Support" if sys.platform == "darwin" else "~/.local/share"
    return expanded(environ.get("XDG_DATA_HOME") or usual)


def _config_file(named: str | Path | None, environ: Mapping[str, str]) -> Path | None:
    if named:
        return expanded(named)
    usual = expanded(environ.get("XDG_CONFIG_HOME") or "~/.config") / "wortwerk" / "wortwerk.toml"
    return usual if os.access(usual, os.F_OK) else None


def nearest(name: str, valid: Collection[str]) -> str:
    """Return the valid name that is spelled most like `name`."""
    from difflib import get_close_matches

    return get_close_matches(name.lower(), list(valid), n=1, cutoff=0)[0]
