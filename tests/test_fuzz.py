"""Seeded random bytes and text through all the compiled code; scripts/sanitize.sh runs this too."""

import random

import pytest

from spacy_hindi_hmm.pipeline._models import bundled_model
from spacy_hindi_hmm.pipeline._text_tagger import TextTagger
from spacy_hindi_hmm.store._morphology_files import bundled_morphology
from spacy_hindi_hmm.text._segmenter import Segmenter

PIECES = [
    *"वह घर गया है ने की डॉ के. उ.प्र. एवम् कहाः I II ll www. example.org a@b.c :-) 1999 ३.२. ₹".split(),  # noqa: SIM905
    *"्ािंः़।॥|.?!,;:'\"()[]“”-/#@ \t\n\r\x00\u200b\u200d\ufeff\u0301😀\U0010ffff",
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
def test_any_text_is_tagged_and_analysed(seed):
    chance, tagger = random.Random(seed), TextTagger(bundled_model())
    morphology = bundled_morphology("default")
    analyser = morphology.analyser()
    for _ in range(20):
        texts = [random_text(chance) for _ in range(chance.randrange(100))]
        spans = list(tagger.spans(texts))
        lines = [" ".join(map("{}/{}".format, it.words, it.tags)) + "\n" for it in spans]
        assert tagger.joined(texts, "/", " ", "\n").decode() == "".join(lines)
        for span in spans:
            assert span.text in texts[span.line]
            assert all(lemma for _, lemma, _ in morphology.analyse(*span[2:5], analyser))
