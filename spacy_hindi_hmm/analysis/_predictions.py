"""Pairs gold sentences with the tags that a model or another file gives them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from .._errors import CorpusError
from ..corpus._repairs import quote
from ..corpus._sentence import Sentence
from ..model._model import Model
from ..text._spelling import fold


@dataclass(frozen=True, slots=True)
class Prediction:
    """A gold sentence and, for each of its words, what was predicted.

    n_seen: how many tags the word's exact spelling had in training: 0 for an unknown word, more
    than 1 for an ambiguous one. None if the training data is not known.
    """

    gold: Sentence
    tags: Sequence[str | None]
    pos: Sequence[str | None] | None = None
    n_seen: Sequence[int] | None = None

    def scored(self) -> Iterator[tuple[int, str, str | None]]:
        """Yield each tagged word's index, gold tag and prediction. The rest is only context."""
        rows = zip(self.gold.words, self.gold.tags, self.tags, strict=True)
        for index, (word, gold, found) in enumerate(rows):
            if gold and not word.isspace():
                yield index, gold, found


def predict(model: Model, sentences: Sequence[Sentence]) -> list[Prediction]:
    """Tag the gold's own tokens."""
    tags, pos = model.annotate([sentence.words for sentence in sentences])
    return with_training_of(model, list(map(Prediction, sentences, tags, pos)))


def with_training_of(model: Model, predictions: Sequence[Prediction]) -> list[Prediction]:
    """Mark the words that are known or ambiguous to `model`."""
    words, tags = model.counts.units.T
    n_seen = Counter(map(model.counts.words.__getitem__, words[tags >= 0].tolist()))
    return [
        replace(prediction, n_seen=[n_seen.get(word, 0) for word in prediction.gold.words])
        for prediction in predictions
    ]


def align(gold: Sequence[Sentence], tagged: Sequence[Sentence]) -> list[Prediction]:
    """Read predictions from other sentences with the same tokens, wherever those sentences end."""
    theirs = _tokens(tagged)
    predictions = []
    for sentence in gold:
        tags: list[str | None] = [None] * len(sentence.words)
        pos = tags.copy()
        for _, index in _tokens([sentence]):
            word = sentence.words[index]
            other, place = next(theirs, (None, 0))
            if other is None:
                raise CorpusError(
                    f"{sentence.place(index)}: the tokens differ: {quote(word)} comes after the "
                    f"last token of {tagged[-1].source}. Both files must have the same tokens."
                )
            if word != other.words[place] and fold(word) != fold(other.words[place]):
                raise CorpusError(
                    f"{other.place(place)}: the tokens differ: {quote(other.words[place])} here, "
                    f"{quote(word)} in {sentence.place(index)}. Both must have the same tokens."
                )
            tags[index], pos[index] = other.tags[place], other.pos[place] if other.pos else None
        predictions.append(Prediction(sentence, tags, pos))
    for other, place in islice(theirs, 1):
        raise CorpusError(
            f"{other.place(place)}: the tokens differ: {quote(other.words[place])} comes after the "
            f"last token of {gold[-1].source}. Both files must have the same tokens."
        )
    return predictions


def _tokens(sentences: Sequence[Sentence]) -> Iterator[tuple[Sentence, int]]:
    for sentence in sentences:
        for index, word in enumerate(sentence.words):
            if not word.isspace():
                yield sentence, index
