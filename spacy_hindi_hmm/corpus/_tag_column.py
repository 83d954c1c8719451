"""Chooses between a file's two kinds of tag, XPOS and UPOS, once for the whole file."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from .._errors import CorpusError
from ._formats import Column
from ._sentence import Sentence

# Universal Dependencies v1 names, and today's.
_RENAMED_POS = {"CONJ": "CCONJ"}
# The choice is made from this many sentences at a time, until some have tags.
_SAMPLE_SENTENCES = 200


def select_tags(sentences: Iterable[Sentence], column: Column) -> Iterator[Sentence]:
    """Take sentences with XPOS in `tags` and UPOS in `pos`; put the chosen kind in `tags`."""
    sentences = map(_with_modern_pos, sentences)
    while sample := list(islice(sentences, _SAMPLE_SENTENCES)):
        xpos = sum(tag is not None for sentence in sample for tag in sentence.tags)
        upos = sum(tag is not None for sentence in sample for tag in sentence.pos or ())
        if not xpos and not upos:
            yield from sample
            continue
        # A few stray XPOS values do not outweigh a full UPOS column.
        use_upos = column is Column.UPOS or (column is Column.AUTO and 2 * xpos < upos)
        if not (upos if use_upos else xpos) and (upos or sample[0].conllu):
            raise CorpusError(
                f"{sample[0].source}: the {column.upper()} column is empty. Drop --column."
            )
        # A format with one kind of tag has nothing to choose from.
        for part in (sample, sentences):
            yield from map(_with_pos_as_tags, part) if use_upos and upos else part


def _with_modern_pos(sentence: Sentence) -> Sentence:
    if sentence.pos is None or _RENAMED_POS.keys().isdisjoint(sentence.pos):
        return sentence
    return replace(sentence, pos=[tag and _RENAMED_POS.get(tag, tag) for tag in sentence.pos])


def _with_pos_as_tags(sentence: Sentence) -> Sentence:
    return replace(
        sentence,
        tags=sentence.pos or [None] * len(sentence.words),
        conllu=sentence.conllu and replace(sentence.conllu, tags_are_upos=True),
    )
