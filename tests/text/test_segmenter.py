import subprocess
import sys
import zlib
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.vocab import Vocab

from spacy_hindi_hmm.hindi import _abbreviations, _clause_edges, _numbers, _visarga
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

TOKENIZERS_CLAUSE_EDGES = (
    "CLAUSE_OPENERS",
    "BOUND_POSTPOSITIONS",
    "FINITE_VERBS",
    "FINITE_ENDINGS",
)
# Checksums, from the first release with this tokenizer.
RECORDED = {
    "abbreviations": 4132870014,
    "numbers": 3832460246,
    "addresses": 2176480217,
    "latin": 2135141291,
    "emoji": 321434986,
    "words": 1406052642,
    "quotes": 827414326,
    "lists": 2235439833,
    "dandas": 2599787831,
}
RECORDED_LISTS = 498184701


def random_texts(theme, count):
    random = Random(theme)
    parts = [part for part in THEMES[theme].split(" ") if part]
    for _ in range(count):
        spacing = random.random() ** 2
        chosen = random.choices(parts, k=random.randint(1, 20))
        yield "".join(part + " " * (random.random() < spacing) for part in chosen)


@pytest.mark.parametrize("theme", THEMES)
def test_tokens_are_those_of_the_saved_pipelines(theme):
    """Pipelines name hindi_hmm.Tokenizer.v1, so a rule that cuts otherwise needs a v2."""
    segmenter = Segmenter(CASES)
    found = [segmenter(text.encode())[:2] for text in random_texts(theme, 2000)]
    assert zlib.crc32(repr(found).encode()) == RECORDED[theme]


def test_the_tokenizers_word_lists_are_those_of_the_saved_pipelines():
    lists = [
        (name, value)
        for module in (_abbreviations, _numbers, _visarga)
        for name, value in sorted(vars(module).items())
        if name.isupper()
    ]
    lists += [getattr(_clause_edges, name) for name in TOKENIZERS_CLAUSE_EDGES]
    assert zlib.crc32(repr(lists).encode()) == RECORDED_LISTS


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
