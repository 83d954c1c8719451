import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_hindi_hmm._errors import CorpusError
from spacy_hindi_hmm.analysis._curves import default_sizes
from spacy_hindi_hmm.analysis._splits import k_fold
from spacy_hindi_hmm.corpus._sentence import Sentence


@given(st.lists(st.booleans(), max_size=30), st.integers(2, 6))
def test_each_sentence_is_held_out_once_and_never_trained_on_then(is_tagged, n_folds):
    corpus = [Sentence([str(n)], ["N" if tagged else None]) for n, tagged in enumerate(is_tagged)]
    if sum(is_tagged) < n_folds:
        with pytest.raises(CorpusError, match="fewer --folds"):
            k_fold(corpus, n_folds)
        return
    splits = k_fold(corpus, n_folds)
    assert [sentence for split in splits for sentence in split.held_out] == corpus
    for split in splits:
        assert split.train == [sentence for sentence in corpus if sentence not in split.held_out]
    sizes = [sum(any(sentence.tags) for sentence in split.held_out) for split in splits]
    assert len(sizes) == n_folds and min(sizes) >= max(1, max(sizes) - 1)


@pytest.mark.parametrize(
    "largest, sizes",
    [(3, [3]), (64, [10, 30, 64]), (800, [100, 300, 800]), (3100, [100, 300, 1000, 3100])],
)
def test_default_sizes_of_a_curve_fit_the_corpus(largest, sizes):
    assert default_sizes(largest) == sizes
