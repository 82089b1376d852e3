SENTENCES = ["Der Kübel steht auf dem Balkon.", "Wir füllen den Kübel mit Erde."]
TABLE = "Nummer;Beschreibung;Lager\n" + "".join(f"7;{text};lieferbar\n" for text in SENTENCES)


def test_a_preview_shows_what_would_be_counted_and_makes_no_store(bare, store, tmp_path):
    (tmp_path / "waren.csv").write_text(TABLE, "cp1252")
    (tmp_path / "brief.rtf").write_text("{\\rtf1 Haus}")
    result = bare("ingest", "--preview", "--json", tmp_path)
    [record] = result.records
    assert (record["format"], record["encoding"], record["paragraphs"]) == (
        "csv",
        "cp1252",
        SENTENCES,
    )
    assert result.status == 1 and "brief.rtf: RTF" in result.err
    shown = bare("ingest", "--preview", tmp_path / "waren.csv").out
    assert all(text in shown for text in ("format: csv", '"Beschreibung"', *SENTENCES))
    assert not store.exists()


def test_every_command_reads_a_table_alike(wortwerk, tmp_path):
    (path := tmp_path / "waren.csv").write_text(TABLE)
    read = wortwerk("ingest", "--json", "--jobs", 1, path)
    assert (read.status, read.records[0]["words"]) == (0, 12)
    assert 'reading the text in "Beschreibung"' in read.err
    assert len(wortwerk("lemmatize", "--jobs", 1, path).out.splitlines()) == 2
    assert wortwerk("forget", "--json", "--jobs", 1, path).records[0]["words"] == 12


def test_a_refused_file_is_read_and_forgotten_under_a_named_format(wortwerk, tmp_path):
    (path := tmp_path / "brief.tex").write_text(SENTENCES[0])
    assert wortwerk("ingest", "--jobs", 1, path).status == 1
    for command in "ingest", "forget":
        done = wortwerk(command, "--json", "--jobs", 1, "--format", "text", path)
        assert (done.status, done.records[0]["words"]) == (0, 6)


def test_offsets_count_a_file_s_own_line_ends(wortwerk, tmp_path, monkeypatch):
    monkeypatch.setattr("wortwerk.crawlers.formats.plain.PART_CHARACTERS", 40)
    text = "\r\n\r\n".join(SENTENCES * 3)
    (tmp_path / "a.txt").write_bytes(text.encode())
    sentences = wortwerk("tag", "--json", "--jobs", 1, tmp_path / "a.txt").records
    tokens = [token for sentence in sentences for token in sentence["tokens"]]
    assert len(tokens) == 42
    assert all(text[token["start"] : token["end"]] == token["text"] for token in tokens)
