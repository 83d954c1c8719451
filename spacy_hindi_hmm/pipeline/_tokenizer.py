"""The tokenizer: cuts Hindi text into a Doc."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import srsly
from spacy.attrs import NORM, ORTH
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import registry
from spacy.vocab import Vocab

from .._errors import ConfigError, CorpusError, ModelError
from ._doc_words import WordCutter

_FORMAT_VERSION = 1
_ATTRIBUTE_NAMES = {ORTH: "ORTH", "orth": "ORTH", NORM: "NORM", "norm": "NORM"}

# For each special case, a string for each of its tokens.
_Cases = dict[str, list[str]]


@registry.tokenizers("hindi_hmm.Tokenizer.v1")
def create_tokenizer() -> Callable[[Language], "HindiTokenizer"]:
    return lambda nlp: HindiTokenizer(nlp.vocab)


class HindiTokenizer:
    """Cuts text as the Hindi Dependency Treebank does; `doc.text` is always the input."""

    def __init__(
        self, vocab: Vocab, rules: _Cases | None = None, norms: _Cases | None = None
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
            if named.keys() - {"NORM"} != {"ORTH"} or not _are_strings(named.values()):
                raise ConfigError(
                    f'A token of the special case "{string}" must set ORTH, and may set NORM, '
                    "each to a string."
                )
            tokens.append(named["ORTH"])
            norms.append(named.get("NORM", ""))
        if not _is_special_case(string, tokens):
            raise ConfigError(
                f'The tokens of the special case "{string}" must spell it, with no whitespace.'
            )
        self._set_cases(self._rules | {string: tokens}, self._norms | {string: norms})

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        return Scorer.score_tokenization(examples)

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        saved = {"version": _FORMAT_VERSION, "rules": sorted(self._rules.items())}
        if norms := sorted(case for case in self._norms.items() if any(case[1])):
            saved["norms"] = norms
        return srsly.msgpack_dumps(saved)

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> "HindiTokenizer":
        try:
            saved = srsly.msgpack_loads(data)
            rules = {string: list(tokens) for string, tokens in saved["rules"]}
            norms = {string: list(values) for string, values in saved.get("norms", ())}
            is_valid = (
                saved["version"] == _FORMAT_VERSION
                and all(_is_special_case(*rule) for rule in rules.items())
                and all(len(norms[string]) == len(rules[string]) for string in norms)
                and all(map(_are_strings, norms.values()))
            )
        except (ValueError, TypeError, KeyError):
            is_valid = False
        if not is_valid:
            raise ModelError(
                "The saved tokenizer is damaged, or is not hindi_hmm.Tokenizer.v1. "
                "Save the pipeline again."
            )
        self._set_cases(rules, norms)
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        Path(path).write_bytes(self.to_bytes())

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "HindiTokenizer":
        return self.from_bytes(Path(path).read_bytes())

    def __reduce__(self) -> tuple[type, tuple[Vocab, _Cases, _Cases]]:
        return type(self), (self.vocab, self._rules, self._norms)

    @property
    def special_cases(self) -> _Cases:
        """The texts of the tokens of each special case, as a `Segmenter` takes them."""
        return dict(self._rules)

    def _set_cases(self, rules: _Cases, norms: _Cases) -> None:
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
            raise CorpusError(
                f"The text holds the lone surrogate U+{ord(error.object[error.start]):04X}, which "
                "is no character. Decode it again in its real encoding."
            ) from None
        doc = Doc(self.vocab, ids, spaces)  # type: ignore[arg-type]
        for index, place in special:
            if norm := self._token_norms[place]:
                doc[index].norm_ = norm
        return doc


def _are_strings(values: Iterable[object]) -> bool:
    return all(isinstance(value, str) for value in values)


def _is_special_case(string: str, tokens: list[str]) -> bool:
    return all(tokens) and "".join(tokens) == string and string.split() == [string]
