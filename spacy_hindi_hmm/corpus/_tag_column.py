"""Chooses between a file's two kinds of tag, XPOS and UPOS, once for the whole file."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice

from .._errors import CorpusError
from ._formats import Column
from ._sentence import Sentence
from ._tag_shapes import UNIVERSAL_POS, modern_pos

# The choice is made from this many sentences at a time, until some have tags.
_SAMPLE_SENTENCES = 200


def select_tags(sentences: Iterable[Sentence], column: Column) -> Iterator[Sentence]:
    """Take sentences with XPOS in `tags` and UPOS in `pos`; put the chosen kind in `tags`."""
    sentences = iter(sentences)
    while sample := list(islice(sentences, _SAMPLE_SENTENCES)):
        xpos = sum(tag is not None for sentence in sample for tag in sentence.tags)
        upos = sum(tag is not None for sentence in sample for tag in sentence.pos or ())
        if not xpos and not upos:
            yield from sample
            continue
        # A few stray XPOS values do not outweigh a full UPOS column.
        use_upos = column is Column.UPOS or (column is Column.AUTO and 2 * xpos < upos)
        # A format with one kind of tag has nothing to choose from, so that is no error.
        if not (upos if use_upos else xpos) and (upos or sample[0].conllu):
            raise CorpusError(
                f"{sample[0].source}: the {column.upper()} column is empty. Drop --column."
            )
        for sentence in chain(sample, sentences):
            yield _settle(sentence, use_upos and upos > 0)


def _settle(sentence: Sentence, use_upos: bool) -> Sentence:
    if sentence.pos is None and not use_upos:
        return sentence
    modern = list(map(modern_pos, sentence.pos or ()))
    # spaCy refuses any other value for `pos_`, and older CoNLL files have their own coarse tags.
    universal = [tag if tag in UNIVERSAL_POS else "X" if tag == "SPACE" else None for tag in modern]
    sentence = replace(sentence, pos=universal if any(universal) else None)
    if not use_upos:
        return sentence
    return replace(
        sentence,
        tags=modern or [None] * len(sentence.words),
        conllu=sentence.conllu and replace(sentence.conllu, tags_are_upos=True),
    )
