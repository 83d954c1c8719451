from concurrent.futures import ThreadPoolExecutor

import pytest

from spacy_hindi_hmm.model import _model
from spacy_hindi_hmm.pipeline._models import bundled_model

SENTENCES = [["वह", f"{a}{b}ला", "में", f"{b}{a}ता", "है"] for a in "कखगघचछ" for b in "टठडढतथ"]


@pytest.fixture
def small(monkeypatch):
    """The bundled model, with room for only twenty new words."""
    monkeypatch.setattr(_model, "CAPACITY", 20)
    return bundled_model().amended()


@pytest.fixture(scope="module")
def expected():
    return bundled_model().tag(SENTENCES)


def test_a_full_cache_forgets_new_words_and_tags_alike(expected, small):
    assert [small.tag([words])[0] for words in SENTENCES] == expected
    with small.worker() as worker:
        assert 0 < worker.cache.n_new <= worker.cache.capacity == 20


def test_known_words_take_no_room_and_are_never_worked_out_again(small):
    with small.worker() as worker:
        types, before = worker.cache.types, worker.batch([["वह", "में", "है"]]).type_ids
        assert worker.cache.n_new == 0
        for words in SENTENCES:
            assert worker.batch([words]).type_ids[::2].tolist() == before.tolist()
        assert worker.cache.types is types


def test_a_batch_with_more_new_words_than_fit_is_tagged(expected, small):
    assert small.tag(SENTENCES) == expected


def test_a_batch_that_fails_leaves_the_worker_sound(expected, small):
    with pytest.raises(TypeError):
        small.tag([[*SENTENCES[0], 7]])
    assert small.tag(SENTENCES[:2]) == expected[:2]


def test_threads_share_a_model_and_tag_alike(expected, small):
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda words: small.tag([words])[0], SENTENCES * 5)) == expected * 5


def test_two_threads_decode_a_large_batch_as_one_does(expected):
    assert bundled_model().tag(SENTENCES * 100, n_threads=2) == expected * 100


def test_threads_that_are_expected_share_the_known_words(expected, small):
    small.expect_threads(3)
    with small.worker() as one, small.worker() as other:
        first, second = (it.batch([SENTENCES[0]]) for it in (one, other))
        assert first.types is second.types
        assert (first.type_ids == second.type_ids).tolist() == [True, False, True, False, True]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda words: small.tag([words])[0], SENTENCES * 5)) == expected * 5


def test_a_failure_among_known_words_leaves_none_half_made(monkeypatch):
    failures, prepare = [], _model._prepare

    def prepare_or_fail(*arguments):
        if failures:
            raise failures.pop()
        prepare(*arguments)

    monkeypatch.setattr(_model, "_prepare", prepare_or_fail)
    model, words = bundled_model().amended(), ["मैं", "आम", "खाना", "चाहता", "हूँ"]
    failures.append(KeyboardInterrupt)
    with pytest.raises(KeyboardInterrupt):
        model.tag([words])
    scores = model.lattice(model.batch([words])).scores
    with model.worker() as worker:
        assert model.lattice(worker.batch([words])).scores.tolist() == scores.tolist()
