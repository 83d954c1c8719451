"""What our pipelines change in their own Vocab: lexical attributes, and noun chunks."""

from collections.abc import Callable
from functools import partial
from typing import Any

from spacy import attrs
from spacy.lang.hi import Hindi
from spacy.util import registry
from spacy.vocab import Vocab

from ...hindi import _vocabulary
from ...store._morphology_files import bundled_variants
from .._phrases import noun_chunks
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
