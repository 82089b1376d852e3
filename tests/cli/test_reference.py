"""Completion in the real shells, and the man page in man."""

import os
import pty
import re
import select
import shutil
import subprocess
from contextlib import redirect_stdout

import pytest

from wortwerk.cli.commands import COMMANDS
from wortwerk.cli.main import all_parsers, main

# What is typed, and the arguments that the program then gets.
TYPED = {
    "lemmat\t": "lemmatize",
    "--vers\t": "--version",
    "--store export rele\t": "--store export relearn",
    "--store ord\t": "--store ordner",
    "export --min-c\t": "export --min-confidence",
    "export --format huns\t": "export --format hunspell",
    "export --format=sf\t": "export --format=sfst",
    "export -o ein\t": "export -o ein Text.txt",
    "ingest --json a.txt ein\t": "ingest --json a.txt ein Text.txt",
    "feeds imp\t": "feeds import",
    "feeds import ein\t": "feeds import ein Text.txt",
    "snapshot --json rest\t": "snapshot --json restore",
    "lookup ein\t": "lookup ein",
}
ZSH = "autoload compinit; compinit -u -D; unsetopt beep"
STARTS = {
    "bash": ("bash --norc -i", "source ./script"),
    "zsh": ("zsh -f -i", f"{ZSH}; source ./script"),
    "zsh-fpath": ("zsh -f -i", f"cp script ordner/_wortwerk; fpath+=$PWD/ordner; {ZSH}"),
    "fish": ("fish --no-config -i", "source ./script"),
}


def save(path, *arguments):
    with path.open("w", encoding="utf-8") as file, redirect_stdout(file):
        assert main(arguments) == 0


def type_into(shell, lines, folder):
    """Run an interactive shell on a terminal, and type each line once the one before is done."""
    screen, terminal = pty.openpty()
    environment = {"PATH": f"{folder}/bin:{os.environ['PATH']}", "HOME": folder, "TERM": "xterm"}
    streams = {"stdin": terminal, "stdout": terminal, "stderr": terminal}
    line = ["setsid", "--ctty", "--wait", *shell.split()]
    with subprocess.Popen(line, cwd=folder, env=environment, **streams) as process:
        try:
            for text in lines:
                os.write(screen, f"{text}\n".encode())
                shown = b""
                while b"<done>" not in shown:
                    assert select.select([screen], [], [], 60)[0], shown
                    shown += os.read(screen, 65536)
        finally:
            process.kill()
            os.close(screen)
            os.close(terminal)


@pytest.mark.parametrize("start", STARTS)
def test_tab_completes_commands_options_choices_and_files(start, tmp_path):
    shell, loading = STARTS[start]
    name = shell.split()[0]
    if not (shutil.which(name) and shutil.which("setsid")):
        pytest.skip(f"{name} or setsid is not installed")
    save(tmp_path / "script", "completion", name)
    for folder in "ordner", "bin":
        (tmp_path / folder).mkdir()
    for file in "ein Text.txt", "ordnung.txt":
        (tmp_path / file).touch()
    recorder = tmp_path / "bin" / "wortwerk"
    recorder.write_text("#!/bin/sh\necho \"$*\" >> got\necho '<done>'\n")
    recorder.chmod(0o755)
    lines = [f"{loading}; wortwerk", *(f"wortwerk {keys}" for keys in TYPED)]
    type_into(shell, lines, tmp_path)
    got = [line.rstrip("/") for line in (tmp_path / "got").read_text().splitlines()]
    assert got[1:] == list(TYPED.values())


@pytest.mark.skipif(not shutil.which("man"), reason="man is not installed")
def test_man_shows_every_command_with_its_options_and_does_not_warn(tmp_path):
    save(tmp_path / "wortwerk.1", "man")
    line = ["man", "--warnings", "-l", tmp_path / "wortwerk.1"]
    environment = {"PATH": os.environ["PATH"], "LC_ALL": "C.UTF-8", "MANWIDTH": "100"}
    shown = subprocess.run(line, env=environment, capture_output=True, encoding="utf-8", check=True)
    assert shown.stderr == ""
    _, *parts = re.split(r"^   (\w+)\n", shown.stdout, flags=re.MULTILINE)
    sections = dict(zip(parts[::2], parts[1::2], strict=True))
    assert list(sections) == list(COMMANDS)
    parsers = all_parsers()
    for name, text in sections.items():
        flags = set(re.findall(r"^  (?:-\w.*?, )?(--[\w-]+)", parsers[name].format_help(), re.M))
        assert flags - {"--help"} <= set(re.findall(r"--[\w-]+", text))
