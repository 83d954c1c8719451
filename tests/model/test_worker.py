from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

from spacy_hindi_hmm.decoding._batch import Batch
from spacy_hindi_hmm.model import _worker as _type_cache
from spacy_hindi_hmm.store._folders import bundled_model

SENTENCES = [["वह", f"{a}{b}ला", "में", f"{b}{a}ता", "है"] for a in "कखगघचछ" for b in "टठडढतथ"]


@pytest.fixture
def small(monkeypatch):
    """The bundled model, with room for only twenty new words."""
    monkeypatch.setattr(_type_cache, "CAPACITY", 20)
    return replace(bundled_model())


@pytest.fixture(scope="module")
def expected():
    return bundled_model().tag(SENTENCES)


def test_a_full_cache_starts_afresh_and_tags_alike(expected, small):
    first = small.engine.cache.current
    assert [small.tag([words])[0] for words in SENTENCES] == expected
    assert small.engine.cache.current is not first
    assert small.engine.cache.current.types.size <= len(small.engine.statistics.keys) + 21


def test_a_batch_with_more_new_words_than_fit_is_tagged(expected, small):
    assert small.tag(SENTENCES) == expected


def test_threads_that_overflow_the_cache_by_id_tag_alike(expected, small):
    def tag(words):
        spellings = {abs(hash(word)): word for word in words}
        ids = np.array([abs(hash(word)) for word in words], np.uint64)
        types = small.engine.cache.of_ids(ids, spellings.get, lambda word: abs(hash(word)))
        batch = Batch.of_types(*types, np.zeros(len(words), np.int8))
        return small.tag_names[small.decode(batch)].tolist()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(tag, SENTENCES)) == expected


def test_two_threads_decode_a_large_batch_as_one_does(expected):
    assert bundled_model().tag(SENTENCES * 100, n_threads=2) == expected * 100
