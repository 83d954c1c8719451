"""Parses JSON, and lists as Python prints them, a value a line or over many. Nothing is run."""

import codecs
import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

from ..._patterns import regex
from .._limits import MAX_LINE_LENGTH, MAX_SENTENCE_LENGTH
from .._repairs import Fault
from .._source import MAX_TITLE_LINES, Source

_STRING = r""" "[^"\\\n]*(?:\\.[^"\\\n]*)*" | '[^'\\\n]*(?:\\.[^'\\\n]*)*' """
_PYTHON = regex(_STRING + r"| [()] | \b(?:None|True|False|nan)\b | ,(?=\s*[\])}])", re.VERBOSE)
_BRACKET = regex(_STRING + r"| [][(){}]", re.VERBOSE)
_ITEM = regex(_STRING + r"| [^\s,]+", re.VERBOSE)
_ESCAPE = regex(r"""\\(?:x[0-9a-f]{2}|u[0-9a-f]{4}|U000[0-9a-f]{5}|[\\'"nrt])""")
_AS_JSON = {"(": "[", ")": "]", "None": "null", "nan": "null", "True": "true", "False": "false"}
_START = regex(
    r"""\s*(?:[\[(]\s*)*(?:\{\s*(["'])[^\n]*?\1\s*:"""
    r"""|[\[(]\s*(["'])[^\n]*?\2\s*,\s*(?:["']|null|None))"""
)
_STARTS_WITHIN = 6


def looks_like_json(sample: Sequence[str]) -> bool:
    lines = [line[:200] for line in sample if line.strip()]
    starts = range(min(len(lines), MAX_TITLE_LINES + 1))
    return any(_START.match("\n".join(lines[at : at + _STARTS_WITHIN])) for at in starts)


def read_values(source: Source) -> Iterator[tuple[int, Any]]:
    """Yield each value with the number of its first line."""
    lines = source.lines()
    started = a_value_a_line = False
    for number, line in lines:
        if not line.strip():
            continue
        if not started and not line.lstrip().startswith(("{", "[", "(")):
            source.repair(number, Fault.TITLE, line.strip())
            continue
        started = True
        # Such a line would take gigabytes to parse.
        if line.count(",") > 10 * MAX_SENTENCE_LENGTH:
            raise source.error(number, "the line holds too many values. Write a record a line.")
        try:
            try:
                value, a_value_a_line = _parse(line), True
            except json.JSONDecodeError:
                if a_value_a_line:
                    raise
                value = _parse(_whole_value(source, number, line, lines))
        except json.JSONDecodeError as error:
            problem = f"{error.msg.removesuffix(' at')} at column {error.colno}"
            raise source.error(number + error.lineno - 1, f"not valid JSON ({problem}).") from None
        except RecursionError:
            raise source.error(number, "the JSON is nested too deeply.") from None
        yield number, value


def _whole_value(source: Source, number: int, line: str, rest: Iterator[tuple[int, str]]) -> str:
    """The line with those after it, until its brackets are closed."""
    lines, depth, size = [line], _depth(line), len(line)
    while depth > 0 and (following := next(rest, None)):
        lines.append(following[1])
        depth, size = depth + _depth(lines[-1]), size + len(lines[-1]) + 1
        if size > MAX_LINE_LENGTH or len(lines) > 4 * MAX_SENTENCE_LENGTH:
            limit = f"{MAX_LINE_LENGTH:,} characters or {4 * MAX_SENTENCE_LENGTH:,} lines"
            raise source.error(number, f"the value is longer than {limit}. Write a record a line.")
    return "\n".join(lines)


def _depth(line: str) -> int:
    return sum((mark in "[({") - (mark in "])}") for mark in _BRACKET.findall(line))


def _parse(text: str) -> Any:
    text = text.rstrip().removesuffix(",")
    try:
        return json.loads(text, parse_int=_integer)
    except json.JSONDecodeError as error:
        try:
            return json.loads(_PYTHON.sub(_as_json, text), parse_int=_integer)
        except json.JSONDecodeError as second:
            # The one that came further was the right reading.
            raise max(error, second, key=lambda it: it.lineno) from None


def _integer(digits: str) -> int | float:
    """Python refuses to read an integer of thousands of digits."""
    return int(digits) if len(digits) < 100 else float(digits)


def _as_json(match: re.Match[str]) -> str:
    if match[0][0] in "'\"":
        return json.dumps(_unquoted(match[0]), ensure_ascii=False)
    return _AS_JSON.get(match[0], "")


def _unquoted(string: str) -> str:
    return _ESCAPE.sub(lambda escape: codecs.decode(escape[0], "unicode_escape"), string[1:-1])


def list_items(cell: str) -> list[str] | None:
    """The strings or numbers of a list as Python or numpy prints it; None for other text."""
    if not (cell.startswith("[") and cell.endswith("]")):
        return None
    items = _ITEM.findall(cell[1:-1])
    if all(map(str.isdecimal, items)):
        return items
    if not all(len(item) > 1 and item[0] == item[-1] and item[0] in "'\"" for item in items):
        return None
    strings = [_unquoted(item).strip() for item in items]
    return None if re.search("[\ud800-\udfff]", "".join(strings)) else list(filter(None, strings))
