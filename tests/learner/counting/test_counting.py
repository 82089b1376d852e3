import pickle
import random
from collections import Counter
from itertools import product

import pytest

from wortwerk.grammar.context import phrases, roles
from wortwerk.grammar.context.contexts import CONTEXTS, Left, Right
from wortwerk.grammar.text.sentences import sentences
from wortwerk.grammar.text.tokens import TokenKind, word_type
from wortwerk.learner.counting import count as counting
from wortwerk.learner.counting import reader
from wortwerk.learner.counting.count import count
from wortwerk.learner.evidence import Evidence

PIECES = """
    der die das Die Der mit im für in während einem keine viele 3 3. 1990 XIV sehr alte alten neues
    brauchen Deutschen Haus Häuser Größe Art Frau Dr z B usw und Ein- -ausfuhr LKW E-Mail iPhone
    Goethe-Str LeserInnen Leser:innen geht's – www.example.org Москва US-amerikanische 20-jährige
    Pck BGBl Pkw jede*r Node.js #Haus :-)
"""
BEFORE = [""] * 20 + ["(", '"', "„", "»", '("', "'"]
AFTER = [""] * 14 + [".", ".", ",", ",", "!", "?“", ":", ").", '."', "...", "/", "«,", '"', ":)"]


def random_paragraph(rng):
    pieces = rng.choices(PIECES.split(), k=rng.randrange(30))
    text = " ".join(rng.choice(BEFORE) + piece + rng.choice(AFTER) for piece in pieces)
    return f"{text} Ende".strip()


def evidence_of(*documents):
    tally = count(documents)
    return dict(zip(tally.types, tally.evidence(), strict=True))


def test_counts_by_case_and_place():
    found = evidence_of(["Fragen kosten nichts. Wir fragen, wer die Fragen Goethes kennt."])
    fragen = found["fragen"]
    assert (fragen.tf, fragen.cf, fragen.ssf, fragen.before_capital) == (3, 2, 1, 1)
    assert [CONTEXTS[number] for number in fragen.contexts] == [(Left.WIR, Right.CLAUSE_END)]


def test_only_words_are_types():
    text = "Ein- und Ausfuhr und -zoll, z. B. 12 usw. www.example.org a@example.org " + "x" * 201
    assert set(evidence_of([text])) == {"und", "ausfuhr"}


@pytest.mark.parametrize("text", ["GROßE HÄUSER", "HAUS", "die häuser stehen leer", "", "..."])
def test_text_in_one_case_teaches_nothing(text):
    assert evidence_of([text]) == {}


def test_a_headline_within_a_paragraph_is_left_out_but_acronyms_count():
    found = evidence_of(["STAU OHNE ENDE Ein LKW, zwei LKWs, ein LKW und ein Lkw."])
    assert set(found) == {"ein", "lkw", "lkws", "und", "zwei"}
    assert (found["lkw"].cf, found["lkw"].spellings) == (3, {"LKW": 2})
    assert found["lkw"].spelling("lkw") == "LKW"


def test_the_settings_abbreviations_count_whatever_was_counted_before():
    text = [["Mit Zubeh. Kabel und (Zubeh.) Stecker"]]
    for abbreviations in frozenset(), frozenset({"Zubeh"}), frozenset():
        tally = count(text, abbreviations)
        assert ("zubeh" in tally.types) == (not abbreviations)
        assert tally.ssf[tally.types.index("kabel")] == (not abbreviations)


def test_gender_forms_keep_their_spelling():
    found = evidence_of(["Die LeserInnen und Leser:innen und Leser*innen und Leserinnen"])
    assert found["leser*innen"].spellings == {"LeserInnen": 1, "Leser:innen": 1}
    assert (found["leser*innen"].cf, found["leserinnen"].cf) == (3, 1)


def test_an_adjective_on_a_capital_is_no_noun():
    found = evidence_of(["Das US-amerikanische Know-how und der pH-Wert"])
    assert [found[word].cf for word in ("us-amerikanische", "know-how", "ph-wert")] == [0, 1, 1]


def test_spelling_ties_do_not_depend_on_order():
    assert Evidence(cf=2, spellings={"LKW": 1}).spelling("lkw") == "Lkw"
    assert Evidence(cf=2, spellings={"LkW": 1, "LKW": 1}).spelling("lkw") == "LKW"


def quoted(tally, paragraphs, word):
    index = tally.types.index(word)
    offered = tally.places.sentences[slice(*tally.places.bounds[index : index + 2])]
    spans = zip(*(column[offered] for column in tally.sentences), strict=True)
    return [paragraphs[number][start:end].lstrip() for number, start, end in spans]


def test_documents_and_places_survive_pickling():
    paragraphs = ["Ein Haus, ein Haus.", "Erst Text. Dann („Haus“) und mehr.", "Ein Baum."]
    paragraphs += ["Das Haus steht.", "Kein Haus steht."]
    documents = [paragraphs[:2], [], paragraphs[2:3], paragraphs[3:]]
    tally = pickle.loads(pickle.dumps(count(documents)))
    index = tally.types.index("haus")
    types, holders = tally.occurrences
    assert holders[types == index].tolist() == [0, 3]
    assert tally.documents[index] == 2
    assert tally.document_words.tolist() == [10, 0, 2, 6]
    assert quoted(tally, paragraphs, "haus")[-1] in ("Das Haus steht.", "Kein Haus steht.")


def test_a_word_that_is_never_capitalised_offers_one_place():
    paragraphs = ["Es steht.", "Was steht da?", "Wer steht da?"]
    assert quoted(count([paragraphs]), paragraphs, "steht") == ["Was steht da?"]


def test_more_types_than_sixteen_bits_can_number():
    words = ["".join(letters) for letters in product("abcdefghiklmnopqr", repeat=4)]
    tally = count([["Die " + " ".join(words)], ["Die " + " ".join(words[::-1])]])
    assert tally.types == sorted([*words, "die"], key=lambda word: word[::-1])
    assert set(tally.tf) == set(tally.documents) == {2}


def test_places_are_sentences_of_the_splitter_that_hold_their_word():
    rng, offers = random.Random(3), 0
    for _ in range(60):
        text = f"{random_paragraph(rng)}. Das {random_paragraph(rng)}."
        whole = {
            text[tokens[0].offset : tokens[-1].offset + len(tokens[-1].text)]
            for tokens in sentences(text)
        }
        tally = count([[text]])
        for word in tally.types:
            for sentence in quoted(tally, [text], word):
                assert sentence in whole and word[-2:] in sentence.lower()
                offers += 1
    assert offers > 100


def test_the_counter_agrees_with_the_sentence_splitter_and_phrase_reader():
    rng = random.Random(4)
    for _ in range(600):
        paragraph = random_paragraph(rng).replace("LKW", "LKWs").replace("XIV", "Xiv")
        expected = Counter(
            (word_type(token.text), cue)
            for sentence in sentences(paragraph)
            for token, cue in zip(sentence, phrases.cue_numbers(sentence), strict=True)
            if token.kind is TokenKind.WORD
            and len(token.text) > 1
            and roles.is_capitalised(token.text)
        )
        found = evidence_of([paragraph])
        cues = {(word, cue): n for word in found for cue, n in found[word].cues.items()}
        assert cues == expected, paragraph


def test_any_order_and_split_adds_up_to_the_same(monkeypatch):
    rng = random.Random(5)
    texts = [random_paragraph(rng) for _ in range(200)]
    whole = evidence_of(texts)
    monkeypatch.setattr(counting, "_BLOCK", 300)
    monkeypatch.setattr(counting, "_CACHED_TOKENS", 200)
    rng.shuffle(texts)
    merged = {}
    for start in range(0, len(texts), 7):
        for word, evidence in evidence_of(texts[start : start + 7]).items():
            merged.setdefault(word, Evidence()).add(evidence)
    assert merged == whole
    for evidence in whole.values():
        assert sum(evidence.cues.values()) == evidence.cf
        assert sum(evidence.contexts.values()) == evidence.tf - evidence.cf


def test_the_automaton_fits_its_table_and_every_state_has_a_cue():
    every_role = {*roles._LISTED.values(), *roles._PLAIN.values(), *roles._UNSURE.values()}
    every_role |= {*roles._ADJECTIVES.values(), *roles._CAPITAL_ADJECTIVES.values()}
    adjectives = (
        roles.RoleKind.ADJECTIVE,
        roles.RoleKind.ADJECTIVE_OR_VERB,
        roles.RoleKind.CAPITAL_ADJECTIVE,
    )
    every_role -= {roles._PLAIN[p] for p in (*adjectives, roles.RoleKind.PREPOSITION)}
    every_role -= {roles._PLAIN[roles.RoleKind.DETERMINER]}
    seen, fresh = set(), {phrases.OUTSIDE, phrases.SENTENCE_START}
    while fresh:
        seen |= fresh
        fresh = {phrases.advance(state, role) for state in fresh for role in every_role} - seen
    assert len(every_role) < reader._MAX_ROLES and len(seen) < reader._MAX_STATES
    assert max(state.cue_number for state in seen) < reader.FIRST_CONTEXT
