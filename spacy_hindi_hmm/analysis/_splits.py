"""Divides a corpus into sentences to train on and sentences to score."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from .._errors import CorpusError
from ..corpus._sentence import Sentence


@dataclass(frozen=True)
class Split:
    train: Sequence[Sentence]
    held_out: Sequence[Sentence]

    def overlap(self) -> float:
        """The share of the held-out sentences that are trained on too."""
        seen = {tuple(sentence.words) for sentence in self.train}
        return sum(tuple(sentence.words) in seen for sentence in self.held_out) / len(self.held_out)


def k_fold(sentences: Sequence[Sentence], n_folds: int) -> list[Split]:
    """Hold out each of `n_folds` runs of sentences in turn.

    Runs, not scattered sentences, so that a name does not leak from the rest of its article.
    """
    tagged = [number for number, sentence in enumerate(sentences) if any(sentence.tags)]
    if len(tagged) < n_folds:
        raise CorpusError(
            f"{n_folds}-fold cross-validation needs {n_folds} tagged sentences, and the corpus has "
            f"{len(tagged)}. Use fewer --folds, or more sentences."
        )
    cuts = [tagged[fold * len(tagged) // n_folds] for fold in range(1, n_folds)]
    return [
        Split([*sentences[:start], *sentences[end:]], sentences[start:end])
        for start, end in pairwise([0, *cuts, len(sentences)])
    ]
