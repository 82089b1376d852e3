"""The manual's examples, taken from its pages and run in a stand-in for a checkout."""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from wortwerk.cli.main import main

ROOT = Path(__file__).parents[2]
SHELL_BLOCK = re.compile(r"^(<!-- not run: .+ -->\n)?```(sh|console)\n((?s:.*?))^```$", re.M)
SITE = "https://example.org/"
END_OF_STEP = "\x1e"


@pytest.fixture
def checkout(tmp_path, examples, monkeypatch):
    (tmp_path / "examples").symlink_to(examples)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    return tmp_path


@pytest.fixture
def site(tmp_path):
    """The address of a page on loopback that names a feed with one article."""
    (folder := tmp_path / "site").mkdir()
    server = ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=folder)
    )
    url = f"http://127.0.0.1:{server.server_port}/"
    link = '<link rel="alternate" type="application/rss+xml" href="feed.xml">'
    item = f"<item><link>{url}article.html</link></item>"
    text = (ROOT / "examples/stadtklima.txt").read_text("utf-8").replace("\n\n", "</p><p>")
    (folder / "index.html").write_text(f"<html><head>{link}</head></html>")
    (folder / "feed.xml").write_text(f'<rss version="2.0"><channel>{item}</channel></rss>')
    (folder / "article.html").write_text(f"<article><p>{text}</p></article>", "utf-8")
    threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
    yield url
    server.shutdown()
    server.server_close()


def page(name):
    return (ROOT / name).read_text("utf-8")


def steps(text):
    """Yield each piece of shell that is to run, with the output that the page shows, if any."""
    for not_run, kind, block in SHELL_BLOCK.findall(text):
        if not_run:
            continue
        if kind == "sh":
            yield block, ""
        else:
            yield from re.findall(r"^\$ (.*\n)((?:(?!\$ ).*\n)*)", block, re.M)


def run_shell(text):
    """Run a page's commands in one shell, and compare their output with the page's."""
    commands, shown = zip(*steps(text), strict=True)
    script = f'wortwerk() {{ {shlex.quote(sys.executable)} -m wortwerk "$@"; }}\n'
    script += "".join(f"{command}printf '{END_OF_STEP}'\n" for command in commands)
    assert not re.search(r"://(?!127\.0\.0\.1:)", script), "a test must stay on loopback"
    result = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", script],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=240,
    )
    assert result.returncode == 0, result.stderr
    for expected, printed in zip(shown, result.stdout.split(END_OF_STEP)[:-1], strict=True):
        if expected:
            assert doctest.OutputChecker().check_output(expected, printed, doctest.ELLIPSIS), (
                printed
            )


def run_python(name):
    result = doctest.testfile(str(ROOT / name), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


# Each test puts a ready store where the page would make one, which saves seconds.


def test_the_readme(checkout, bundled_store):
    shutil.copytree(bundled_store, "data/wortwerk/store")
    run_shell(page("README.md"))


def test_the_guide_to_search(checkout, small_store):
    shutil.copytree(small_store, "build/search/store")
    guide = page("docs/search.md")
    run_shell(guide)
    folder = checkout / "build/search/german"
    named = re.findall(r"`([\w-]+(?:\*|\.xml|\.json))`", guide)
    assert len(named) == 4 and all(list(folder.glob(name)) for name in named)
    assert any("balkonkraftwerk+" in table.read_text("utf-8") for table in folder.iterdir())


def test_the_guide_to_lemmas(checkout, bundled_store):
    pytest.importorskip("spacy", reason="spaCy is not installed")
    shutil.copytree(bundled_store, "build/lemmas/store")
    run_python("docs/lemmas.md")
    run_shell(page("docs/lemmas.md"))


def test_the_guide_to_new_words(checkout, bundled_store):
    shutil.copytree(bundled_store, "build/words/store")
    run_shell(page("docs/new-words.md"))
    for name in "june.csv", "entries.csv":
        assert "Hitzetelefon" in Path("build/words", name).read_text("utf-8")


def test_the_guide_to_the_daemon(checkout, small_store, site):
    shutil.copytree(small_store, "build/daemon/store")
    on_loopback = '[crawl]\nallow_private_hosts = ["127.0.0.1"]\nhost_pause = "0s"\n'
    run_shell(page("docs/daemon.md").replace(SITE, site).replace("[crawl]\n", on_loopback))
    assert main(["--store", "build/daemon/store", "search", "Hitzeschutzplan"]) == 0  # of the feed


def test_the_python_reference(checkout, bundled_store):
    shutil.copytree(bundled_store, "my-store")
    run_python("docs/python.md")


def test_the_lookup_table_for_spacy(checkout, small_store):
    pytest.importorskip("spacy", reason="spaCy is not installed")
    shutil.copytree(small_store, "store")
    assert main(["--store", "store", "export", "-o", "lexicon.spacy.json"]) == 0
    [code] = re.findall(r"```python\n(.*?)```", page("docs/exports.md"), re.S)
    exec(code, {})
