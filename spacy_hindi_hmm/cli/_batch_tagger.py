"""Tags batches of text or of words with one pipeline, in memory that does not grow."""

from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
from spacy.attrs import IDX, IS_SPACE, LENGTH, ORTH, POS, SENT_START, TAG
from spacy.tokens import Doc

from ..corpus._sentence import Sentence
from ..pipeline._loading import find_tagger, load

# A batch is one Doc, which is several times as fast as a Doc a line; a blank line parts its lines.
_LINE_BREAK = "\n\n"
# New words are freed once there are this many. Freeing them after every batch would empty the
# tokenizer's cache each time.
_ZONE_STRINGS = 20_000


class BatchTagger:
    """Owns a pipeline; the sentences it returns hold only strings, and so outlive its Docs."""

    def __init__(self, model: Path | None) -> None:
        self._nlp = load(model)
        self._tagger = find_tagger(self._nlp)
        metas = map(self._nlp.get_pipe_meta, self._nlp.pipe_names)
        if not any("token.is_sent_start" in meta.assigns for meta in metas):
            self._nlp.add_pipe("hindi_hmm_sentencizer", first=True)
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


def _read_doc(doc: Doc, text: str, line_starts: np.ndarray) -> list[Sentence]:
    table = doc.to_array([ORTH, TAG, POS, IDX, LENGTH, SENT_START, IS_SPACE])
    is_word = table[:, 6] == 0
    sentence_numbers = np.cumsum(table[:, 5] == 1)[is_word]
    table = table[is_word]
    if not len(table):
        return []
    words, tags, pos = (_strings(doc, table[:, column]) for column in range(3))
    starts = table[:, 3].astype(np.int64)
    ends = starts + table[:, 4].astype(np.int64)
    spaces = np.append(starts[1:] > ends[:-1], True).tolist()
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


def _strings(doc: Doc, ids: np.ndarray) -> list[str]:
    """Looks up each distinct id once."""
    distinct, places = np.unique(ids, return_inverse=True)
    strings = np.array(list(map(doc.vocab.strings.__getitem__, distinct.tolist())), dtype=object)
    return strings[places].tolist()
