"""The tokenizer: cuts Hindi text into a Doc."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

from spacy.attrs import NORM, ORTH
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab

from .._errors import ConfigError
from ..store._special_cases import (
    Cases,
    are_strings,
    cases_from_bytes,
    cases_to_bytes,
    is_special_case,
)
from ._doc_words import WordCutter
from .texts._text_worker import surrogate_error

_ATTRIBUTE_NAMES = {ORTH: "ORTH", "orth": "ORTH", NORM: "NORM", "norm": "NORM"}


class HindiTokenizer:
    """Cuts text as the Hindi Dependency Treebank does; `doc.text` is always the input."""

    def __init__(
        self, vocab: Vocab, rules: Cases | None = None, norms: Cases | None = None
    ) -> None:
        self.vocab = vocab
        self._set_cases(dict(rules or {}), dict(norms or {}))

    def __call__(self, text: str) -> Doc:
        try:
            return self._tokenize(text)
        except KeyError:
            # A memory zone has ended, and has freed strings that the cutter takes to be there.
            self._cutter.forget()
            return self._tokenize(text)

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        return map(self, texts)

    def add_special_case(self, string: str, substrings: Iterable[dict[int | str, str]]) -> None:
        """Always cut `string` into these tokens, each `{"ORTH": text}` and maybe with a NORM."""
        tokens, norms = [], []
        for attributes in substrings:
            named = {_ATTRIBUTE_NAMES.get(key, key): value for key, value in attributes.items()}
            if named.keys() - {"NORM"} != {"ORTH"} or not are_strings(named.values()):
                raise ConfigError(
                    f'A token of the special case "{string}" must set ORTH, and may set NORM, '
                    "each to a string."
                )
            tokens.append(named["ORTH"])
            norms.append(named.get("NORM", ""))
        if not is_special_case(string, tokens):
            raise ConfigError(
                f'The tokens of the special case "{string}" must spell it, with no whitespace.'
            )
        self._rules[string], self._norms[string] = tokens, norms
        self._set_cases(self._rules, self._norms)

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        return Scorer.score_tokenization(examples)

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return cases_to_bytes(self._rules, self._norms)

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> "HindiTokenizer":
        self._set_cases(*cases_from_bytes(data))
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        Path(path).write_bytes(self.to_bytes())

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "HindiTokenizer":
        return self.from_bytes(Path(path).read_bytes())

    def __reduce__(self) -> tuple[type, tuple[Vocab, Cases, Cases]]:
        return type(self), (self.vocab, self._rules, self._norms)

    @property
    def special_cases(self) -> Cases:
        """The texts of the tokens of each special case, as a `Segmenter` takes them."""
        return dict(self._rules)

    def _set_cases(self, rules: Cases, norms: Cases) -> None:
        self._rules, self._norms = rules, norms
        # Built at the next call, so that adding many cases builds them once.
        for name in ("_cutter", "_token_norms"):
            vars(self).pop(name, None)

    @cached_property
    def _cutter(self) -> WordCutter:
        return WordCutter(self.vocab.strings, self._rules)

    @cached_property
    def _token_norms(self) -> list[str]:
        """The NORM, or "", of the tokens of all special cases, end to end."""
        return [
            norm
            for string, tokens in self._rules.items()
            for norm in self._norms.get(string, [""] * len(tokens))
        ]

    def _tokenize(self, text: str) -> Doc:
        try:
            ids, spaces, special = self._cutter.cut(text)
        except UnicodeEncodeError as error:
            raise surrogate_error(error) from None
        doc = Doc(self.vocab, ids, spaces)  # type: ignore[arg-type]
        for index, place in special:
            if norm := self._token_norms[place]:
                doc[index].norm_ = norm
        return doc
