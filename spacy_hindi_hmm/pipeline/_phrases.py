"""The noun chunks and the verb groups of a Doc."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import Any

import srsly
from spacy.tokens import Doc, Span, Token

from .._errors import ConfigError
from ..hindi._phrases import CONJUNCT_VERBS, NOUN_PHRASE_WORDS, VERB_GROUP_WORDS
from ..morphology._noun_chunks import Chunker
from ..morphology._noun_pairs import NounPairs, Word
from ..morphology._verb_groups import VerbGrouper
from ..store._folders import NOUN_PAIRS_FILE
from ..text._spelling import fold

_READ: list[int | str] = [
    "ORTH",
    "NORM",
    "SPACY",
    "POS",
    "TAG",
    "LEMMA",
    "MORPH",
    "SENT_START",
    "HEAD",
    "DEP",
]
# spaCy asks for the whole Doc's chunks for each Span. These are the last, and what they came from.
_last_chunks: tuple[bytes, list[tuple[int, int]]] = (b"", [])


def noun_chunks(doclike: Doc | Span) -> Iterator[Any]:
    """Yield each (start, end, label). With a parse, each chunk is a part of the tree."""
    global _last_chunks
    doc, span = doclike.doc, doclike[:]
    source = doc.to_array(_READ)[span.start : span.end].tobytes() + b"%d" % span.start
    known, chunks = _last_chunks
    if source != known:
        chunks = [
            (tokens[first].i, tokens[last - 1].i + 1)
            for tokens, words in sentences_of(span, "Noun chunks")
            for first, last in _chunker().chunks(words)
        ]
        _last_chunks = source, chunks
    add: Any = doc.vocab.strings.add
    label = add("NP")
    return ((start, end, label) for start, end in chunks)


def verb_groups(doclike: Doc | Span) -> Iterator[Span]:
    """Yield each verb with its auxiliaries, its negation and the noun or adjective of a conjunct
    verb, as a Span labelled VP."""
    for tokens, words in sentences_of(doclike[:], "Verb groups"):
        for first, last in _grouper().groups(words):
            yield Span(doclike.doc, tokens[first].i, tokens[last - 1].i + 1, "VP")


def sentences_of(span: Span, wanted: str) -> Iterator[tuple[list[Token], list[Word]]]:
    """Each sentence's tokens but for whitespace, and the same as plain words."""
    doc = span.doc
    if len(doc) and not doc.has_annotation("POS"):
        raise ConfigError(f"{wanted} need parts of speech. Run hindi_hmm_tagger on the Doc.")
    is_parsed = len(doc) and doc.has_annotation("DEP")
    starts = [token.i for token in span[1:] if token.is_sent_start]
    for begin, end in pairwise([span.start, *starts, span.end]):
        tokens = [token for token in doc[begin:end] if not token.is_space]
        places = {token.i: place for place, token in enumerate(tokens)}
        words = [
            Word(
                _spelling(token),
                token.pos_,
                fold(token.lemma_),
                token.morph.to_dict(),
                not token.whitespace_,
                token.tag_,
                places.get(token.head.i, -1) if is_parsed else None,
            )
            for token in tokens
        ]
        yield tokens, words


def _spelling(token: Token) -> str:
    """A romanised word's norm is the word that it spells."""
    return fold(token.norm_ if token.is_ascii else token.text)


@cache
def _chunker() -> Chunker:
    saved = srsly.read_gzip_json(NOUN_PAIRS_FILE)
    return Chunker(NounPairs(saved["traits"], saved["weights"]), **_folded(NOUN_PHRASE_WORDS))


@cache
def _grouper() -> VerbGrouper:
    conjuncts = {fold(stem): words for stem, words in _folded(CONJUNCT_VERBS).items()}
    return VerbGrouper(_chunker().pairs, conjuncts, **_folded(VERB_GROUP_WORDS))


def _folded(lists: dict[str, str]) -> dict[str, frozenset[str]]:
    return {name: frozenset(map(fold, words.split())) for name, words in lists.items()}
