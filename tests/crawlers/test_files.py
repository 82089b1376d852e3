import gzip
import io
import lzma
import random

import pytest

from wortwerk.crawlers import Document
from wortwerk.crawlers.decoding import decode, decode_page
from wortwerk.crawlers.downloads import read_urls
from wortwerk.crawlers.files import read_paths, total_bytes
from wortwerk.crawlers.formats import json_lines, plain
from wortwerk.crawlers.http.policy import CrawlPolicy

TEXT = "Die Größe der Häuser.\n\n„Zu Fuß“ kostet es 0 €.\n"


def read(*paths):
    problems = []
    documents = list(read_paths(map(str, paths), problems.append))
    return documents, list(map(str, problems))


def texts(*paths):
    documents, problems = read(*paths)
    assert problems == []
    return [document.text for document in documents]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress, lzma.compress])
def test_the_same_text_however_it_was_saved(tmp_path, encoding, line_end, pack):
    (tmp_path / "a").write_bytes(pack(TEXT.replace("\n", line_end).encode(encoding)))
    assert texts(tmp_path / "a") == [TEXT]


def test_one_bad_byte_spoils_no_umlaut():
    assert "".join(decode([TEXT.encode() + b"T\xfcr"])) == TEXT + "Tür"


@pytest.mark.parametrize("text", ["Ein ß fehlt", "Der Halß", "<b>Fu</b>ß", "Gro-ße", "in Málaga"])
def test_one_odd_letter_leaves_a_page_in_the_usual_code_page(text):
    assert decode_page(text.encode("cp1252")) == text


def test_a_block_may_end_anywhere():
    data = TEXT.replace("\n", "\r\n").encode()
    for cut in range(1, len(data)):
        assert "".join(decode([data[:cut], data[cut:]])) == TEXT


def test_a_broken_json_line_is_named_and_the_rest_is_read(tmp_path):
    path = tmp_path / "a.JSONL"
    lines = ['{"id": 7, "text": "Eins"}', '{"text": "Zw', "", "[1]", '{"text": 3}', "[" * 100_000]
    path.write_text("\n".join([*lines, '{"text": "Drei \\ud83d", "source": "Zeitung"}']))
    documents, problems = read(path)
    assert documents == [
        Document("Eins", str(path), "7"),
        Document("Drei \ufffd", "Zeitung", f"{path}:7"),
    ]
    assert [p.split(": ")[0] for p in problems] == [f"{path}, line {n}" for n in (2, 4, 5, 6)]
    assert "broken JSON" in problems[0]


def test_an_over_long_json_line_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(json_lines, "MOST_CHARACTERS", 100)
    (tmp_path / "a.jsonl").write_text('{"text": "' + "x" * 600_000 + '"}\n{"text": "Kurz"}')
    documents, problems = read(tmp_path / "a.jsonl")
    assert [document.text for document in documents] == ["Kurz"]
    assert problems == [f"{tmp_path}/a.jsonl, line 1: longer than 100 characters"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "No such file"),
        (b"", "it is empty"),
        (random.Random(1).randbytes(5000), "binary data"),
        (b"%PDF-1.7\n1 0 obj", "damaged PDF"),
        (gzip.compress(TEXT.encode())[:-12], "damaged archive"),
        (lzma.compress(TEXT.encode())[:-30], "damaged archive"),
    ],
    ids=["missing", "empty", "random", "pdf", "gz", "xz"],
)
def test_an_unreadable_file_is_named_and_the_next_is_read(tmp_path, content, cause):
    if content is not None:
        (tmp_path / "bad").write_bytes(content)
    (tmp_path / "good").write_bytes(TEXT.encode())
    documents, [problem] = read(tmp_path / "bad", tmp_path / "good")
    assert problem.startswith(f"{tmp_path}/bad: {cause}")
    assert [document.text for document in documents] == [TEXT]


def test_folders_are_read_in_order_without_hidden_files_or_circles(tmp_path):
    (tmp_path / "b").mkdir()
    (tmp_path / "b" / "up").symlink_to(tmp_path)
    for name in "c", "b/z", "a", ".hidden":
        (tmp_path / name).write_text(name)
    assert texts(tmp_path) == ["a", "b/z", "c"]


@pytest.mark.parametrize("data", [b"Eins", b'{"text": "Eins"}\n', gzip.compress(b"Eins")])
def test_standard_input_is_recognised_by_its_content(monkeypatch, data):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert texts("-") == ["Eins"]


@pytest.mark.parametrize("separator", ["\n\n", "\n", ". ", " "])
def test_a_huge_text_is_cut_at_its_best_boundaries(tmp_path, monkeypatch, separator):
    monkeypatch.setattr(plain, "PART_CHARACTERS", 100)
    text = f"Balkonkraftwerk{separator}" * 200
    (tmp_path / "a").write_text(text)
    parts = texts(tmp_path / "a")
    assert "".join(parts) == text
    assert all(len(part) <= 200 and part.endswith(separator) for part in parts)


def test_the_bytes_read_add_up_to_the_total(tmp_path):
    (tmp_path / "a.xz").write_bytes(lzma.compress(TEXT.encode()))
    (tmp_path / "b.txt").write_bytes(TEXT.encode() * 9000)
    sizes = []
    assert len(list(read_paths([str(tmp_path)], pytest.fail, sizes.append))) == 2
    assert sum(sizes) == total_bytes([str(tmp_path)])


def test_a_download_is_read_as_its_file_would_be(server):
    table = gzip.compress(b"nr;Inhalt\n1;Das Haus ist sehr alt.")
    urls = [server.serve("/a.csv.gz?v=1", table), server.serve("/b", "{\\rtf1 Das ist ein Haus}")]
    policy, problems = CrawlPolicy(allow_private_hosts=("127.0.0.1",), host_pause=0), []
    [document] = read_urls(urls, policy, problems.append)
    assert (document.text, document.identifier) == ("Das Haus ist sehr alt.", f"{urls[0]}:2")
    assert [problem.cause[:3] for problem in problems] == ["RTF"]
