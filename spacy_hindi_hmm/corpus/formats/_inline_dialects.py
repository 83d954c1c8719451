"""Brings other ways of joining words to tags, and chunk brackets, to the plain inline form."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from ..._patterns import regex
from .._tag_shapes import TAG_PATTERN, are_a_tagset, most

Rewrite = Callable[[str], str]

_SAMPLE_TOKENS = 500
_CLOSERS = {"<": ">", "(": ")", "[": "]", "{": "}"}
# A Hindi word, a few marks, a tag, and perhaps a closing bracket.
_PAIR = regex(rf"([^\x00-\x7f])( ?[<(\[{{]|[!-/:-@^`|~→]{{1,3}})({TAG_PATTERN})[>)\]}}]?(?!\S)")
_CHUNK_END = regex(r"(?:\]\]|\)\))_+[A-Z][A-Z_]*(?!\S)")
_CHUNK_START = regex(r"(?<!\S)(?:\[\[|\(\()(?![/\\_|][A-Z])")


def other_separator(sample: Sequence[str], standard: str) -> str | None:
    """What joins words to tags as in `घर<NN>` or `घर::NN`, if it is none of the `standard` ones."""
    text = " ".join(" ".join(sample).split(maxsplit=_SAMPLE_TOKENS)[:_SAMPLE_TOKENS])
    found = [(match[2], match[1], match[3]) for match in _PAIR.finditer(text)]
    if not found:
        return None
    [(separator, count)] = Counter(separator for separator, _, _ in found).most_common(1)
    n_tokens = text.count(" ") + 1 - count * separator.count(" ")
    pairs = [(letter, tag) for its_separator, letter, tag in found if its_separator == separator]
    is_sure = count >= 0.5 * n_tokens and are_a_tagset(pairs)
    return separator if is_sure and separator.strip(standard) else None


def as_slashes(separator: str) -> Rewrite:
    """Rewrite lines that have this separator as word/TAG."""
    closer = re.escape(_CLOSERS.get(separator.strip(), ""))
    joint = re.escape(separator)
    pair = re.compile(rf"(?<=\S){joint}((?:(?!{joint})[^\s/]){{1,64}}?){closer}(?!\S)")
    return lambda line: pair.sub(r"/\1", line)


def has_chunks(sample: Sequence[str]) -> bool:
    """Whether lines are bracketed as ILCI's are: `[[घर\\N_NN]]_NP`."""
    lines = [line for line in sample if not line.isascii()]
    return most((_CHUNK_END.search(line) and _CHUNK_START.search(line) for line in lines), 0.3)


def without_chunks(line: str) -> str:
    return _CHUNK_START.sub("", _CHUNK_END.sub("", line))
