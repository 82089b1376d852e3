"""What the manual points to exists, and what is public is in the manual."""

import re
from pathlib import Path

import pytest

from wortwerk.config.file import OPTIONS

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
MANUAL = "".join(page.read_text("utf-8") for page in PAGES)
FOLDERS = "analysis api bench cli config crawlers daemon grammar learner lexicon pipeline store"
FOLDERS += " systemd tests tools web"
FILES = [
    path
    for folder in FOLDERS.split()
    for path in (ROOT / folder).rglob("*")
    if "__pycache__" not in path.parts
]


def prose(page):
    return re.sub(r"^```.*?^```$", "", page.read_text("utf-8"), flags=re.M | re.S)


def anchors(page):
    headings = re.findall(r"^#+ (.+)$", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def pinned(kind):
    lines = (ROOT / "tests/compatibility/interface.txt").read_text("utf-8").splitlines()
    return [line.split()[-1] for line in lines if line.startswith(f"{kind} ")]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_anchors_resolve(page):
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose(page)):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_leads_to_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in prose(PAGES[0])] == []


def test_the_source_files_that_the_manual_names_exist():
    named = set(re.findall(r"[\w/]+\.py\b|(?<![\w/])systemd/[\w/.]+\w", MANUAL))
    known = [path.as_posix() for path in FILES]
    assert named
    assert [name for name in named if not any(each.endswith(f"/{name}") for each in known)] == []


def test_the_pages_that_the_source_names_exist():
    texts = [path for path in FILES if path.suffix in (".py", ".toml", ".service", ".html")]
    source = "".join(path.read_text("utf-8") for path in [*texts, ROOT / "pyproject.toml"])
    named = set(re.findall(r"docs/[\w-]+\.md", source))
    assert named
    assert [name for name in named if not (ROOT / name).exists()] == []


def test_every_setting_field_python_name_route_and_format_is_named():
    code = " ".join(re.findall(r"`+([^`]+)`+", MANUAL))
    words = set(re.findall(r"[\w-]+", code))
    names = [re.findall(r"\w+", name)[-1] for name in pinned("json") + pinned("python")]
    names += [flag.partition("=")[2] for flag in pinned("command") if "--format=" in flag]
    names += [key for section in OPTIONS.values() for key in section]
    assert sorted({name for name in names if name not in words and name[0] != "_"}) == []
    assert [route for route in pinned("route") if route.partition("{")[0] not in code] == []
