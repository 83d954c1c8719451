"""Seeded random bytes and text through all the compiled code; scripts/sanitize.sh runs this too."""

import codecs
import copy
import random

import pytest
from spacy.lang.hi import Hindi

from spacy_hindi_hmm import load
from spacy_hindi_hmm.batch._direct_tagger import find_direct_tagger
from spacy_hindi_hmm.batch._tag_input import InputBatch
from spacy_hindi_hmm.corpus._formats import Format
from spacy_hindi_hmm.corpus._templates import template_for
from spacy_hindi_hmm.corpus._writing import Formatter
from spacy_hindi_hmm.text._segmenter import Segmenter
from spacy_hindi_hmm.text._utf8 import EncodedLines, count_lines, whole_length

PIECES = [
    *"वह घर गया है ने की डॉ के. उ.प्र. एवम् कहाः I II ll www. example.org a@b.c :-) 1999 ३.२. ₹".split(),  # noqa: SIM905
    *"्ािंः़।॥|.?!,;:'\"()[]“”-/#@ \t\n\r\x00\u200b\u200d\ufeff\u0301😀\U0010ffff=+\\\x85\u2028\u3000",
    *" " * 12,
]


def random_text(chance):
    return "".join(
        chance.choice(PIECES) * chance.choice([1] * 30 + [2, 70])
        if chance.random() < 0.9
        else chr(chance.choice([chance.randrange(0x900, 0x980), chance.randrange(0xD800)]))
        for _ in range(chance.randrange(60))
    )


@pytest.mark.parametrize("seed", range(4))
def test_any_bytes_are_cut_with_none_lost(seed):
    chance, segment = random.Random(seed), Segmenter()
    for _ in range(1000):
        data = bytearray(random_text(chance).encode() if seed % 2 else chance.randbytes(80))
        for place in chance.choices(range(len(data)), k=3) if data else ():
            data[place] = chance.randrange(256)
        words, spaces, _ = segment(bytes(data))
        assert b"".join(w + b" " * space for w, space in zip(words, spaces, strict=True)) == data


@pytest.mark.parametrize("seed", range(4))
def test_any_text_is_written_alike_by_templates_and_by_the_writers(seed):
    chance, tagger = random.Random(seed), find_direct_tagger(None)()
    for _ in range(8):
        texts = [random_text(chance) for _ in range(chance.randrange(100))]
        for with_morphology in (False, True):
            sentences = tagger.tag_lines(InputBatch(Format.TEXT, texts), with_morphology)
            for format in (each for each in Format if template_for(each, with_morphology)):
                written = tagger.write_lines(texts, format, with_morphology)
                header, first = Formatter(format).skip(written.n_sentences, with_morphology)
                expected = "".join(map(Formatter(format), sentences))
                assert header + written.numbered(first).decode() == expected, format


@pytest.mark.parametrize("seed", range(2))
def test_any_text_gives_the_doc_that_the_components_give(seed):
    chance, nlp = random.Random(seed), load()
    texts = [random_text(chance) for _ in range(300)]
    for ours, theirs in zip(nlp.pipe(texts, batch_size=70), Hindi.pipe(nlp, texts), strict=True):
        assert ours.to_json() == theirs.to_json()


@pytest.mark.parametrize("seed", range(2))
def test_any_bytes_are_judged_and_counted_as_python_does(seed):
    chance, n_valid = random.Random(seed), 0
    edges = b"a\n\x7f\x80\x8f\x90\x9f\xa0\xbf\xc0\xc1\xc2\xdf\xe0\xe1\xed\xef\xf0\xf1\xf4\xf5"
    for _ in range(5000):
        text = random_text(chance)[: chance.randrange(30)]
        junk = bytes(chance.choices(edges, k=chance.randrange(5)))
        data = text.encode() + junk + text.encode() * chance.randrange(2)
        assert EncodedLines(data, len(data)).n_line_feeds == count_lines(data) == data.count(b"\n")
        try:
            expected = codecs.utf_8_decode(data, "strict", False)[1]
        except UnicodeDecodeError:
            expected = -1
        # Python puts off refusing the start of a surrogate.
        n_valid += expected >= 0
        assert whole_length(data) == expected or (data[-2] == 0xED and whole_length(data) == -1)
    assert 500 < n_valid < 4500


@pytest.mark.parametrize("seed", range(2))
def test_any_text_is_split_stripped_and_measured_as_python_does(seed):
    chance, verdicts = random.Random(seed), []
    for _ in range(2000):
        text = random_text(chance)
        lines = EncodedLines(f"{text}unread".encode(), len(text.encode()))
        numbered = enumerate(map(str.strip, text.split("\n")), 7)
        expected = {number: line for number, line in numbered if line}
        assert dict(zip(lines.numbers(7), lines, strict=True)) == expected
        assert lines[1::2] == [*expected.values()][1::2] and list(copy.copy(lines)) == list(lines)
        line_limit, word_limit = chance.randrange(300), chance.randrange(100)
        verdicts.append(lines.are_within(line_limit, word_limit))
        assert verdicts[-1] == all(
            len(line) <= line_limit and max(map(len, line.split(b" "))) <= word_limit
            for line in map(str.encode, expected.values())
        )
    assert 200 < sum(verdicts) < 1800
