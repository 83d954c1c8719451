"""Tags batches with any spaCy pipeline that has our tagger, in memory that does not grow."""

from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc, Token

from ..corpus._sentence import Sentence, in_ud_order
from ..corpus._tag_shapes import UNIVERSAL_POS, most
from ..corpus.formats._docbin import bio_labels
from ..hindi._bis import iiit_of_bis
from ..hindi._tagsets import SPACE_TAG, usual_pos
from ..pipeline._correcting import doc_of
from ..pipeline._loading import find_morphologizer, find_tagger, load
from ..pipeline._tokenizer import HindiTokenizer
from ._direct_tagger import DirectTagger, filled, is_ours, origins_of
from ._tag_input import InputBatch

# New words are freed once there are this many. Freeing them after every batch would empty the
# tokenizer's cache each time.
_ZONE_STRINGS = 20_000


class DocTagger:
    """Owns a pipeline; the sentences it returns hold only strings, and so outlive its Docs.

    With `keeps_tags`, a sentence keeps all that it has, and gets only what it lacks.
    """

    def __init__(self, model: Language | Path | None, keeps_tags: bool = False) -> None:
        self._nlp = model if isinstance(model, Language) else load(model)
        self._tagger, self._keeps_tags = find_tagger(self._nlp), keeps_tags
        self._tagset = self._tagger.tagset
        metas = list(map(self._nlp.get_pipe_meta, self._nlp.pipe_names))
        if not any("token.is_sent_start" in meta.assigns for meta in metas):
            self._nlp.add_pipe("hindi_hmm_sentencizer", first=True)
        self._has_morphology = any("token.lemma" in meta.assigns for meta in metas)
        # The caller judges the script of the whole input.
        self._tagger._warnings.of_script = False
        # IS_ALPHA has the id 1, which spaCy's hash table takes for a deleted key. Its lexeme would
        # be freed with a memory zone and still be found, so it is made before any zone opens.
        _ = self._nlp.vocab["IS_ALPHA"]
        self._zone = ExitStack()
        self._zone_limit = -1

    def fastest(self) -> "DocTagger | DirectTagger":
        """Return a tagger that gives the same results, with no Doc if that can be."""
        tokenizer, analyser = self._nlp.tokenizer, find_morphologizer(self._nlp)
        factories = [self._nlp.get_pipe_meta(name).factory for name in self._nlp.pipe_names]
        if (
            not (isinstance(tokenizer, HindiTokenizer) and is_ours(factories))
            or self._tagger._in_bis
        ):
            return self
        model, cases = self._tagger.model, tokenizer.special_cases
        return DirectTagger(model, cases, lambda: analyser.analysis(model) if analyser else None)

    def tag_sentences(self, sentences: Sequence[Sentence], with_morphology: bool) -> list[Sentence]:
        """The same sentences with new tags."""
        self._renew_zone()
        if self._keeps_tags and not self._tagset:
            tags = [tag for sentence in sentences for tag in sentence.tags if tag]
            self._tagger.tagset = "bis" if tags and most(map(iiit_of_bis, tags), 0.3) else None
        docs = self._pipe(list(map(self._doc_of, sentences)), with_morphology)
        results = []
        for sentence, doc in zip(sentences, docs, strict=True):
            ours = self._sentence(list(doc), with_morphology)
            if self._keeps_tags:
                tagged = _completed(sentence, ours)
            else:
                tagged = filled(sentence, ours.tags, ours.pos or (), ours.lemmas, ours.features)
            layers: dict[str, Any] = {"heads": ours.heads, "relations": ours.relations}
            results.append(replace(tagged, entities=ours.entities or sentence.entities, **layers))
        return results

    def tag_lines(self, batch: InputBatch, with_morphology: bool = False) -> list[Sentence]:
        """The sentences of lines that have no space at either end.

        Each line is a Doc of its own: a Doc's sentences share evidence, so lines that were joined
        would get tags that depend on how they were batched.
        """
        self._renew_zone()
        self._nlp.max_length = max(self._nlp.max_length, *map(len, batch.lines))
        sentences, lines = [], []
        for number, doc in enumerate(self._pipe(batch.lines, with_morphology)):
            # The tagger counts a stray invisible character, such as a zero-width space, as a space.
            words = [it for it in doc if it.tag_ != SPACE_TAG and not it.is_space]
            ends = {word.i: word.idx + len(word) for word in words}
            spaces = {it.i: ends[it.i] < after.idx for it, after in pairwise(words)}
            for span in doc.sents:
                if tokens := [token for token in span if token.i in ends]:
                    text = batch.lines[number][tokens[0].idx : ends[tokens[-1].i]]
                    gaps = [spaces.get(token.i, True) for token in tokens]
                    ours = self._sentence(tokens, with_morphology)
                    sentences.append(replace(ours, text=text, spaces=gaps))
                    lines.append(number)
        origins = origins_of(batch, lines)
        return [replace(each, **origin) for each, origin in zip(sentences, origins, strict=True)]

    def _doc_of(self, sentence: Sentence) -> Doc:
        return doc_of(self._nlp, sentence, self._keeps_tags)

    def _pipe(self, texts: Sequence[str | Doc], with_morphology: bool) -> list[Doc]:
        analyser = None if with_morphology else find_morphologizer(self._nlp)
        is_last = analyser is self._nlp.pipeline[-1][1]
        return list(self._nlp.pipe(texts, disable=self._nlp.pipe_names[-1:] * is_last))

    def _sentence(self, tokens: list[Token], with_morphology: bool) -> Sentence:
        has_morphology = with_morphology and self._has_morphology
        has_entities = any(token.ent_iob for token in tokens)
        heads, relations = _tree(tokens) if any(token.dep for token in tokens) else (None, None)
        return Sentence(
            [token.text for token in tokens],
            [token.tag_ for token in tokens],
            [token.pos_ for token in tokens],
            lemmas=[token.lemma_ for token in tokens] if has_morphology else None,
            features=[in_ud_order(token.morph) for token in tokens] if has_morphology else None,
            entities=bio_labels(tokens) if has_entities else None,
            heads=heads,
            relations=relations,
        )

    def _renew_zone(self) -> None:
        strings = self._nlp.vocab.strings
        if len(strings) > self._zone_limit:
            self._zone.close()
            self._zone.enter_context(self._nlp.memory_zone())
            self._zone_limit = len(strings) + _ZONE_STRINGS


def _tree(tokens: list[Token]) -> tuple[list[int], list[str]]:
    """Return heads from 1 and relations, with one root. Whitespace hands its dependents up."""
    numbers = {token.i: number for number, token in enumerate(tokens, 1)}
    heads = [
        next((numbers[it.i] for it in each.ancestors if it.i in numbers), 0) for each in tokens
    ]
    relations = [token.dep_ if token.dep_ not in ("", "ROOT") else "dep" for token in tokens]
    root = heads.index(0)
    heads = [head or root + 1 for head in heads]
    heads[root], relations[root] = 0, "root"
    return heads, relations


def _completed(sentence: Sentence, ours: Sentence) -> Sentence:
    """Fill in only what `sentence` lacks. A tag that the model does not have gives its own POS."""

    def merged(own: Sequence[str | None] | None, others: Sequence[str | None] | None) -> Any:
        return (
            [a or b for a, b in zip(own, others, strict=True)] if own and others else own or others
        )

    usual = [pos if (pos := usual_pos(tag or "")) in UNIVERSAL_POS else "" for tag in ours.tags]
    return replace(
        sentence,
        tags=merged(sentence.tags, ours.tags),
        pos=merged(sentence.pos, merged(ours.pos, usual)),
        lemmas=merged(sentence.lemmas, ours.lemmas),
        features=merged(sentence.features, ours.features),
    )
