import gzip
import subprocess
import sys
from itertools import islice
from random import Random

import pytest
import text_oracle
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.tokens import Doc
from spacy.vocab import Vocab

from spacy_hindi_hmm.hindi._abbreviations import ABBREVIATIONS, ONE_SYLLABLE_WORDS
from spacy_hindi_hmm.pipeline._sentencizer import HindiSentencizer
from spacy_hindi_hmm.pipeline._tokenizer import HindiTokenizer
from spacy_hindi_hmm.text._segmenter import Segmenter
from spacy_hindi_hmm.text._spelling import fold

# Random text is made of one theme's parts, so that the rules of that theme meet often.
THEMES = {
    "abbreviations": ". . . . . . ॰ ० 0 , ( - \n\n \u200b डॉ के आई पी जी चाय उ प्र झा रा ली मि में "
    "है ले जनरल टेक बी एमएच कॉम वह राम 5 no A b Ph Dr tech ने की जन ज़ेड स्त्री",
    "numbers": "1 2 12 345 2015 ० ५ ² . , , : / - - ₹ ( Rs INR G I ll वीं जी के बजे # \u20e3 \ufe0f",
    "addresses": "http:// HTTPS:// www. a b1 . . com in org @ @ / : 80 ( ) [ ] , ? _ - % "
    "क ० # é ① '",
    "latin": "C F O D a s re ll T ' ’ & + ++ # _ 1 . \u0301 \u200d ों ব া \x00",
    "emoji": ": ; - ' ) ) ( D p < 3 ^ _ a क 😀 🏽 🇮 ❤ ‼ ▪ │ \ufe0f \u200d * ` ‘ = … । |",
    "words": "क ् ा अत दु ख नि मुख्यत प्रात काल मन : : \u200b \u200b\u200b \u200c \ufeff \xa0 \u0301",
    "quotes": '। ? ! . “ ” " " \' ( ) [3] , : - राम राम ने कहा है पूछा कहानी कि की भी कहकर Tom 😀 …',
    "lists": "1. 2. 3. 3.2. 1 2 1947 ) ( . . । ॥ \n \n \r\n \f : - नियम वह "
    "राम iv a json के है \u200b",
    "dandas": "I l II ll है राम भाग की ने लड़का love phone Google ” ) , - । \n",
}
CASES = {"के.": ["के", "."], "राम.": ["राम."], "डॉ.पी": ["ड", "ॉ.", "पी"], "(-": ["(-"]}


def random_texts(theme, count):
    random = Random(theme)
    parts = [part for part in THEMES[theme].split(" ") if part]
    for _ in range(count):
        spacing = random.random() ** 2
        chosen = random.choices(parts, k=random.randint(1, 20))
        yield "".join(part + " " * (random.random() < spacing) for part in chosen)


def assert_agrees(texts, cases=None):
    segmenter = Segmenter(cases)
    for text in texts:
        words, spaces, starts = segmenter(text.encode())
        found = [word.decode() for word in words], spaces, starts
        assert found == text_oracle.segment(text, cases), text


@pytest.mark.parametrize("theme", THEMES)
def test_agrees_with_the_oracle_on_random_text(theme):
    assert_agrees(random_texts(theme, 2000))


def test_agrees_with_the_oracle_on_special_cases():
    assert_agrees(random_texts("abbreviations", 2000), CASES)


@settings(max_examples=300)
@given(st.text())
def test_agrees_with_the_oracle_on_any_text(text):
    assert_agrees([text])


def test_agrees_with_the_oracle_on_real_text(corpora):
    paths = sorted((corpora.parent / "text").glob("*.txt.gz"))
    if not paths:
        pytest.skip("there is no raw text beside the corpora")
    for path in paths:
        with gzip.open(path, "rt", encoding="utf-8") as lines:
            assert_agrees(islice(lines, 300))


@pytest.mark.parametrize("theme", THEMES)
def test_a_doc_gets_the_same_tokens_and_sentences(theme):
    segmenter, tokenizer = Segmenter(CASES), HindiTokenizer(Vocab(), CASES)
    texts = list(random_texts(theme, 500))
    for text, doc in zip(texts, HindiSentencizer().pipe(tokenizer.pipe(texts)), strict=True):
        assert segmenter(text.encode()) == (
            [token.text.encode() for token in doc],
            [bool(token.whitespace_) for token in doc],
            [token.i for token in doc if token.is_sent_start],
        )


@pytest.mark.parametrize("theme", THEMES)
def test_splitter_agrees_with_the_oracle_on_tokens_cut_at_spaces(theme):
    vocab, sentencizer = Vocab(), HindiSentencizer()
    for text in random_texts(theme, 500):
        words = [word for word in text.split(" ") if word]
        kinds = "".join(map(text_oracle.token_kind, words))
        expected = text_oracle.sentence_starts(kinds, words.__getitem__, lambda _: True)
        doc = sentencizer(Doc(vocab, words))
        assert [token.i for token in doc if token.is_sent_start] == expected, words


BYTES = [bytes([byte]) for byte in b"\xe0\xa4\xa5\x95\xf0\xf4\x90\xed\xc0\xff\x00 .:"]


@settings(max_examples=300)
@given(st.binary() | st.lists(st.sampled_from([*BYTES, "पी".encode()])).map(b"".join))
def test_tokens_cover_any_bytes(data):
    words, spaces, starts = Segmenter()(data)
    assert all(words)
    assert b"".join(word + b" " * space for word, space in zip(words, spaces, strict=True)) == data
    assert starts == sorted(set(starts) & set(range(len(words))))


def test_special_case_that_its_tokens_do_not_spell_is_refused():
    with pytest.raises(ValueError, match="कख"):
        Segmenter({"कख": ["क", "खग"]})


def test_lists_for_the_tagger_are_in_folded_spelling():
    assert all(fold(word) == word for word in ABBREVIATIONS + ONE_SYLLABLE_WORDS)


def test_imports_nothing_heavy():
    code = "import sys, spacy_hindi_hmm.text._segmenter; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"spacy", "numpy"} & set(modules)
