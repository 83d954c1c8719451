"""`token._.tag_prob` and `token._.tag_alternatives`."""

from typing import TYPE_CHECKING, Any

from spacy.attrs import IDX
from spacy.tokens import Doc, Token

if TYPE_CHECKING:
    from ..model._confidence import Confidence


def register_extensions() -> None:
    for name in ("tag_prob", "tag_alternatives"):
        if not Token.has_extension(name):
            Token.set_extension(name, default=None)


def write_confidence(doc: Doc, weighed: "Confidence", origin: int) -> None:
    """Write under the keys that `token._` uses, so the values follow the Doc wherever it goes.

    `origin` is the place of the Doc's first token in `weighed`.
    """
    user_data: dict[Any, Any] = doc.user_data
    offsets = doc.to_array(IDX).tolist()
    probabilities = weighed.probabilities[origin : origin + len(doc)].tolist()
    for token, (offset, probability) in enumerate(zip(offsets, probabilities, strict=True), origin):
        user_data["._.", "tag_prob", offset, None] = probability
        # A dict, as a Doc that has been bytes gives lists for tuples.
        alternatives = dict(weighed.alternatives.get(token, ()))
        user_data["._.", "tag_alternatives", offset, None] = alternatives
