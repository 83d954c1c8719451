"""Reads SubRip and WebVTT subtitles as text: a cue's words, without its number and times."""

import html
from collections.abc import Iterator
from itertools import chain

from ..._patterns import regex
from .._limits import GIANT_SENTENCE, MAX_LINE_LENGTH, MAX_SENTENCE_LENGTH
from .._source import Source
from .._tag_shapes import has_devanagari

_TIME = r"(?:\d+:)?\d\d?:\d\d[,.]\d{1,3}"
_TIMES = regex(rf"[ \t]*{_TIME} *--> *{_TIME}")
_START = regex(rf"\s*(?:WEBVTT\b|(?:.*\n\s*){{0,4}}{_TIMES.pattern})")
_STYLE = regex(r"</?[A-Za-z\d][^<>]{0,100}>|\{\\[^{}]{0,100}\}")
_START_WITHIN = 500


def are_subtitles(start: str) -> bool:
    return bool(_START.match(start.lstrip()[:_START_WITHIN]))


def read_cues(source: Source) -> Iterator[tuple[int, str]]:
    """Yield each cue's text as one line, with the number of the line of its times."""
    lines: list[str] = []
    start = size = 0
    for number, line in chain(source.lines(), [(0, "")]):
        has_times = bool(_TIMES.match(line))
        if has_times and lines and lines[-1].strip().isdecimal():
            # The next cue's number, with no blank line above it.
            lines.pop()
        if has_times or (lines and not line.strip()):
            if lines:
                yield start, html.unescape(_STYLE.sub("", " ".join(lines)))
            lines, size, start = [], 0, number * has_times
        elif start and line.strip():
            lines.append(line.strip())
            size += len(line)
            if size > MAX_LINE_LENGTH or len(lines) > MAX_SENTENCE_LENGTH:
                raise source.error(start, GIANT_SENTENCE)
        elif has_devanagari(line) and not line.startswith(("NOTE", "WEBVTT")):
            # Words outside any cue are still words.
            yield number, line
