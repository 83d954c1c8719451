"""Reads and writes spaCy's `.spacy` files; spaCy is imported only when one is met."""

import io
import zlib
from collections.abc import Iterable, Iterator
from typing import Any

from ..._errors import CorpusError
from .._limits import MAX_DOCBIN_SIZE
from .._sentence import Sentence, in_ud_order
from .._source import Source
from .._tag_shapes import UNIVERSAL_POS

_LAYERS = ("ORTH", "TAG", "POS", "LEMMA", "MORPH", "SENT_START")
_ENTITIES, _TREE = ("ENT_IOB", "ENT_TYPE"), ("HEAD", "DEP")
_UNPACKED_AT_ONCE = 1 << 24
# The first byte of a DocBin, which is a small msgpack map.
_MSGPACK_MAPS = range(0x80, 0x90)


def read_docbin(source: Source) -> Iterator[Sentence]:
    """Yield each Doc's sentences, or the whole Doc if it has none; their "lines" count them."""
    number = 0
    for doc in _docs(source):
        has_entities = doc.has_annotation("ENT_IOB")
        for span in doc.sents if doc.has_annotation("SENT_START") else [doc[:]]:
            tokens = [token for token in span if token.text.strip()]
            if not tokens:
                continue
            number += 1
            pos = [token.pos_ or None for token in tokens]
            lemmas = [token.lemma_ or None for token in tokens]
            features = [in_ud_order(token.morph) or None for token in tokens]
            spaces = [
                bool(token.whitespace_) or (token.i + 1 < len(doc) and token.nbor().text.isspace())
                for token in tokens
            ]
            yield Sentence(
                [token.text for token in tokens],
                [token.tag_ or None for token in tokens],
                pos if any(pos) else None,
                text=None if doc.has_unknown_spaces else span.text.strip(),
                spaces=None if doc.has_unknown_spaces else spaces,
                source=source.name,
                line=number,
                lemmas=lemmas if any(lemmas) else None,
                features=features if any(features) else None,
                entities=bio_labels(tokens) if has_entities else None,
            )


def bio_labels(tokens: Iterable[Any]) -> list[str]:
    """An entity that began before the first token, or with whitespace, begins anew."""
    labels: list[str] = []
    for token in tokens:
        goes_on = token.ent_iob_ == "I" and bool(labels) and labels[-1][2:] == token.ent_type_
        labels.append(f"{'I' if goes_on else 'B'}-{token.ent_type_}" if token.ent_type else "O")
    return labels


def _docs(source: Source) -> Iterator[Any]:
    try:
        data = _packed_bytes(source)

        from spacy.tokens import DocBin
        from spacy.vocab import Vocab

        for doc in DocBin().from_bytes(data).get_docs(Vocab()):
            # A hash with no string fails here rather than in the middle of a sentence.
            for token in doc:
                _ = token.tag_, token.pos_, token.lemma_, str(token.morph)
            yield doc
    except CorpusError:
        raise
    except (zlib.error, ValueError, LookupError, TypeError, AttributeError, AssertionError):
        raise CorpusError(f"{source.name}: this is not a .spacy file, or it is damaged.") from None


def _packed_bytes(source: Source) -> bytes:
    """The file, which is refused as soon as it proves too large or not a DocBin."""
    unpacker = zlib.decompressobj()
    packed = io.BytesIO()
    size = 0
    for chunk in source.chunks:
        packed.write(chunk)
        while chunk and not unpacker.eof:
            piece = unpacker.decompress(chunk, _UNPACKED_AT_ONCE)
            if piece and not size and piece[0] not in _MSGPACK_MAPS:
                raise ValueError
            size += len(piece)
            chunk = unpacker.unconsumed_tail
            if max(size, packed.tell()) > MAX_DOCBIN_SIZE:
                limit = f"{MAX_DOCBIN_SIZE:,} bytes"
                raise CorpusError(f"{source.name}: unpacks to over {limit}. Split it.")
        if unpacker.eof:
            if unpacker.unused_data.strip() or next(source.chunks, b"").strip():
                raise CorpusError(
                    f"{source.name}: more data follows the end of this .spacy file. "
                    "Files that were joined must be given one by one."
                )
            break
    return packed.getvalue()


def format_docbin(sentences: Iterable[Sentence]) -> bytes:
    """A whole file, with a Doc for each sentence."""
    from spacy.tokens import Doc, DocBin
    from spacy.vocab import Vocab

    vocab = Vocab()
    docs = None
    for sentence in sentences:
        if docs is None:
            more = _ENTITIES * bool(sentence.entities) + _TREE * bool(sentence.heads)
            docs = DocBin(attrs=[*_LAYERS, *more])
        pos = [tag if tag and tag in UNIVERSAL_POS else "" for tag in sentence.pos or ()]
        heads = [head - 1 if head else place for place, head in enumerate(sentence.heads or ())]
        doc = Doc(
            vocab,
            words=list(sentence.words),
            spaces=list(sentence.spaces) if sentence.spaces else None,
            tags=[tag or "" for tag in sentence.tags],
            pos=pos or None,
            lemmas=[lemma or "" for lemma in sentence.lemmas or ()] or None,
            morphs=[features or "" for features in sentence.features or ()] or None,
            sent_starts=None if heads else [index == 0 for index in range(len(sentence.words))],
            ents=list(sentence.entities or ()) or None,
            heads=heads or None,
            deps=["ROOT" if it == "root" else it for it in sentence.relations or ()] or None,
        )
        docs.add(doc)
    return (DocBin(attrs=_LAYERS) if docs is None else docs).to_bytes()
