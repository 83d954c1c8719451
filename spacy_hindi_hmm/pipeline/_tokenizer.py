"""The tokenizer: cuts Hindi text into a Doc, with the work per stretch of text cached."""

import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import srsly
from spacy.attrs import ORTH
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import registry
from spacy.vocab import Vocab

from .._errors import ConfigError, CorpusError, ModelError
from ..hindi._abbreviations import keeps_dot, may_keep_dot
from ..text._tokens import INVISIBLE, split_chunk

_FORMAT_VERSION = 1
# About 15 MB when full. It is then emptied, and the common words are back within a page.
_MAX_CACHED_CHUNKS = 50_000
_MAX_CACHED_LENGTH = 64
# A special case is looked for in at most this many of our tokens in a row.
_MAX_CASE_TOKENS = 16
# Any whitespace but one plain space.
_ODD_SPACE = re.compile(r"(\s(?:\s+|(?<! )))")

# A chunk is the text between two spaces. This is its tokens' ids, whether a space follows each,
# and which are dots that the neighbours must settle.
_Split = tuple[tuple[int, ...], tuple[bool, ...], tuple[int, ...]]
_ONE_SPACE = (True,)


@registry.tokenizers("hindi_hmm.Tokenizer.v1")
def create_tokenizer() -> Callable[[Language], "HindiTokenizer"]:
    return lambda nlp: HindiTokenizer(nlp.vocab)


class HindiTokenizer:
    """Cuts text as the Hindi Dependency Treebank does; `doc.text` is always the input."""

    def __init__(self, vocab: Vocab, rules: dict[str, list[str]] | None = None) -> None:
        self.vocab = vocab
        self._rules = dict(rules or {})
        self._cache: dict[str, _Split] = {}

    def __call__(self, text: str) -> Doc:
        try:
            return self._tokenize(text)
        except KeyError:
            # A memory zone has ended, and has freed strings whose ids are in the cache.
            self._cache.clear()
            return self._tokenize(text)

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        return map(self, texts)

    def add_special_case(self, string: str, substrings: Iterable[dict[int | str, str]]) -> None:
        """Always cut `string` into these tokens, each given as `{"ORTH": text}`."""
        tokens: list[str] = []
        for attributes in substrings:
            if len(attributes) != 1 or not attributes.keys() <= {ORTH, "ORTH", "orth"}:
                raise ConfigError(f'A token of the special case "{string}" must set ORTH alone.')
            tokens.extend(attributes.values())
        if not _is_special_case(string, tokens):
            raise ConfigError(
                f'The tokens of the special case "{string}" must spell it, with no whitespace.'
            )
        self._rules[string] = tokens
        self._cache.clear()

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        return Scorer.score_tokenization(examples)

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return srsly.msgpack_dumps(
            {"version": _FORMAT_VERSION, "rules": sorted(self._rules.items())}
        )

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> "HindiTokenizer":
        try:
            saved = srsly.msgpack_loads(data)
            rules = {string: list(tokens) for string, tokens in saved["rules"]}
            is_valid = saved["version"] == _FORMAT_VERSION and all(
                _is_special_case(*rule) for rule in rules.items()
            )
        except (ValueError, TypeError, KeyError):
            is_valid = False
        if not is_valid:
            raise ModelError(
                "The saved tokenizer is damaged, or is not hindi_hmm.Tokenizer.v1. "
                "Save the pipeline again."
            )
        self._rules = rules
        self._cache.clear()
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        Path(path).write_bytes(self.to_bytes())

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "HindiTokenizer":
        return self.from_bytes(Path(path).read_bytes())

    def __reduce__(self) -> tuple[type, tuple[Vocab, dict[str, list[str]]]]:
        return type(self), (self.vocab, self._rules)

    def _tokenize(self, text: str) -> Doc:
        # A Doc is built seven times as fast from ids as from strings.
        ids: list[int] = []
        spaces: list[bool] = []
        open_dots: list[int] = []
        cached = self._cache.get
        for index, run in enumerate(_ODD_SPACE.split(text)):
            if index % 2:
                self._add_whitespace(run, ids, spaces)
                continue
            if run.startswith(" "):
                self._add_whitespace(" ", ids, spaces)
            for chunk in run.split():
                tokens, trailing, dots = cached(chunk) or self._split(chunk)
                if dots:
                    open_dots += [len(ids) + dot for dot in dots]
                ids += tokens
                spaces += trailing
            if run and not run.endswith(" "):
                spaces[-1] = False
        if open_dots:
            ids, spaces = self._settle_dots(open_dots, ids, spaces)
        return Doc(self.vocab, words=ids, spaces=spaces)  # type: ignore[arg-type]

    def _id_of(self, token: str) -> int:
        try:
            return self.vocab.strings.add(token, allow_transient=True)  # type: ignore[call-arg]
        except UnicodeEncodeError as error:
            raise CorpusError(
                f"The text holds the lone surrogate U+{ord(token[error.start]):04X}, which is no "
                "character. Decode it again in its real encoding."
            ) from None

    def _add_whitespace(self, whitespace: str, ids: list[int], spaces: list[bool]) -> None:
        """As in spaCy, a first plain space belongs to the word before; the rest is one token."""
        if ids and whitespace[0] == " ":
            spaces[-1] = True
            whitespace = whitespace[1:]
        ids.append(self._id_of(whitespace))
        spaces.append(False)

    def _split(self, chunk: str) -> _Split:
        tokens = split_chunk(chunk)
        if self._rules:
            tokens = self._apply_rules(tokens)
        split: _Split
        if len(tokens) == 1:
            split = (self._id_of(chunk),), _ONE_SPACE, ()
        else:
            dots = tuple(
                index
                for index in range(1, len(tokens))
                if tokens[index] == "."
                and may_keep_dot(tokens[index - 1])
                and tokens[index - 1] + "." not in self._rules
            )
            split = tuple(map(self._id_of, tokens)), (False,) * (len(tokens) - 1) + _ONE_SPACE, dots
        if len(chunk) <= _MAX_CACHED_LENGTH:
            if len(self._cache) >= _MAX_CACHED_CHUNKS:
                self._cache.clear()
            self._cache[chunk] = split
        return split

    def _apply_rules(self, tokens: list[str]) -> list[str]:
        """Replace each longest row of tokens that spells a special case."""
        result = []
        start = 0
        while start < len(tokens):
            for end in range(min(start + _MAX_CASE_TOKENS, len(tokens)), start, -1):
                case = self._rules.get("".join(tokens[start:end]))
                if case:
                    break
            result += case or [tokens[start]]
            start = end
        return result

    def _settle_dots(
        self, dots: list[int], ids: list[int], spaces: list[bool]
    ) -> tuple[list[int], list[bool]]:
        """Join each of these dots to its word where the neighbours show an abbreviation."""
        text_of = self.vocab.strings.__getitem__
        new_ids: list[int] = []
        new_spaces: list[bool] = []
        copied = 0
        for dot in dots:
            new_ids += ids[copied:dot]
            new_spaces += spaces[copied:dot]
            copied = dot
            word = text_of(ids[dot - 1])
            before = _nearest_word(map(text_of, new_ids[-2:-5:-1]))
            after = _nearest_word(map(text_of, ids[dot + 1 : dot + 4]))
            if ids[dot + 2 : dot + 3] == [ids[dot]] and may_keep_dot(after):
                after += "."
            if keeps_dot(word, before, after):
                new_ids[-1] = self._id_of(word + ".")
                new_spaces[-1] = spaces[dot]
                copied += 1
        return new_ids + ids[copied:], new_spaces + spaces[copied:]


def _is_special_case(string: str, tokens: list[str]) -> bool:
    return all(tokens) and "".join(tokens) == string and string.split() == [string]


def _nearest_word(tokens: Iterable[str]) -> str:
    """The first token that shows, or "" if a blank line comes first."""
    for token in tokens:
        if token.strip().strip(INVISIBLE):
            return token
        if token.count("\n") > 1:
            break
    return ""
