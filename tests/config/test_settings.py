import re
import tomllib
from dataclasses import replace
from pathlib import Path

import pytest

from wortwerk.config.file import OPTIONS
from wortwerk.config.settings import SettingsError, load_settings
from wortwerk.learner.entries import Thresholds


@pytest.fixture
def config(tmp_path):
    def write(text, encoding="utf-8"):
        file = tmp_path / "wortwerk.toml"
        file.write_bytes(text.encode(encoding))
        return file

    return write


def test_without_a_file_the_store_is_in_the_data_directory(tmp_path):
    settings = load_settings(environ={"XDG_DATA_HOME": "/data", "XDG_CONFIG_HOME": str(tmp_path)})
    assert settings.store == Path("/data/wortwerk/store")
    assert settings.thresholds == Thresholds()


def test_flags_beat_the_environment_which_beats_the_file(config):
    environ = {"WORTWERK_CONFIG": str(config('[store]\npath = "/file"'))}
    assert load_settings(environ=environ).store == Path("/file")
    environ["WORTWERK_STORE"] = "/environment"
    assert load_settings(environ=environ).store == Path("/environment")
    assert load_settings("/flag", environ=environ).store == Path("/flag")


def test_the_usual_file_is_found_without_being_named(tmp_path):
    (tmp_path / "wortwerk").mkdir()
    (tmp_path / "wortwerk/wortwerk.toml").write_text("[learn]\nmin_occurrences = 7")
    settings = load_settings(environ={"XDG_CONFIG_HOME": str(tmp_path)})
    assert settings.thresholds == Thresholds(min_occurrences=7)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_relative_path_starts_at_the_file_however_it_was_saved(config, encoding, newline):
    file = config(f'[store]{newline}path = "wörter"{newline}', encoding)
    assert load_settings(config=file, environ={}).store == file.parent / "wörter"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[learn]\nmin_occurences = 3", "nearest valid key is [learn] min_occurrences"),
        ("[store]\nmin_confidence = 0.9", "nearest valid key is [learn] min_confidence"),
        ("min_confidence = 0.9", "outside any section"),
        ("[lern]", "nearest valid one is [learn]"),
        ('store = "x"', "written [store]"),
        ("[learn]\nmin_confidence = 95", "at most 1, not 95"),
        ("[learn]\nmin_confidence = nan", "at most 1, not nan"),
        ("[learn]\nmin_occurrences = true", "a whole number"),
        ("[store]\npath = 3", "a path"),
        ("[[feed]]", "nearest valid one is [[feeds]]"),
        ('[feeds]\nurl = "https://example.org"', "written [[feeds]]"),
        ('[[feeds]]\nevery = "1h"', "[[feeds]] number 1 has no url"),
        ('[[feeds]]\nurl = "example.org"', 'starts with "https://"'),
        ('[[folders]]\npath = "a"\nevery = "5 mins"', 'the nearest unit is "m"'),
        ('[[folders]]\npath = "a"\nevery = 0', "above zero"),
        ("[crawl]\ntimeout = inf", "a duration"),
        ('[crawl]\nallow_private_hosts = "127.0.0.1"', "a list of hosts"),
        ('[crawl]\ndeny_hosts = ["https://example.org"]', "without scheme"),
        ('[snapshots]\nat = "24:00"', "a time of day"),
        ('[snapshots]\nexports = ["json"]', 'the nearest is "jsonl"'),
        ("[learn", "not valid TOML"),
    ],
)
def test_a_mistake_is_named_with_its_file(config, text, expected):
    file = config(text)
    with pytest.raises(SettingsError) as raised:
        load_settings(config=file, environ={})
    assert str(file) in str(raised.value)
    assert expected in str(raised.value)


def test_a_named_file_must_exist(tmp_path):
    with pytest.raises(SettingsError, match="absent.toml: No such file"):
        load_settings(config=tmp_path / "absent.toml", environ={})


@pytest.mark.parametrize(("text", "seconds"), [('"0s"', 0), ('"1h30m"', 5400), ("2.5", 2.5)])
def test_durations(config, text, seconds):
    settings = load_settings(config=config(f"[crawl]\nhost_pause = {text}"), environ={})
    assert settings.crawl.host_pause == seconds


def test_stores_in_one_folder_do_not_share_snapshots(config):
    first, second = (load_settings(store, config("")) for store in ("/srv/store", "/srv/other"))
    assert first.snapshots.directory == Path("/srv/store-snapshots")
    assert second.snapshots.directory == Path("/srv/other-snapshots")


def test_the_shipped_file_shows_every_setting_with_its_default(config, examples, monkeypatch):
    monkeypatch.setattr("sys.platform", "linux")
    shipped = examples.parent / "config/wortwerk.toml"
    active = re.sub(r"(?m)^# ", "", shipped.read_text())
    tables = {k: v[0] if isinstance(v, list) else v for k, v in tomllib.loads(active).items()}
    assert {k: set(v) for k, v in tables.items()} == {k: set(v) for k, v in OPTIONS.items()}
    shown = load_settings(config=config(active), environ={})
    defaults = load_settings(config=shipped, environ={})
    assert replace(shown, feeds=(), folders=(), file=shipped) == defaults
