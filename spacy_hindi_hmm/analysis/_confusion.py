"""Which tags are taken for which: the matrix, scores by tag and the most frequent errors."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from spacy.scorer import PRFScore

from ..corpus._sentence import Sentence
from ._predictions import Prediction

# What a file of predictions is said to give a word that it leaves untagged.
NO_TAG = "(no tag)"
_EXAMPLES = 3
_CONTEXT_WORDS = 3


@dataclass(frozen=True)
class TagScore:
    """`count` is the tag's in the gold. A score with nothing to divide by is 0."""

    precision: float
    recall: float
    f1: float
    count: int


@dataclass(frozen=True)
class Example:
    """A word that got the wrong tag `count` times, and the first place where it did."""

    word: str
    count: int
    before: str
    after: str
    place: str


@dataclass(frozen=True)
class FrequentError:
    gold: str
    predicted: str
    count: int
    examples: list[Example]


class Confusion:
    """counts: tokens by gold and predicted tag.  tags: all of them, the gold's commonest first."""

    def __init__(self, predictions: Iterable[Prediction]) -> None:
        self.counts: Counter[tuple[str, str]] = Counter()
        self._words: defaultdict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        self._firsts: dict[tuple[tuple[str, str], str], tuple[Sentence, int]] = {}
        for prediction in predictions:
            for index, gold, found in prediction.scored():
                pair = gold, found or NO_TAG
                self.counts[pair] += 1
                if gold != found:
                    word = prediction.gold.words[index]
                    self._words[pair][word] += 1
                    self._firsts.setdefault((pair, word), (prediction.gold, index))
        self.in_gold: Counter[str] = Counter()
        self._predicted: Counter[str] = Counter()
        for (gold, found), count in self.counts.items():
            self.in_gold[gold] += count
            self._predicted[found] += count
        self.tags = sorted(
            self.in_gold | self._predicted, key=lambda tag: (-self.in_gold[tag], tag)
        )

    def by_tag(self) -> dict[str, TagScore]:
        scores = {}
        for tag in self.tags:
            if tag != NO_TAG:
                hits, count = self.counts[tag, tag], self.in_gold[tag]
                score = PRFScore(tp=hits, fp=self._predicted[tag] - hits, fn=count - hits)
                scores[tag] = TagScore(score.precision, score.recall, score.fscore, count)
        return scores

    def matrix(self) -> dict[str, dict[str, int]]:
        """For each gold tag, the tags it was given and how often; zeros are left out."""
        rows: dict[str, dict[str, int]] = {tag: {} for tag in self.tags if self.in_gold[tag]}
        for (gold, found), count in self.counts.most_common():
            rows[gold][found] = count
        return rows

    def errors(self, limit: int) -> list[FrequentError]:
        """The most frequent pairs of tags, each with the words it befell most."""
        pairs = sorted(self._words, key=lambda pair: (-self.counts[pair], pair))[:limit]
        return [FrequentError(*pair, self.counts[pair], self._examples(pair)) for pair in pairs]

    def _examples(self, pair: tuple[str, str]) -> list[Example]:
        examples = []
        for word, count in self._words[pair].most_common(_EXAMPLES):
            sentence, index = self._firsts[pair, word]
            before = " ".join(sentence.words[max(0, index - _CONTEXT_WORDS) : index])
            after = " ".join(sentence.words[index + 1 : index + 1 + _CONTEXT_WORDS])
            examples.append(Example(word, count, before, after, sentence.place(index)))
        return examples
