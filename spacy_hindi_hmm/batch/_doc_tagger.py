"""Tags batches with any spaCy pipeline that has our tagger, in memory that does not grow."""

from collections.abc import Sequence
from contextlib import ExitStack
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
from spacy.attrs import IDX, LEMMA, LENGTH, MORPH, ORTH, POS, SENT_START, TAG
from spacy.language import Language
from spacy.strings import StringStore
from spacy.tokens import Doc

from ..corpus._sentence import Sentence
from ..hindi._tagsets import SPACE_TAG
from ..pipeline._loading import find_morphologizer, find_tagger, load
from ..pipeline._tokenizer import HindiTokenizer
from ._direct_tagger import DirectTagger, filled, is_ours, sentence_ids

_COLUMNS = [ORTH, TAG, POS, IDX, LENGTH, SENT_START, LEMMA, MORPH]
# New words are freed once there are this many. Freeing them after every batch would empty the
# tokenizer's cache each time.
_ZONE_STRINGS = 20_000


class DocTagger:
    """Owns a pipeline; the sentences it returns hold only strings, and so outlive its Docs."""

    def __init__(self, model: Language | Path | None) -> None:
        self._nlp = model if isinstance(model, Language) else load(model)
        self._tagger = find_tagger(self._nlp)
        metas = map(self._nlp.get_pipe_meta, self._nlp.pipe_names)
        if not any("token.is_sent_start" in meta.assigns for meta in metas):
            self._nlp.add_pipe("hindi_hmm_sentencizer", first=True)
        # The caller judges the script of the whole input.
        self._tagger._warnings.of_script = False
        tokenizer, analyser = self._nlp.tokenizer, find_morphologizer(self._nlp)
        cases = tokenizer.special_cases if isinstance(tokenizer, HindiTokenizer) else None
        model = self._tagger.model
        self._direct = DirectTagger(model, cases, lambda: analyser and analyser.analysis(model))
        factories = [self._nlp.get_pipe_meta(name).factory for name in self._nlp.pipe_names]
        self._needs_docs = cases is None or not is_ours(factories)
        # IS_ALPHA has the id 1, which spaCy's hash table takes for a deleted key. Its lexeme would
        # be freed with a memory zone and still be found, so it is made before any zone opens.
        _ = self._nlp.vocab["IS_ALPHA"]
        self._zone = ExitStack()
        self._zone_limit = -1

    def fastest(self) -> "DocTagger | DirectTagger":
        """Return a tagger that gives the same results, with no Doc if that can be."""
        return self if self._needs_docs else self._direct

    def tag_sentences(self, sentences: Sequence[Sentence], with_morphology: bool) -> list[Sentence]:
        """The same sentences with new tags."""
        self._renew_zone()
        docs = self._pipe([self._doc(each.words) for each in sentences], with_morphology)
        return [
            filled(sentence, *_annotations(doc))
            for sentence, doc in zip(sentences, docs, strict=True)
        ]

    def _doc(self, words: Sequence[str]) -> Doc:
        starts: list[bool | int | None] = [index == 0 for index in range(len(words))]
        return Doc(self._nlp.vocab, words=list(words), sent_starts=starts)

    def _pipe(self, texts: Sequence[str | Doc], with_morphology: bool) -> list[Doc]:
        analyser = None if with_morphology else find_morphologizer(self._nlp)
        is_last = analyser is self._nlp.pipeline[-1][1]
        return list(self._nlp.pipe(texts, disable=self._nlp.pipe_names[-1:] * is_last))

    def tag_lines(
        self, lines: Sequence[str], ids: Sequence[str | None] = (), with_morphology: bool = False
    ) -> list[Sentence]:
        """The sentences of lines that have no space at either end.

        Each line is a Doc of its own: a Doc's sentences share evidence, so lines that were joined
        would get tags that depend on how they were batched.
        """
        self._renew_zone()
        self._nlp.max_length = max(self._nlp.max_length, *map(len, lines))
        return _read_docs(self._pipe(lines, with_morphology), lines, ids, self._nlp.vocab.strings)

    def _renew_zone(self) -> None:
        strings = self._nlp.vocab.strings
        if len(strings) > self._zone_limit:
            self._zone.close()
            self._zone.enter_context(self._nlp.memory_zone())
            self._zone_limit = len(strings) + _ZONE_STRINGS


def _annotations(doc: Doc) -> list[list[str]]:
    """The tags and the POS; then the lemmas and the features, if it has any."""
    columns = [[token.tag_ for token in doc], [token.pos_ for token in doc]]
    if doc.has_annotation("LEMMA") or doc.has_annotation("MORPH"):
        columns += [[token.lemma_ for token in doc], [str(token.morph) for token in doc]]
    return columns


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
    names = sentence_ids(ids[n] if ids else None for n in line_numbers[bounds[:-1]])
    lemmas: list[str]
    features: list[str]
    lemmas, features = (
        _strings(store, column)[is_word].tolist() if column.any() else [] for column in columns[6:]
    )
    features = ["" if each == "_" else each for each in features]
    return [
        Sentence(
            words[first:last],
            tags[first:last],
            pos[first:last],
            text=text[starts[first] : ends[last - 1]],
            spaces=spaces[first:last],
            id=name,
            lemmas=lemmas[first:last] or None,
            features=features[first:last] or None,
        )
        for (first, last), name in zip(pairwise(bounds), names, strict=False)
    ]


def _strings(store: StringStore, ids: np.ndarray) -> Any:
    """An array of the ids' strings; each distinct id is looked up once."""
    distinct, places = np.unique(ids, return_inverse=True)
    return np.array(list(map(store.__getitem__, distinct.tolist())), object)[places]
