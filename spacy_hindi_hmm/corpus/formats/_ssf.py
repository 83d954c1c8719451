"""Reads and writes the Shakti Standard Format; chunks and features are passed over."""

import html
import re
from collections.abc import Iterator

from ..._patterns import regex
from .._repairs import Fault, quote
from .._sentence import Sentence, SentenceBuilder
from .._source import Source
from ._table_rows import add_word

SENTENCE_START = regex(r"\s*<Sentence\b(?:[^>]*?\bid\s*=\s*[\"']?([^\"'>]*))?", re.IGNORECASE)
_SENTENCE_END = regex(r"\s*</Sentence\b", re.IGNORECASE)
_ADDRESS = regex(r"[0-9]+(?:\.[0-9]+)*")


def read_ssf(source: Source) -> Iterator[Sentence]:
    builder = SentenceBuilder(source.name)
    sentence_id = None
    inside = started = False
    depth = 0
    for number, line in source.lines():
        start = SENTENCE_START.match(line)
        if start or _SENTENCE_END.match(line):
            yield from builder.finish(sentence_id)
            sentence_id = html.unescape(start[1]).strip() if start and start[1] else None
            inside, started, depth = bool(start), True, 0
            continue
        cells = line.strip().split("\t") if "\t" in line.strip() else line.split()
        address, word, tag = ([cell.strip() for cell in cells] + ["", "", ""])[:3]
        is_node = bool(word and _ADDRESS.fullmatch(address))
        if not address or address.startswith("<"):
            continue
        if not inside:
            if is_node and started:
                raise source.error(number, "this word is outside any <Sentence>.")
            source.repair(number, Fault.TITLE, line.strip())
        elif address == "))" or (word == "))" and not tag):
            depth -= 1
        elif not is_node:
            raise source.error(number, f"{quote(line)} is not an SSF row: address, word, tag.")
        elif word == "((":
            depth += 1
        # The treebank puts NULL in a chunk for a word that the sentence leaves unsaid.
        elif word != "NULL" or depth <= 0:
            tag = "" if tag.startswith("<fs") else tag
            add_word(source, builder, number, word, tag)
    yield from builder.finish(sentence_id)


def format_ssf(sentence: Sentence, number: int) -> str:
    pairs = enumerate(zip(sentence.words, sentence.tags, strict=True), 1)
    rows = "".join([f"{index}\t{word}\t{tag or ''}\n" for index, (word, tag) in pairs])
    name = html.escape(" ".join((sentence.id or str(number)).split()))
    return f'<Sentence id="{name}">\n{rows}</Sentence>\n\n'
