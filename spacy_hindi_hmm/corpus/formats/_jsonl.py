"""Reads and writes a JSON object a line, with a sentence's words and tags in each."""

import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

from .._repairs import Fault
from .._sentence import Sentence
from .._source import MAX_TITLE_LINES, Source
from ._table_layout import TAG_NAMES, WORD_NAMES
from ._text_table import TEXT_NAMES

_POS_NAMES = ("upos", "pos")
_START = re.compile(r'\s*(?:\[\s*)?(?:\{\s*"[^"\n]*"\s*:|\[\s*"[^\n]*?"\s*,\s*(?:"|null))')
# Line breaks to Python and to editors, which JSON leaves unescaped.
_UNICODE_BREAKS = re.compile("[\x85\u2028\u2029\ufeff]")


def looks_like_json(sample: Sequence[str]) -> bool:
    lines = [line[:200] for line in sample if line.strip()]
    starts = range(min(len(lines), MAX_TITLE_LINES + 1))
    return any(_START.match("\n".join(lines[start : start + 3])) for start in starts)


def read_jsonl(source: Source, *, allow_text: bool = False) -> Iterator[Sentence]:
    """Yield a sentence a line; with `allow_text`, one that has only `text` has no words."""
    started = False
    for number, line in source.lines():
        if not line.strip():
            continue
        if not started and not line.lstrip().startswith(("{", "[")):
            source.repair(number, Fault.TITLE, line.strip())
            continue
        started = True
        try:
            sentence = _sentence(json.loads(line), source.name, number)
        except json.JSONDecodeError as error:
            problem = f"{error.msg.removesuffix(' at')} at column {error.colno}"
            raise source.error(
                number, f"not valid JSON ({problem}). JSONL has one whole object on each line."
            ) from None
        except RecursionError:
            raise source.error(number, "the JSON is nested too deeply.") from None
        except UnicodeEncodeError:
            raise source.error(number, "a string has half of a surrogate pair.") from None
        except ValueError as error:
            raise source.error(number, str(error)) from None
        if sentence.words or (allow_text and sentence.text):
            yield sentence
        elif sentence.text:
            raise source.error(number, 'there is "text" but no list of "words". Tag it first.')


def _sentence(record: Any, source: str, line: int) -> Sentence:
    if isinstance(record, list):
        record = {"tokens": record}
    if not isinstance(record, dict):
        raise ValueError('expected an object with "words" and "tags".')
    text = _first(record, TEXT_NAMES, str)
    words = _first(record, WORD_NAMES, list)
    # A scraper writes `"text": null` for an empty page.
    if words is None and text is None and record.get("text", "") is not None:
        raise ValueError('there is no list of "words" or "tokens", and no "text".')
    words = words or []
    tags, pos = _first(record, TAG_NAMES, list), _first(record, _POS_NAMES, list)
    if words and all(isinstance(token, dict) for token in words):
        if _first(words[0], WORD_NAMES, list) is not None:
            raise ValueError("this is one JSON array. JSONL has one whole object on each line.")
        tags = [_first(token, TAG_NAMES, object) for token in words]
        pos = [_first(token, _POS_NAMES, object) for token in words]
        words = [_word(token, text) for token in words]
    elif words and all(isinstance(token, list) and len(token) == 2 for token in words):
        words, tags = map(list, zip(*words, strict=True))
    if not all(isinstance(word, str) for word in words):
        raise ValueError("every word must be a string.")
    # spaCy has tokens of white space, which are not words.
    kept = [index for index, word in enumerate(words) if word.strip()]
    tags, pos = (_labels(values, len(words), kept) for values in (tags, pos))
    spaces = _first(record, ("spaces",), list)
    has_spaces = spaces and len(spaces) == len(words) == len(kept)
    name = _first(record, ("id", "sent_id"), str | int)
    "".join([*words, *filter(None, tags + pos), text or "", str(name)]).encode()
    return Sentence(
        [words[index].strip() for index in kept],
        tags,
        pos if any(pos) else None,
        text=text,
        spaces=list(map(bool, spaces)) if has_spaces else None,
        id=None if name is None else str(name),
        source=source,
        line=line,
    )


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
        raise ValueError("every tag must be a string or null. Replace numbers with their names.")
    return [(values[index] or "").strip() or None for index in kept]


def format_jsonl(sentence: Sentence) -> str:
    record = {
        "id": sentence.id,
        "text": sentence.text,
        "words": list(sentence.words),
        "tags": list(sentence.tags),
        "pos": sentence.pos and [pos or None for pos in sentence.pos],
        "lemmas": sentence.lemmas and [lemma or None for lemma in sentence.lemmas],
        "features": sentence.features and [each or None for each in sentence.features],
        "spaces": sentence.spaces and list(sentence.spaces),
    }
    line = json.dumps({key: value for key, value in record.items() if value}, ensure_ascii=False)
    return _UNICODE_BREAKS.sub(lambda match: f"\\u{ord(match[0]):04x}", line) + "\n"
