"""The counts that a model is made of: additive, mergeable and independent of any method."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain, repeat
from typing import Protocol

import numpy as np

from .._arrays import Floats, Ints
from .._errors import CorpusError
from .._upos import UPOS, UPOS_BY_NAME
from ._grouping import sum_rows

UNTAGGED = -1
# Tables grow with the square of the states; past this a tagset is surely a misread corpus.
MAX_TAGS = 2000
_POS_IDS: dict[str | None, int] = {name: UPOS.index(pos) for name, pos in UPOS_BY_NAME.items()}


class TaggedSentence(Protocol):
    """Words with their tags and, if known, Universal POS. `None` marks an untagged word."""

    @property
    def words(self) -> Sequence[str]: ...
    @property
    def tags(self) -> Sequence[str | None]: ...
    @property
    def pos(self) -> Sequence[str | None] | None: ...


@dataclass(frozen=True)
class Tagged:
    """The plainest `TaggedSentence`."""

    words: Sequence[str]
    tags: Sequence[str | None]
    pos: Sequence[str | None] | None = None


@dataclass(frozen=True, eq=False)
class Counts:
    """How often each run of three units was seen; a unit is a spelling with a tag.

    Everything is sorted, so the same sentences in any order or any shards give equal arrays.
    Unit 0 is the sentence boundary: two stand before each sentence and one after it.

    units: (U, 2) index into `words`, and into `labels` or UNTAGGED; row 0 is (-1, -1).
    trigrams: (N, 3) units.  weights: (N,) their counts, which may be fractions.
    pos: (P, 3) index into `words`, `labels` and UPOS.  pos_weights: (P,) their counts.
    """

    words: tuple[str, ...]
    labels: tuple[str, ...]
    units: Ints
    trigrams: Ints
    weights: Floats
    pos: Ints
    pos_weights: Floats

    def __add__(self, other: "Counts") -> "Counts":
        return add_counts([self, other])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Counts) and all(
            value == vars(other)[name]
            if isinstance(value, tuple)
            else np.array_equal(value, vars(other)[name])
            for name, value in vars(self).items()
        )

    def scaled(self, weight: float) -> "Counts":
        """Return these counts as if each sentence had been seen `weight` times."""
        return replace(self, weights=self.weights * weight, pos_weights=self.pos_weights * weight)


@dataclass(frozen=True)
class EncodedCorpus:
    """Sentences as numbers, end to end; whitespace tokens and empty sentences are left out.

    word_ids, tag_ids, pos_ids: (n,) index into `words`, `labels` (or UNTAGGED) and UPOS.
    offsets: (sentences + 1,) where each sentence starts.
    corpus_ids: (sentences,) index into `weights`, which says what each corpus counts for.
    """

    words: tuple[str, ...]
    labels: tuple[str, ...]
    word_ids: Ints
    tag_ids: Ints
    pos_ids: Ints
    offsets: Ints
    corpus_ids: Ints
    weights: Floats

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def select(self, chosen: Ints) -> "EncodedCorpus":
        """Return the `chosen` sentences, with the words and labels numbered as they are here."""
        lengths = np.diff(self.offsets)[chosen]
        offsets = np.append(0, np.cumsum(lengths))
        tokens = np.repeat(self.offsets[chosen] - offsets[:-1], lengths) + np.arange(offsets[-1])
        columns = self.word_ids[tokens], self.tag_ids[tokens], self.pos_ids[tokens]
        sentences = offsets, self.corpus_ids[chosen]
        return EncodedCorpus(self.words, self.labels, *columns, *sentences, self.weights)

    def token_weights(self) -> Floats:
        """(n,) what each token counts for."""
        return np.repeat(self.weights[self.corpus_ids], np.diff(self.offsets))

    def count(self) -> Counts:
        """Count the sentences."""
        n_tokens = len(self.word_ids)
        # Lay the sentences out with two boundaries between them, and slide a window of three.
        places = np.arange(n_tokens) + 2 * np.repeat(
            np.arange(len(self)) + 1, np.diff(self.offsets)
        )
        padded = np.full((n_tokens + 2 * len(self) + 2, 2), -1)
        padded[places] = np.column_stack([self.word_ids, self.tag_ids])
        is_word = padded[:, 0] >= 0
        firsts = np.flatnonzero(is_word[1:-1] | is_word[2:])
        mapped = (self.pos_ids > 0) & (self.tag_ids >= 0)
        pos = np.column_stack([self.word_ids, self.tag_ids, self.pos_ids])[mapped]
        trigrams = firsts[:, None] + np.arange(3)
        weights = np.repeat(self.weights[self.corpus_ids], np.diff(self.offsets) + 1)
        pos_weights = self.token_weights()[mapped]
        return tidy(Counts(self.words, self.labels, padded, trigrams, weights, pos, pos_weights))


def encode(corpora: Sequence[tuple[Iterable[TaggedSentence], float]]) -> EncodedCorpus:
    """Number the words and tags of `corpora`, each given with its weight."""
    words: list[str] = []
    tags: list[str | None] = []
    pos: list[str | None] = []
    ends, owners = [], []
    sentences = ((owner, each) for owner, (corpus, _) in enumerate(corpora) for each in corpus)
    for number, (owner, sentence) in enumerate(sentences, 1):
        length = len(sentence.words)
        if len(sentence.tags) != length or (sentence.pos and len(sentence.pos) != length):
            raise CorpusError(f"Sentence {number} has {length} words but not as many tags.")
        words += sentence.words
        tags += sentence.tags
        pos += sentence.pos or repeat(None, length)
        ends.append(len(words))
        owners.append(owner)
    vocabulary = tuple(sorted(word for word in set(words) if word.strip()))
    word_ids = _numbers(words, vocabulary)
    kept = word_ids >= 0
    if not kept.all():
        tags = [tag if keep else None for tag, keep in zip(tags, kept.tolist(), strict=True)]
    labels = tuple(sorted(tag for tag in set(tags) if tag))
    pos_ids = np.fromiter(map(_POS_IDS.get, pos, repeat(0)), np.int32, len(pos))
    bounds = np.append(0, np.cumsum(kept))[[0, *ends]]
    corpus_ids = np.array(owners, np.int32)[np.diff(bounds) > 0]
    weights = np.array([weight for _, weight in corpora], np.float64)
    columns = word_ids[kept], _numbers(tags, labels)[kept], pos_ids[kept]
    return EncodedCorpus(vocabulary, labels, *columns, np.unique(bounds), corpus_ids, weights)


def count_sentences(sentences: Iterable[TaggedSentence]) -> Counts:
    """Count `sentences`."""
    return encode([(sentences, 1)]).count()


def check_trainable(counts: Counts) -> None:
    """Refuse counts that no tagger can be made from."""
    if not (counts.units[:, 1] >= 0).any():
        raise CorpusError("The corpus has no tagged word. Training needs at least one.")
    if len(counts.labels) > MAX_TAGS:
        raise CorpusError(
            f"The corpus has {len(counts.labels):,} different tags; the limit is {MAX_TAGS:,}. "
            "Check that its words and tags are not swapped."
        )


def add_counts(parts: Sequence[Counts]) -> Counts:
    """Sum counts whose words and labels may differ."""
    words = tuple(sorted(set(chain.from_iterable(part.words for part in parts))))
    labels = tuple(sorted(set(chain.from_iterable(part.labels for part in parts))))
    word_numbers = {word: number for number, word in enumerate(words)}
    units, trigrams, pos = [], [], []
    n_units = 0
    for part in parts:
        # The last item makes index -1 stay -1.
        word_ids = np.array([*map(word_numbers.__getitem__, part.words), -1])
        tag_ids = np.array([*map(labels.index, part.labels), -1])
        units.append(np.column_stack([word_ids[part.units[:, 0]], tag_ids[part.units[:, 1]]]))
        trigrams.append(part.trigrams + n_units)
        word, tag, upos = part.pos.T
        pos.append(np.column_stack([word_ids[word], tag_ids[tag], upos]))
        n_units += len(part.units)
    weights = np.concatenate([part.weights for part in parts])
    pos_weights = np.concatenate([part.pos_weights for part in parts])
    stacked = np.concatenate(units), np.concatenate(trigrams)
    return tidy(Counts(words, labels, *stacked, weights, np.concatenate(pos), pos_weights))


def tidy(counts: Counts) -> Counts:
    """Merge repeated units, trigrams and POS rows, and put them in order."""
    width = len(counts.labels) + 1
    codes = (counts.units[:, 0].astype(np.int64) + 1) * width + counts.units[:, 1] + 1
    codes, unit_ids = np.unique(np.append(0, codes), return_inverse=True)
    trigrams, weights = sum_rows(list(unit_ids[1:][counts.trigrams.T]), counts.weights)
    pos, pos_weights = sum_rows(list(counts.pos.T), counts.pos_weights)
    return replace(
        counts,
        units=np.column_stack([codes // width - 1, codes % width - 1]).astype(np.int32),
        trigrams=np.column_stack(trigrams).astype(np.int32),
        weights=weights,
        pos=np.column_stack(pos).astype(np.int32),
        pos_weights=pos_weights,
    )


def _numbers(items: Sequence[str | None], inventory: Sequence[str]) -> Ints:
    numbers: dict[str | None, int] = {item: number for number, item in enumerate(inventory)}
    return np.fromiter(map(numbers.get, items, repeat(-1)), np.int32, len(items))
