"""What our pipelines change in their own Vocab: lexical attributes, and noun chunks."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import pairwise
from typing import Any

from spacy import attrs
from spacy.lang.hi import Hindi
from spacy.tokens import Doc, Span
from spacy.util import registry
from spacy.vocab import Vocab

from ..._errors import ConfigError
from ...hindi import _vocabulary
from ...hindi._noun_phrases import NOUN_PHRASE_WORDS
from ...morphology._noun_chunks import Chunker, Word
from ...store._morphology_files import bundled_variants
from ...text._spelling import fold
from . import _getters as getters

# Folding finds the other spellings of these words.
STOP_WORDS = (
    frozenset(Hindi.Defaults.stop_words)
    .union(_vocabulary.STOP_WORDS.split())
    .difference(_vocabulary.NOT_STOP_WORDS.split())
)
_GETTERS: dict[str, Callable[[str], Any]] = {
    "LANG": getters.language,
    "IS_ASCII": str.isascii,
    "IS_DIGIT": str.isdigit,
    "IS_LOWER": str.islower,
    "IS_SPACE": str.isspace,
    "IS_TITLE": str.istitle,
    "IS_UPPER": str.isupper,
    **{
        name.upper(): getattr(getters, name)
        for name in (
            *("lower", "norm", "prefix", "suffix", "shape", "is_alpha", "like_num", "like_email"),
            *("like_url", "is_punct", "is_currency", "is_bracket", "is_quote", "is_left_punct"),
            "is_right_punct",
        )
    },
}


@registry.vectors("hindi_hmm.Vocab.v1")
def create_vocab_hook() -> Callable[[Vocab], Any]:
    """Prepare a new Vocab for Hindi, and give it spaCy's usual empty vectors.

    `[nlp.vectors]` is the one function that spaCy calls only on a Vocab that it has just made. An
    `after_creation` callback would also change the Vocab of a pipeline that sources from ours.
    """

    def prepare(vocab: Vocab) -> Any:
        listed = Hindi.Defaults.stop_words
        table: Any = vocab.lex_attr_getters  # type: ignore[attr-defined]
        table.update({attrs.IDS[name]: getter for name, getter in _GETTERS.items()})
        table[attrs.IS_STOP] = partial(getters.is_stop, listed, frozenset(listed))
        vocab.get_noun_chunks = noun_chunks
        return registry.vectors.get("spacy.Vectors.v1")()(vocab)

    return prepare


@registry.vectors("hindi_hmm.Vocab.v2")
def create_standard_vocab_hook() -> Callable[[Vocab], Any]:
    """As v1, but a variant has the norm of its standard spelling. A parser that learnt from the
    norms of v1 needs them still."""

    def prepare(vocab: Vocab) -> Any:
        vectors = create_vocab_hook()(vocab)
        table: Any = vocab.lex_attr_getters  # type: ignore[attr-defined]
        table[attrs.NORM] = partial(getters.standard_norm, bundled_variants)
        return vectors

    return prepare


def noun_chunks(doclike: Doc | Span) -> Iterator[Any]:
    """Yield each (start, end, label). It reads no parse, so a parser changes nothing."""
    doc, span = doclike.doc, doclike[:]
    if len(doc) and not doc.has_annotation("POS"):
        raise ConfigError("Noun chunks need parts of speech. Run hindi_hmm_tagger on the Doc.")
    add: Any = doc.vocab.strings.add
    label = add("NP")
    starts = [token.i for token in span[1:] if token.is_sent_start]
    for begin, end in pairwise([span.start, *starts, span.end]):
        words = [
            Word(
                fold(token.text),
                token.pos_,
                fold(token.lemma_),
                token.morph.to_dict(),
                not token.whitespace_,
            )
            for token in doc[begin:end]
        ]
        for first, last in _chunker().chunks(words):
            yield begin + first, begin + last, label


@cache
def _chunker() -> Chunker:
    return Chunker(
        **{name: frozenset(map(fold, words.split())) for name, words in NOUN_PHRASE_WORDS.items()}
    )
