import pytest

from spacy_hindi_hmm.batch import _shard_counting
from spacy_hindi_hmm.batch._shard_counting import CountJob, add_sums, count_shard
from spacy_hindi_hmm.corpus._reading import ReadOptions, read_corpus
from spacy_hindi_hmm.counts._counts import count_sentences


@pytest.fixture
def count(tmp_path, monkeypatch):
    """Count five shards of 600 words, each in many parts; the first words number the sentences."""
    monkeypatch.setattr(_shard_counting, "_RUN_WORDS", 10)
    monkeypatch.setattr(_shard_counting, "_RUNS_COUNTED_AT_ONCE", 3)
    paths = [tmp_path / f"{number}.txt" for number in range(5)]
    for number, path in enumerate(paths):
        path.write_text("".join(f"{300 * number + n}/QC लोग/NN\n" for n in range(300)), "utf-8")

    def count_shards(sample_words):
        job = CountJob(tmp_path, sample_words, ReadOptions())
        return [count_shard(job, *numbered)[0] for numbered in enumerate(paths)]

    return count_shards


def numbers(total):
    return [int(sentence.words[0]) for sentence in total.sample()]


def test_sample_is_bounded_spread_over_the_shards_and_the_same_however_they_are_summed(count):
    sums = count(400)
    sample = numbers(add_sums(sums, 400))
    assert sample == numbers(add_sums([add_sums(sums[:1:-1], 400), *sums[:2]], 400))
    assert len(sample) == 200
    assert {number // 300 for number in sample} == set(range(5))


def test_small_corpus_is_its_own_sample_in_order(count):
    assert numbers(add_sums(count(3000)[::-1], 3000)) == list(range(1500))


def test_counts_are_those_of_the_whole_and_no_sentence_is_kept_unasked(count, tmp_path):
    total = add_sums(count(0), 0)
    assert total.counts == count_sentences(read_corpus(tmp_path))
    assert (total.sentences, total.tagged_words, total.runs) == (1500, 3000, [])
