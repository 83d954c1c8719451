"""Takes the lemmas and features of a corpus's sentences."""

from collections.abc import Iterable

from .._errors import CorpusError
from ..corpus._sentence import Sentence
from ..morphology._morphology import FEATURES
from ._morphology_training import Analysed


def analysed_sentences(sentences: Iterable[Sentence]) -> list[list[Analysed]]:
    """Return the sentences that have a lemma or a feature."""
    return [_analysed(each) for each in sentences if each.lemmas or each.features]


def _analysed(sentence: Sentence) -> list[Analysed]:
    columns = sentence.tags, sentence.pos, sentence.lemmas, sentence.features
    filled = [[it or "" for it in column or [""] * len(sentence.words)] for column in columns]
    for index, bundle in enumerate(filled[-1]):
        if not FEATURES.fullmatch(bundle):
            raise CorpusError(
                f'{sentence.place(index)}: the features "{bundle}" are not Name=Value|Name=Value.'
            )
    return list(map(Analysed, sentence.words, *filled))
