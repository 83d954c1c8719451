"""Tags batches of text or of words with one pipeline, in memory that does not grow."""

import ctypes
import platform
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
from spacy.attrs import IDX, LENGTH, ORTH, POS, SENT_START, TAG
from spacy.tokens import Doc

from ..corpus._sentence import Sentence
from ..hindi._tagsets import SPACE_TAG
from ..pipeline._loading import find_tagger, load
from ..pipeline._sentencizer import HindiSentencizer
from ..pipeline._tagger import HindiHmmTagger

# A batch is one Doc, which is several times as fast as a Doc a line; a blank line parts its lines.
_LINE_BREAK = "\n\n"
# New words are freed once there are this many. Freeing them after every batch would empty the
# tokenizer's cache each time.
_ZONE_STRINGS = 20_000
# From glibc's malloc.h, with the sizes in bytes that we set them to.
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3
_MALLOC_SETTINGS = {_M_TRIM_THRESHOLD: 8 << 20, _M_MMAP_THRESHOLD: 1 << 20}


class BatchTagger:
    """Owns a pipeline; the sentences it returns hold only strings, and so outlive its Docs."""

    def __init__(self, model: Path | None) -> None:
        _return_freed_memory()
        self._nlp = load(model)
        self._tagger = find_tagger(self._nlp)
        metas = map(self._nlp.get_pipe_meta, self._nlp.pipe_names)
        if not any("token.is_sent_start" in meta.assigns for meta in metas):
            self._nlp.add_pipe("hindi_hmm_sentencizer", first=True)
        ours = (HindiSentencizer, HindiHmmTagger)
        if all(isinstance(component, ours) for _, component in self._nlp.pipeline):
            # Ours read only a word's text. Stems and shapes would take half of the time.
            self._nlp.vocab.lex_attr_getters = {}  # type: ignore[attr-defined]
        self._zone = ExitStack()
        self._zone_limit = -1

    def tag_sentences(self, sentences: Sequence[Sentence]) -> list[Sentence]:
        """The same sentences with new tags; a model that knows no UPOS leaves theirs alone."""
        tags, pos = self._tagger.model.annotate([sentence.words for sentence in sentences])
        return [
            replace(sentence, tags=its_tags, pos=its_pos if any(its_pos) else None)
            for sentence, its_tags, its_pos in zip(sentences, tags, pos, strict=True)
        ]

    def tag_lines(self, lines: Sequence[str]) -> list[Sentence]:
        """The sentences of lines that have no space at either end; none runs over two lines."""
        self._renew_zone()
        text = _LINE_BREAK.join(lines)
        self._nlp.max_length = max(self._nlp.max_length, len(text))
        doc = self._nlp.make_doc(text)
        line_starts = np.cumsum([0, *(len(line) + len(_LINE_BREAK) for line in lines)])
        starts_line = np.isin(doc.to_array(IDX).astype(np.int64), line_starts)
        doc.from_array([SENT_START], starts_line.astype(np.uint64))  # type: ignore[arg-type]
        return _read_doc(self._nlp(doc), text, line_starts)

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


def _read_doc(doc: Doc, text: str, line_starts: np.ndarray) -> list[Sentence]:
    columns = doc.to_array([ORTH, TAG, POS, IDX, LENGTH, SENT_START]).T
    words, tags, pos = (_strings(doc, ids) for ids in columns[:3])
    # The tagger counts a stray invisible character, such as a zero-width space, as a space.
    is_word = (tags != SPACE_TAG) & ~np.fromiter(map(str.isspace, words), bool, len(words))
    if not is_word.any():
        return []
    words, tags, pos = (strings[is_word].tolist() for strings in (words, tags, pos))
    starts, lengths = columns[3:5, is_word].astype(np.int64)
    ends = starts + lengths
    spaces = np.append(starts[1:] > ends[:-1], True).tolist()
    sentence_numbers = np.cumsum(columns[5] == 1)[is_word]
    # A component may have overwritten the boundaries at the starts of lines.
    line_numbers = np.searchsorted(line_starts, starts, side="right")
    cuts = np.flatnonzero(np.diff(sentence_numbers) | np.diff(line_numbers)) + 1
    return [
        Sentence(
            words[first:last],
            tags[first:last],
            pos[first:last],
            text=text[starts[first] : ends[last - 1]],
            spaces=spaces[first:last],
        )
        for first, last in pairwise([0, *cuts.tolist(), len(words)])
    ]


def _strings(doc: Doc, ids: np.ndarray) -> Any:
    """An array of the ids' strings; each distinct id is looked up once."""
    distinct, places = np.unique(ids, return_inverse=True)
    return np.array(list(map(doc.vocab.strings.__getitem__, distinct.tolist())), object)[places]
