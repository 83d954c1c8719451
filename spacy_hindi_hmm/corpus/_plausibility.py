"""Refuses what was read from columns or keys if it cannot be a tagged corpus."""

from collections.abc import Iterator
from itertools import chain, pairwise

from .._errors import CorpusError
from ._repairs import quote
from ._sentence import Sentence
from ._source import Source
from ._tag_shapes import are_familiar, most

SAMPLE_WORDS = 2000
# Fewer words than this show nothing. A few nouns in a row are a fair correction, so one tag of a
# known tagset, like a new tag for each word, needs more.
_FEW_WORDS = 4
_MANY_WORDS = 30
_NEARLY_ALL = 0.8


def checked(source: Source, sentences: Iterator[Sentence]) -> Iterator[Sentence]:
    """Pass sentences on, once the first have been found to have words and tags."""
    sample: list[Sentence] = []
    size = 0
    for sentence in sentences:
        sample.append(sentence)
        size += len(sentence.words)
        if not source.has_columns or size >= SAMPLE_WORDS:
            break
    if problem := find_problem(source, sample):
        raise CorpusError(f"{source.name}: {problem}")
    yield from chain(sample, sentences)


def find_problem(source: Source, sample: list[Sentence]) -> str | None:
    """Why a file's first sentences cannot be tagged text, with the option that settles it."""
    pairs = [pair for it in sample for pair in zip(it.words, it.tags, strict=True)]
    words, tags = [word for word, tag in pairs if tag], [tag for _, tag in pairs if tag]
    n_words, n_tags = len(set(words)), len(set(tags))
    if not source.has_columns or n_words < _FEW_WORDS:
        return None
    if not source.choices.word_column and _count_up(words):
        return "the words would be serial numbers. Name the words' column with --word-column."
    if source.choices.tag_column:
        return None
    advice = "Name the tags' column with --tag-column."
    if n_tags == 1 and (n_words >= _MANY_WORDS or not are_familiar(tags)):
        return f"every word would have the one tag {quote(tags[0])}. {advice}"
    if n_tags >= max(_MANY_WORDS, _NEARLY_ALL * n_words) and not are_familiar(tags):
        return f"nearly each word would have a tag of its own, as {quote(tags[0])}. {advice}"
    if _count_up(tags) and n_tags == len(tags) and not source.choices.tag_names:
        return f"the tags would be serial numbers. {advice}"
    return None


def _count_up(cells: list[str]) -> bool:
    numbers = [int(cell) if cell.isdecimal() and len(cell) < 10 else -2 for cell in cells]
    return min(numbers) >= 0 and most(second == first + 1 for first, second in pairwise(numbers))
