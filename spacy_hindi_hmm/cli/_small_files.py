"""Reads the small files that a user writes by hand: configs, POS maps, lexicons and rules."""

import json
import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .._errors import ConfigError
from ..corpus._source import open_source
from ..corpus._spreadsheet import unescape_cell

# The word may itself be a comma or a semicolon.
_WORD_AND_TAGS = re.compile(r'(?:"((?:[^"]|"")+)"(?=[\s,;])|(\S[^\s,;]*))(.*)')
TAG = re.compile(r'[^\s,;"]+')
_HEADER = re.compile(r'(?i)sep=.?|"?(word|form|tag|xpos)"?[\s,;]+"?(tags?|u?pos)"?[\s,;]*')
_JSON_OBJECT = re.compile(r'\s*\{\s*["}]')


def read_text(path: Path) -> str:
    """Return a file's text, in any encoding that a corpus may have."""
    with open_source(path) as source:
        return "".join(source.blocks())


def read_names(listed: str) -> tuple[str, ...]:
    """Return the names in `A,B,C`, or in a file that has them so, a line each or as a list."""
    text = read_text(Path(listed)) if os.path.isfile(listed) else listed
    names = tuple(name.strip("'") or name for name in TAG.findall(text.strip().strip("[]")))
    if len(names) < 2:
        raise ConfigError(f"{listed}: this is neither a file nor a list of names, as NN,VM,PSP.")
    return names


def is_json_object(path: Path) -> bool:
    return bool(_JSON_OBJECT.match(read_text(path)))


def read_tag_lists(path: Path) -> dict[str, Any]:
    """Read a JSON object, or lines that each have a key and then its tags."""
    text = read_text(path)
    if _JSON_OBJECT.match(text):
        [table, *others] = _json_values(text, path)
        if others:
            raise ConfigError(f"{path}: it must hold one JSON object, not {len(others) + 1}.")
        return table
    lists: dict[str, list[str]] = {}
    for number, line in enumerate(text.split("\n"), 1):
        line = line.strip()
        is_empty_row = not line.strip(",;\t")
        if is_empty_row or (not lists and _HEADER.fullmatch(line)):
            continue
        if match := _WORD_AND_TAGS.match(line):
            quoted, bare, rest = match.groups()
            key = unescape_cell(quoted.replace('""', '"') if quoted else bare)
            if not (tags := TAG.findall(rest)):
                raise ConfigError(f"{path}, line {number}: {key!r} has no tag after it.")
            lists[key] = list(dict.fromkeys([*lists.get(key, ()), *tags]))
    if not lists:
        raise ConfigError(f"{path}: the file has no entries.")
    return lists


def read_records(path: Path) -> list[Any]:
    """Read a JSON list, or JSON objects one after another."""
    values = list(_json_values(read_text(path), path))
    if not values:
        raise ConfigError(f"{path}: the file has no entries.")
    return values[0] if len(values) == 1 and isinstance(values[0], list) else values


def _json_values(text: str, path: Path) -> Iterator[Any]:
    decoder, end = json.JSONDecoder(), 0
    while (start := len(text) - len(text[end:].lstrip())) < len(text):
        try:
            value, end = decoder.raw_decode(text, start)
        except json.JSONDecodeError as error:
            raise ConfigError(f"{path}, line {error.lineno}: not JSON: {error.msg}.") from None
        except RecursionError:
            raise ConfigError(f"{path}: the JSON is nested too deeply.") from None
        yield value
