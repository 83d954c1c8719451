import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_hindi_hmm import CorpusError
from spacy_hindi_hmm.counts._counts import Tagged, count_sentences
from spacy_hindi_hmm.counts._grouping import sum_rows

tokens = st.tuples(st.sampled_from(["क", "ख", "ग", " "]), st.sampled_from(["A", "B", None]))
sentences = st.lists(tokens, max_size=5).map(
    lambda row: Tagged([word for word, _ in row], [tag for _, tag in row], ["NOUN"] * len(row))
)
corpora = st.lists(sentences, max_size=5)


def test_a_sentence_has_two_boundaries_before_it_and_one_after():
    counts = count_sentences([Tagged(["क", "ख"], ["A", None])] * 2)
    assert counts.units.tolist() == [[-1, -1], [0, 0], [1, -1]]
    assert counts.trigrams.tolist() == [[0, 0, 1], [0, 1, 2], [1, 2, 0]]
    assert counts.weights.tolist() == [2, 2, 2]


@given(corpora, corpora)
def test_counts_add_up_in_any_order(first, second):
    assert count_sentences(first) + count_sentences(second) == count_sentences(second + first)


def test_tags_must_match_the_words_in_number():
    with pytest.raises(CorpusError, match="Sentence 2"):
        count_sentences([Tagged(["क"], ["A"]), Tagged(["क", "ख"], ["A"])])


@given(st.lists(st.tuples(*[st.sampled_from([0, 1, 2047, 2048, 2**31])] * 3), min_size=1))
def test_rows_are_merged_in_order_however_large_their_values(rows):
    columns, weights = sum_rows(list(np.array(rows).T), np.ones(len(rows)))
    merged = list(zip(*(column.tolist() for column in columns), strict=True))
    assert merged == sorted(set(rows))
    assert weights.tolist() == [rows.count(row) for row in merged]
