"""Scores a whole pipeline from raw text: its tokens, its sentences and the tags on them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, compress, pairwise

from spacy.language import Language
from spacy.scorer import PRFScore
from spacy.tokens import Doc

from ..corpus._sentence import Sentence
from ..hindi._characters import INVISIBLE

# Each chunk's last boundary comes free, so a chunk holds about a thousand sentences.
_CHUNK_CHARACTERS = 100_000
_UNSEEN = re.compile(f"[\\s{INVISIBLE}]+")
_HYPHEN_PARTS = re.compile("[^-]+|-")
# HDTB's annotation marks, which no raw text holds.
_AS_WRITTEN = {"-JOIN": "-", "'1": "'", "'2": "'"}
_NO_SPACE_BEFORE = frozenset("।॥.,;:?!)]}”’%-/…")
_NO_SPACE_AFTER = frozenset("([{“‘₹$£€-/")

# Offsets count visible characters only, so that spacing never moves a span.
_Span = tuple[int, int]
_LabelledSpans = set[tuple[_Span, str | None]]


@dataclass(frozen=True)
class RawScores:
    """Scores by character span, as fractions; None where the gold or the pipeline gives nothing.

    `sentences` and `tokens` count the gold. The `split_token` scores cut both sides at hyphens
    first. `tag_f` and `pos_f` need span and label right, and leave out unlabelled gold tokens.
    """

    sentences: int
    tokens: int
    token_p: float
    token_r: float
    token_f: float
    split_token_p: float
    split_token_r: float
    split_token_f: float
    sentence_p: float | None
    sentence_r: float | None
    sentence_f: float | None
    tag_f: float | None
    pos_f: float | None


@dataclass(frozen=True)
class _Annotation:
    """One side's reading of a chunk: visible tokens, their labels, and where sentences start."""

    words: Sequence[str]
    tags: Sequence[str | None]
    pos: Sequence[str | None]
    starts: Sequence[bool]


def score_raw(nlp: Language, sentences: Iterable[Sentence]) -> RawScores:
    """Run `nlp` on the sentences' text, joined by spaces, and compare it with their annotation."""
    tokens, split_tokens, bounds, tags, pos = (PRFScore() for _ in range(5))
    has_bounds = has_tags = has_pos = False
    for chunk in _chunks(sentences):
        # Not nlp(text), which refuses a sentence longer than nlp.max_length.
        doc = nlp(nlp.tokenizer(" ".join(text for _, text in chunk)))
        found, gold = _read_doc(doc), _read_gold([sentence for sentence, _ in chunk])
        found_spans, gold_spans = _spans(found.words), _spans(gold.words)
        tokens.score_set(set(found_spans), set(gold_spans))
        split_tokens.score_set(_split_spans(found.words), _split_spans(gold.words))
        bounds.score_set(_sentence_spans(found), _sentence_spans(gold))
        tags.score_set(*_labelled_spans(found_spans, found.tags, gold_spans, gold.tags))
        pos.score_set(*_labelled_spans(found_spans, found.pos, gold_spans, gold.pos))
        has_bounds |= doc.has_annotation("SENT_START")
        has_tags |= any(found.tags) and any(gold.tags)
        has_pos |= any(found.pos) and any(gold.pos)
    return RawScores(
        sentences=bounds.tp + bounds.fn,
        tokens=tokens.tp + tokens.fn,
        token_p=tokens.precision,
        token_r=tokens.recall,
        token_f=tokens.fscore,
        split_token_p=split_tokens.precision,
        split_token_r=split_tokens.recall,
        split_token_f=split_tokens.fscore,
        sentence_p=bounds.precision if has_bounds else None,
        sentence_r=bounds.recall if has_bounds else None,
        sentence_f=bounds.fscore if has_bounds else None,
        tag_f=tags.fscore if has_tags else None,
        pos_f=pos.fscore if has_pos else None,
    )


def detokenize(words: Iterable[str]) -> str:
    """Join tokens with the spacing of printed Hindi."""
    parts = []
    open_quotes: set[str] = set()
    is_glued = True
    for word in words:
        is_quote = word in ("'", '"')
        closes = word in open_quotes
        if is_quote:
            open_quotes ^= {word}
        if not (is_glued or closes or _NO_SPACE_BEFORE.issuperset(word)):
            parts.append(" ")
        parts.append(word)
        is_glued = word in _NO_SPACE_AFTER or (is_quote and not closes)
    return "".join(parts)


def _chunks(sentences: Iterable[Sentence]) -> Iterator[list[tuple[Sentence, str]]]:
    chunk = []
    length = 0
    for sentence in sentences:
        words = _written_words(sentence)
        # A file with a space after every word says nothing about its spacing.
        knows_spacing = sentence.spaces is not None and not all(sentence.spaces[:-1])
        text = sentence.running_text() if knows_spacing else sentence.text
        # A text that does not spell the words, as with multiword tokens, has no spans to score.
        if not text or _visible(text) != _visible("".join(words)):
            text = detokenize(words)
        chunk.append((sentence, text))
        length += len(text) + 1
        if length >= _CHUNK_CHARACTERS:
            yield chunk
            chunk, length = [], 0
    if chunk:
        yield chunk


def _written_words(sentence: Sentence) -> list[str]:
    return [_AS_WRITTEN.get(word, word) for word in sentence.words]


def _visible(text: str) -> str:
    return _UNSEEN.sub("", text)


def _read_gold(sentences: Iterable[Sentence]) -> _Annotation:
    return _annotation(
        (word, sentence.tags[index], sentence.pos[index] if sentence.pos else None, index == 0)
        for sentence in sentences
        for index, word in enumerate(_written_words(sentence))
    )


def _read_doc(doc: Doc) -> _Annotation:
    return _annotation((t.text, t.tag_, t.pos_, bool(t.is_sent_start)) for t in doc)


def _annotation(rows: Iterable[tuple[str, str | None, str | None, bool]]) -> _Annotation:
    """Drop the tokens that do not show; a sentence that starts on one starts on the next."""
    words, tags, parts_of_speech, starts = [], [], [], []
    is_pending = True
    for word, tag, pos, is_start in rows:
        is_pending |= is_start
        if visible := _visible(word):
            words.append(visible)
            tags.append(tag)
            parts_of_speech.append(pos)
            starts.append(is_pending)
            is_pending = False
    return _Annotation(words, tags, parts_of_speech, starts)


def _spans(words: Iterable[str]) -> list[_Span]:
    return list(pairwise(accumulate(map(len, words), initial=0)))


def _split_spans(words: Iterable[str]) -> set[_Span]:
    return set(_spans(part for word in words for part in _HYPHEN_PARTS.findall(word)))


def _sentence_spans(annotation: _Annotation) -> set[_Span]:
    offsets = accumulate(map(len, annotation.words), initial=0)
    return set(pairwise(compress(offsets, [*annotation.starts, True])))


def _labelled_spans(
    found_spans: Sequence[_Span],
    found_labels: Sequence[str | None],
    gold_spans: Sequence[_Span],
    gold_labels: Sequence[str | None],
) -> tuple[_LabelledSpans, _LabelledSpans]:
    """Both sides' labelled spans, without the text that the gold leaves unlabelled."""
    gold: _LabelledSpans = {
        (span, label) for span, label in zip(gold_spans, gold_labels, strict=True) if label
    }
    labelled = {offset for span, _ in gold for offset in range(*span)}
    found = {
        (span, label)
        for span, label in zip(found_spans, found_labels, strict=True)
        if not labelled.isdisjoint(range(*span))
    }
    return found, gold
