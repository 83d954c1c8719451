"""Tags batches of text or of words with one pipeline, in memory that does not grow."""

import ctypes
import platform
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace
from itertools import groupby, pairwise, repeat
from pathlib import Path
from typing import Any

import numpy as np
from spacy.attrs import IDX, LENGTH, ORTH, POS, SENT_START, TAG
from spacy.language import Language
from spacy.strings import StringStore
from spacy.tokens import Doc

from ..corpus._sentence import Sentence
from ..hindi._tagsets import SPACE_TAG
from ..pipeline._loading import find_tagger, load
from ..pipeline._sentencizer import HindiSentencizer
from ..pipeline._tagger import HindiHmmTagger

_COLUMNS = [ORTH, TAG, POS, IDX, LENGTH, SENT_START]
# New words are freed once there are this many. Freeing them after every batch would empty the
# tokenizer's cache each time.
_ZONE_STRINGS = 20_000
# From glibc's malloc.h, with the sizes in bytes that we set them to.
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3
_MALLOC_SETTINGS = {_M_TRIM_THRESHOLD: 8 << 20, _M_MMAP_THRESHOLD: 1 << 20}


class BatchTagger:
    """Owns a pipeline; the sentences it returns hold only strings, and so outlive its Docs."""

    def __init__(self, model: Language | Path | None) -> None:
        _return_freed_memory()
        self._nlp = model if isinstance(model, Language) else load(model)
        self._tagger = find_tagger(self._nlp)
        metas = map(self._nlp.get_pipe_meta, self._nlp.pipe_names)
        if not any("token.is_sent_start" in meta.assigns for meta in metas):
            self._nlp.add_pipe("hindi_hmm_sentencizer", first=True)
        ours = (HindiSentencizer, HindiHmmTagger)
        if all(isinstance(component, ours) for _, component in self._nlp.pipeline):
            # Ours read only a word's text. Stems and shapes would take half of the time.
            self._nlp.vocab.lex_attr_getters = {}  # type: ignore[attr-defined]
        # IS_ALPHA has the id 1, which spaCy's hash table takes for a deleted key. Its lexeme would
        # be freed with a memory zone and still be found, so it is made before any zone opens.
        _ = self._nlp.vocab["IS_ALPHA"]
        self._zone = ExitStack()
        self._zone_limit = -1

    def tag_sentences(self, sentences: Sequence[Sentence]) -> list[Sentence]:
        """The same sentences with new tags; a model that knows no UPOS leaves theirs alone."""
        tags, pos = self._tagger.model.annotate([sentence.words for sentence in sentences])
        return [
            replace(sentence, tags=its_tags, pos=its_pos if any(its_pos) else None)
            for sentence, its_tags, its_pos in zip(sentences, tags, pos, strict=True)
        ]

    def tag_lines(self, lines: Sequence[str], ids: Sequence[str | None] = ()) -> list[Sentence]:
        """The sentences of lines that have no space at either end.

        Each line is a Doc of its own: a Doc's sentences share evidence, so lines that were joined
        would get tags that depend on how they were batched. If the lines have `ids`, the
        sentences of `a` are `a-1`, `a-2` and so on.
        """
        self._renew_zone()
        self._nlp.max_length = max(self._nlp.max_length, *map(len, lines))
        return _read_docs(list(self._nlp.pipe(lines)), lines, ids, self._nlp.vocab.strings)

    def _renew_zone(self) -> None:
        strings = self._nlp.vocab.strings
        if len(strings) > self._zone_limit:
            self._zone.close()
            self._zone.enter_context(self._nlp.memory_zone())
            self._zone_limit = len(strings) + _ZONE_STRINGS


def _return_freed_memory() -> None:
    """Left to itself, glibc keeps the big arrays of each cache that the tagger throws away."""
    if platform.libc_ver()[0] == "glibc":
        for setting, size in _MALLOC_SETTINGS.items():
            ctypes.CDLL(None).mallopt(setting, size)


def _read_docs(
    docs: Sequence[Doc], lines: Sequence[str], ids: Sequence[str | None], store: StringStore
) -> list[Sentence]:
    columns = np.concatenate([doc.to_array(_COLUMNS) for doc in docs]).T
    words, tags, pos = (_strings(store, column) for column in columns[:3])
    # The tagger counts a stray invisible character, such as a zero-width space, as a space.
    is_word = (tags != SPACE_TAG) & ~np.fromiter(map(str.isspace, words), bool, len(words))
    if not is_word.any():
        return []
    words, tags, pos = (strings[is_word].tolist() for strings in (words, tags, pos))
    line_numbers = np.repeat(np.arange(len(docs)), list(map(len, docs)))[is_word]
    text = "\n".join(lines)
    starts, lengths = columns[3:5, is_word].astype(np.int64)
    starts += np.cumsum([0, *(len(line) + 1 for line in lines)])[line_numbers]
    ends = starts + lengths
    spaces = np.append(starts[1:] > ends[:-1], True).tolist()
    sentence_numbers = np.cumsum(columns[5] == 1)[is_word]
    cuts = np.flatnonzero(np.diff(sentence_numbers) | np.diff(line_numbers)) + 1
    bounds = [0, *cuts.tolist(), len(words)]
    names = _numbered(ids[n] for n in line_numbers[bounds[:-1]]) if ids else repeat(None)
    return [
        Sentence(
            words[first:last],
            tags[first:last],
            pos[first:last],
            text=text[starts[first] : ends[last - 1]],
            spaces=spaces[first:last],
            id=name,
        )
        for (first, last), name in zip(pairwise(bounds), names, strict=False)
    ]


def _numbered(ids: Iterable[str | None]) -> Iterator[str | None]:
    for name, same in groupby(ids):
        yield from (name and f"{name}-{number}" for number, _ in enumerate(same, 1))


def _strings(store: StringStore, ids: np.ndarray) -> Any:
    """An array of the ids' strings; each distinct id is looked up once."""
    distinct, places = np.unique(ids, return_inverse=True)
    return np.array(list(map(store.__getitem__, distinct.tolist())), object)[places]
