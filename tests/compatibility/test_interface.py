"""What interface.txt lists stays. To pin something new, add its line."""

import argparse
import dataclasses
import inspect
import json
from importlib import import_module
from pathlib import Path

import pytest

import wortwerk
from wortwerk.cli.commands import COMMANDS
from wortwerk.cli.main import _top_parser, main

PINNED = Path(__file__).with_name("interface.txt")
DATA_KEYED = {"observed", "cues"}  # their keys come from the text
QUERIES = """ingest {examples}/energie.txt {examples}/stadtklima.txt; relearn; lookup Häusern;
    explain Balkonkraftwerk; lemmatize {examples}/energie.txt; tag {examples}/energie.txt;
    inflect Haus; split Balkonkraftwerk; search *; new; teach Ladesäule --like Straße; reject Park;
    feeds add https://example.org/feed.xml --no-check; feeds list; snapshot create; snapshot list;
    snapshot diff latest latest; status; check; evaluate {examples};
    ingest {examples}/gemeindeblatt.jsonl --collection blatt; curve Hitze; trends; terms blatt;
    forget {examples}/energie.txt"""


def missing(kind, offered):
    pinned = {line for line in PINNED.read_text("utf-8").splitlines() if line.startswith(kind)}
    assert pinned
    return sorted(pinned - set(offered))


def options(name, parser):
    yield f"command {name}"
    for action in parser._actions:
        yield from (f"command {name} {flag}" for flag in action.option_strings)
        label = (action.option_strings or [action.dest])[-1]
        yield from (f"command {name} {label}={choice}" for choice in action.choices or ())


def commands():
    yield from options("wortwerk", _top_parser())
    for name in COMMANDS:
        parser = argparse.ArgumentParser(add_help=False)
        import_module(f"wortwerk.cli.commands.{name}").add_arguments(parser)
        yield from options(name, parser)


def python_names():
    for name in wortwerk.__all__:
        public = getattr(wortwerk, name)
        yield f"python {name}"
        fields = dataclasses.fields(public) if dataclasses.is_dataclass(public) else ()
        members = {*vars(public), *(field.name for field in fields)}
        for member in members:
            value = getattr(public, member, None)
            if not member.startswith("_") or (name == "Lexicon" and member.endswith("__")):
                yield f"python {name}.{member}"
                if inspect.isfunction(value):
                    parameters = list(inspect.signature(value).parameters)[1:]
                    yield from (f"python {name}.{member}({each})" for each in parameters)


def routes():
    pytest.importorskip("starlette", reason="the web extra is not installed")
    from wortwerk.web.app import create_app

    for route in create_app(service=None).routes:
        yield from (f"route {method} {route.path}" for method in getattr(route, "methods", ["GET"]))


def paths(value, prefix):
    if isinstance(value, list):
        for item in value:
            yield from paths(item, prefix)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield prefix + key
            if key not in DATA_KEYED:
                yield from paths(item, f"{prefix}{key}.")


def json_fields(folder, seed, examples, capsys):
    def fields(*arguments, store="store"):
        assert main(["--store", str(folder / store), *map(str, arguments)]) == 0, arguments
        name = " ".join(arguments[: 2 if arguments[0] in ("feeds", "snapshot") else 1])
        lines = capsys.readouterr().out.splitlines()
        return paths([json.loads(line) for line in lines if line[:1] == "{"], f"json {name} ")

    yield from fields("init", "--seed", seed)
    for query in QUERIES.split(";"):
        yield from fields(*(word.format(examples=examples) for word in query.split()), "--json")
    yield from fields("export")
    yield from fields("dump", folder / "dump.jsonl")
    yield from fields("load", folder / "dump.jsonl", "--json", store="loaded")


def test_no_command_flag_or_choice_is_removed():
    assert missing("command ", commands()) == []


def test_no_python_name_or_parameter_is_removed():
    assert missing("python ", python_names()) == []


def test_no_web_route_is_removed():
    assert missing("route ", routes()) == []


def test_no_json_field_is_removed(tmp_path, small_seed_file, examples, capsys):
    assert missing("json ", json_fields(tmp_path, small_seed_file, examples, capsys)) == []
