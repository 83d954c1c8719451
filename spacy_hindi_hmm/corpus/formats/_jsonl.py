"""Reads records with a sentence's words and tags in each, and writes them as JSON lines."""

import json
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from ..._errors import CorpusError
from ..._patterns import regex
from .._repairs import Fault, quote
from .._sentence import Sentence
from .._source import Source
from .._tag_shapes import are_familiar, is_tag, most
from ._inline import SEPARATORS
from ._inline_tokens import TokenSplitter
from ._json_values import read_values
from ._spans import find_spans, words_of_spans
from ._table_columns import ENTITY_TAG, UNNAMED_TAGS, are_prefixed
from ._table_layout import (
    FEATURE_NAMES,
    LEMMA_NAMES,
    SENTENCE_NAME,
    TAG_NAMES,
    WORD_NAMES,
    plain_name,
)
from ._table_rows import plain_tag
from ._text_table import TEXT_NAMES

_POS_NAMES = ("upos", "pos")
_OWN_LISTS = {
    "words",
    "tags",
    "pos",
    "lemmas",
    "features",
    "spaces",
    "entities",
    "heads",
    "relations",
}
# Keys under which an export keeps its records.
_WRAPPERS = ("data", "rows", "row", "sentences", "examples")
# Line breaks to Python and to editors, which JSON leaves unescaped.
_UNICODE_BREAKS = regex("[\x85\u2028\u2029\ufeff]")


def read_jsonl(source: Source, *, allow_text: bool = False) -> Iterator[Sentence]:
    """Yield a sentence a record; with `allow_text`, one that has only `text` has no words."""
    reader = _RecordReader(source, allow_text)
    for line, value in read_values(source):
        try:
            records = list(_records(value))
        except RecursionError:
            raise source.error(line, "the JSON is nested too deeply.") from None
        for index, record in enumerate(records, 1):
            place = f"record {index}: " if len(records) > 1 else ""
            try:
                sentence = reader.read(record, line)
            except CorpusError:
                raise
            except UnicodeEncodeError:
                raise source.error(line, f"{place}a string has half of a surrogate pair.") from None
            except ValueError as error:
                raise source.error(line, f"{place}{error}") from None
            if sentence.words or (allow_text and sentence.text):
                yield sentence
            elif sentence.text:
                raise source.error(
                    line, f'{place}there is "text" but no list of "words". Tag it first.'
                )


def _records(value: Any) -> Iterator[Any]:
    """The records in a value, which may be one, a list of them, or a table as pandas writes it."""
    if isinstance(value, dict):
        inner = _first(value, _WRAPPERS, list) or _first(value, ("row",), dict)
        words = _first(value, WORD_NAMES, list | dict)
        if isinstance(inner, list) and isinstance(names := value.get("columns"), list):
            rows = (row for row in inner if isinstance(row, list))
            yield from _records([dict(zip(map(str, names), row, strict=False)) for row in rows])
        elif inner and words is None and _first(value, TEXT_NAMES, str) is None:
            yield from _records(inner)
        elif isinstance(words, dict):
            columns = {name: cells for name, cells in value.items() if isinstance(cells, dict)}
            table = [{name: cells.get(row) for name, cells in columns.items()} for row in words]
            yield from _records(table)
        elif words and _are_lists(words) and _are_lists(_first(value, TAG_NAMES, list) or [None]):
            lists = {name: cells for name, cells in value.items() if isinstance(cells, list)}
            for index in range(len(words)):
                yield {name: cells[index] for name, cells in lists.items() if index < len(cells)}
        else:
            yield value
    elif not isinstance(value, list) or not value:
        yield value
    elif len(value) == 2 and isinstance(value[0], str) and isinstance(value[1], dict):
        # spaCy's `(text, {"tags": [...]})`.
        yield {"text": value[0], **value[1]}
    elif len(value) == 2 and _are_lists(value) and _are_words_and_tags(*value):
        yield {"words": value[0], "tags": value[1]}
    elif not all(map(_is_token, value)):
        for item in value:
            yield from _records(item)
    elif isinstance(value[0], dict):
        key = next((name for name in value[0] if SENTENCE_NAME.fullmatch(plain_name(name))), "")
        for _, tokens in groupby(value, lambda token: isinstance(token, dict) and token.get(key)):
            yield list(tokens)
    else:
        yield value


def _are_lists(values: list[Any]) -> bool:
    return all(isinstance(value, list) for value in values)


def _are_words_and_tags(first: list[Any], second: list[Any]) -> bool:
    are_tags = all(isinstance(tag, str) and is_tag(tag) for tag in second)
    return are_tags and len(first) == len(second) and are_familiar(second[:1])


def _is_token(item: Any) -> bool:
    if isinstance(item, dict):
        word = _first(item, WORD_NAMES, str)
        is_flat = not any(isinstance(value, list | dict) for value in item.values())
        has_tag = any(name in item for name in (*TAG_NAMES, *_POS_NAMES))
        return word is not None and is_flat and (has_tag and " " not in word.strip())
    if isinstance(item, list):
        is_pair = len(item) == 2 and isinstance(item[0], str)
        return is_pair and not isinstance(item[1], list | dict) and not _cut_inline(item)
    return isinstance(item, str)


def _cut_inline(tokens: list[Any]) -> list[tuple[str, str | None]] | None:
    """The words and tags of `["घर_NN", "गया_VM"]`; None if these strings are not such."""
    if not all(isinstance(token, str) for token in tokens):
        return None
    tokens = " ".join(tokens).split()
    for separator in SEPARATORS.values():
        if most((separator in token[1:] and not token.isascii() for token in tokens), 0.3):
            splitter = TokenSplitter(separator, tokens)
            pairs = list(map(splitter.split, tokens))
            if most(pairs, 0.6) and are_familiar([pair[1] for pair in pairs if pair]):
                return [pair or (token, None) for token, pair in zip(tokens, pairs, strict=True)]
    return None


class _RecordReader:
    """Makes a sentence of a record; a ValueError says what is wrong with it."""

    def __init__(self, source: Source, allow_text: bool) -> None:
        self._source = source
        self._allow_text = allow_text
        word, tag = source.choices.word_column, source.choices.tag_column
        self._word_names = [word] if word else WORD_NAMES
        self._tag_names = [tag] if tag else TAG_NAMES
        self._has_names = bool(source.choices.tag_names)

    def read(self, record: Any, line: int) -> Sentence:
        if isinstance(record, list):
            record = {self._word_names[0]: record}
        if not isinstance(record, dict):
            raise ValueError('expected an object with "words" and "tags".')
        # Label Studio keeps the text under "data".
        record = (_first(record, ("data",), dict) or {}) | record
        column = self._source.choices.text_column
        if column and column not in record:
            raise ValueError(f"there is no key {quote(column)}.")
        text = _first(record, [column] if column else TEXT_NAMES, str)
        record = self._with_lists(record, text, line)
        word_key = _key(record, self._word_names, list)
        # A scraper writes `"text": null` for an empty page.
        if word_key is None and text is None and record.get(column or "text", "") is not None:
            raise ValueError(
                f'there is no list of {quote(self._word_names[0])} or "tokens", and no "text". '
                "Name the words' key with --word-column."
            )
        words = record.get(word_key, [])
        if not all(isinstance(word, str) for word in words):
            raise ValueError("every word must be a string.")
        # spaCy has tokens of white space, which are not words.
        kept = [index for index, word in enumerate(words) if word.strip()]
        tag_key = self._tag_key(record) if words else None
        self._report(record, word_key, tag_key)
        tags = self._tags(record.get(tag_key), len(words), kept)
        tags = [
            tag and plain_tag(self._source, line, words[index], tag)
            for index, tag in zip(kept, tags, strict=True)
        ]
        pos, lemmas, features = (
            _optional(record, names, len(words), kept)
            for names in (_POS_NAMES, LEMMA_NAMES, FEATURE_NAMES)
        )
        spaces = _first(record, ("spaces",), list)
        has_spaces = spaces and len(spaces) == len(words) == len(kept)
        name = _first(record, ("id", "sent_id"), str | int)
        labels = filter(None, [*tags, *(pos or ()), *(lemmas or ()), *(features or ())])
        "".join([*words, *labels, text or "", str(name)]).encode()
        return Sentence(
            [words[index].strip() for index in kept],
            tags,
            pos,
            text=text,
            spaces=list(map(bool, spaces)) if has_spaces else None,
            id=None if name is None else str(name),
            source=self._source.name,
            line=line,
            lemmas=lemmas,
            features=features,
        )

    def _with_lists(self, record: dict[str, Any], text: str | None, line: int) -> dict[str, Any]:
        """The record with a list of words and a list of tags, however it had them."""
        key = _key(record, self._word_names, list)
        tokens = record.get(key) or []
        pairs = None
        if tokens and all(isinstance(token, dict) for token in tokens):
            groups = (self._tag_names, _POS_NAMES, LEMMA_NAMES, FEATURE_NAMES)
            lists = {names[0]: [_first(it, names, object) for it in tokens] for names in groups}
            record = record | {name: values for name, values in lists.items() if any(values)}
            record[key] = [_word(token, text) for token in tokens]
        elif tokens and all(isinstance(token, list) and len(token) == 2 for token in tokens):
            pairs = tokens
        has_tags = _key(record, (*self._tag_names, *_POS_NAMES), list)
        if not pairs and tokens and not has_tags:
            pairs = _cut_inline(tokens)
            self._note_untagged(pairs, line)
        if (
            not pairs
            and not self._allow_text
            and not (tokens and has_tags)
            and (text or "text" in record)
        ):
            text = text or ""
            tags = _first(record, self._tag_names, list)
            if tags and all(isinstance(tag, str) for tag in tags):
                return {self._word_names[0]: text.split()} | record
            if found := find_spans(record, text, self._source.choices.tag_column):
                self._source.took_columns(f"words and tags from the spans of {quote(found[0])}")
                pairs = words_of_spans(text, found[1])
                self._note_untagged(pairs, line)
        if not pairs:
            return record
        words, tags = map(list, zip(*pairs, strict=True))
        others = {name: value for name, value in record.items() if name not in self._tag_names}
        return others | {key or self._word_names[0]: words, self._tag_names[0]: tags}

    def _note_untagged(self, pairs: Sequence[Any] | None, line: int) -> None:
        for word, tag in pairs or ():
            if tag is None:
                self._source.repair(line, Fault.UNTAGGED, word)

    def _tag_key(self, record: dict[str, Any]) -> str | None:
        """Tags with names come before numbers, and both before named entities."""
        keys = [name for name in self._tag_names if isinstance(record.get(name), list)]
        if self._source.choices.tag_column:
            if not keys:
                raise ValueError(f"there is no list {quote(self._tag_names[0])} for --tag-column.")
            return keys[0]
        pos_keys = [name for name in _POS_NAMES if isinstance(record.get(name), list)]
        if len(keys) + len(pos_keys) > 1:
            keys = [name for name in keys if not _are_entities(record[name])]
        named = [name for name in keys if not _are_numbers(record[name])]
        if named or not all(_are_numbers(record[name]) for name in pos_keys):
            return next(iter(named or keys * self._has_names), None)
        return next(iter(keys + pos_keys), None)

    def _report(self, record: dict[str, Any], word_key: str | None, tag_key: str | None) -> None:
        if word_key and tag_key:
            lists = {name for name, value in record.items() if isinstance(value, list)}
            taken = f"words from {quote(word_key)}, tags from {quote(tag_key)}"
            self._source.took_columns(taken if len(lists) > 2 and lists - _OWN_LISTS else None)

    def _tags(self, values: list[Any] | None, size: int, kept: list[int]) -> list[str | None]:
        if values and _are_numbers(values):
            if not self._has_names:
                raise ValueError(UNNAMED_TAGS)
            # Hugging Face gives a negative number to a word with no tag.
            values = [str(value) if value >= 0 else None for value in values]
        tags = _labels(values, size, kept)
        if tags and tags[0] and tags[0][1:2] in "-" and are_prefixed([it or "O" for it in tags]):
            return [tag[2:] or None if tag and ENTITY_TAG.fullmatch(tag) else tag for tag in tags]
        return tags


def _are_numbers(values: list[Any]) -> bool:
    return bool(values) and all(type(value) is int for value in values)


def _are_entities(values: list[Any]) -> bool:
    are_spans = most(isinstance(value, str) and ENTITY_TAG.fullmatch(value) for value in values)
    return are_spans and not are_prefixed(list(map(str, values)))


def _optional(
    record: dict[str, Any], names: Sequence[str], size: int, kept: list[int]
) -> list[str | None] | None:
    """UPOS, lemmas or features, if the record has them as text."""
    values = _first(record, names, list)
    if not values or not all(value is None or isinstance(value, str) for value in values):
        return None
    if names is not _POS_NAMES and len(values) != size:
        return None
    labels = [None if it in ("_", "None") else it for it in _labels(values, size, kept)]
    return labels if any(labels) else None


def _key(record: dict[str, Any], names: Sequence[str], kind: Any) -> Any:
    return next((name for name in names if isinstance(record.get(name), kind)), None)


def _first(record: dict[str, Any], names: Sequence[str], kind: Any) -> Any:
    values = (record.get(name) for name in names)
    return next((value for value in values if value is not None and isinstance(value, kind)), None)


def _word(token: dict[str, Any], text: str | None) -> str | None:
    """A token's text, or as `Doc.to_json` has it, its span of the whole text."""
    word = _first(token, WORD_NAMES, str)
    start, end = token.get("start"), token.get("end")
    if word is None and text and isinstance(start, int) and isinstance(end, int):
        return text[start:end]
    return word


def _labels(values: list[Any] | None, size: int, kept: list[int]) -> list[str | None]:
    if values is None:
        return [None] * len(kept)
    if len(values) != size:
        raise ValueError(f"there are {size} words but {len(values)} tags.")
    if not all(value is None or isinstance(value, str) for value in values):
        raise ValueError("every tag must be a string or null.")
    return [(values[index] or "").strip() or None for index in kept]


def format_jsonl(sentence: Sentence) -> str:
    record = {
        "id": sentence.id,
        "document": sentence.id and sentence.document,
        "text": sentence.text,
        "words": list(sentence.words),
        "tags": list(sentence.tags),
        "pos": sentence.pos and [pos or None for pos in sentence.pos],
        "lemmas": sentence.lemmas and [lemma or None for lemma in sentence.lemmas],
        "features": sentence.features and [each or None for each in sentence.features],
        "spaces": sentence.spaces and list(sentence.spaces),
        **{
            name: list(getattr(sentence, name) or ()) for name in ("entities", "heads", "relations")
        },
    }
    return json_text({key: value for key, value in record.items() if value}) + "\n"


def json_text(value: object) -> str:
    """JSON that is one line to any reader."""
    text = json.dumps(value, ensure_ascii=False)
    return _UNICODE_BREAKS.sub(lambda match: f"\\u{ord(match[0]):04x}", text)
