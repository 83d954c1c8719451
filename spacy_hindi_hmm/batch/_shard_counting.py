"""Counts shards and sums them, with a bounded sample of sentences for the parts that learn."""

import hashlib
import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

import srsly

from ..corpus._reading import ReadOptions, read_corpus, watch_script
from ..corpus._sentence import Sentence
from ..counts._counts import Counts, Tagged, add_counts, count_sentences
from ._shard_reports import ShardReport, check_shared, reporting

# The words that a learning part sees: over three times the Hindi treebank.
SAMPLE_WORDS = 1_000_000
# How many sums are added at a time, which bounds a worker's memory.
FAN_IN = 8
# The sample is of runs of sentences, not single ones: a learner holds out whole articles.
_RUN_WORDS = 2000
_RUNS_COUNTED_AT_ONCE = 200


class _Run(NamedTuple):
    """Neighbouring sentences, packed. The sample is the runs with the lowest `lot`."""

    lot: bytes
    place: tuple[int, int]
    size: int
    data: bytes


@dataclass(frozen=True)
class CountJob:
    """What the shards of a run share. `sample_words` is 0 if no part learns from sentences."""

    folder: Path
    sample_words: int
    reading: ReadOptions


@dataclass(frozen=True)
class Sum:
    """What some shards hold; the same in whatever order and groups they were added."""

    counts: Counts
    sentences: int
    words: int
    tagged_words: int
    runs: list[_Run]

    @property
    def sampled_words(self) -> int:
        return sum(run.size for run in self.runs)

    def sample(self) -> Iterator[Tagged]:
        """The sampled sentences, in the order of the corpus."""
        for run in sorted(self.runs, key=lambda run: run.place):
            yield from (Tagged(*columns) for columns in srsly.msgpack_loads(run.data))


def count_shard(job: CountJob, number: int, shard: Path) -> tuple[Sum, ShardReport]:
    """Count the corpus's `number`th shard, a part at a time."""
    # A shard's lots do not depend on where the folder is, or on the other shards.
    name = os.fsencode(shard.relative_to(job.folder).as_posix())
    sums = [Sum(count_sentences([]), 0, 0, 0, [])]
    with reporting(shard) as report:
        check_shared(shard)
        sentences = read_corpus(shard, **vars(job.reading), repairs=report.repairs)
        runs = enumerate(_cut_into_runs(watch_script(sentences, report.warnings)))
        while part := dict(islice(runs, _RUNS_COUNTED_AT_ONCE)):
            sums.append(_sum_of(part, name, number, sampled=job.sample_words > 0))
            if len(sums) == FAN_IN:
                sums = [add_sums(sums, job.sample_words)]
    return add_sums(sums, job.sample_words), report


def add_sums(sums: Sequence[Sum], sample_words: int) -> Sum:
    runs, size = [], 0
    for run in sorted(chain.from_iterable(part.runs for part in sums)):
        if size >= sample_words:
            break
        runs.append(run)
        size += run.size
    return Sum(
        add_counts([part.counts for part in sums]),
        sum(part.sentences for part in sums),
        sum(part.words for part in sums),
        sum(part.tagged_words for part in sums),
        runs,
    )


def _cut_into_runs(sentences: Iterable[Sentence]) -> Iterator[list[Sentence]]:
    run, size = [], 0
    for sentence in sentences:
        run.append(sentence)
        size += len(sentence.words)
        if size >= _RUN_WORDS:
            yield run
            run, size = [], 0
    if run:
        yield run


def _sum_of(runs: dict[int, list[Sentence]], name: bytes, number: int, *, sampled: bool) -> Sum:
    sentences = list(chain.from_iterable(runs.values()))
    packed = [
        _Run(
            hashlib.sha256(b"%d %b" % (index, name)).digest(),
            (number, index),
            sum(len(sentence.words) for sentence in run),
            srsly.msgpack_dumps([(each.words, each.tags, each.pos) for each in run]),
        )
        for index, run in runs.items()
        if sampled and any(any(sentence.tags) for sentence in run)
    ]
    tags = list(chain.from_iterable(sentence.tags for sentence in sentences))
    return Sum(count_sentences(sentences), len(sentences), len(tags), sum(map(bool, tags)), packed)
