"""Tells a file's format from its content."""

from collections.abc import Sequence

from .._patterns import regex
from ._choices import Choices
from ._formats import Format
from ._source import Source
from ._tag_shapes import are_a_tagset, are_familiar, most
from .formats._conllu import is_conllu_row
from .formats._inline import SEPARATORS, find_rewrite, study_inline
from .formats._json_values import looks_like_json
from .formats._ssf import SENTENCE_START
from .formats._subtitles import are_subtitles
from .formats._table import find_layout

# A row that starts with an empty cell, or has a quoted quote, comma or tag.
_SPREADSHEET_ROW = regex(r'^\t+\S|(?:^|\t)"(?:""|,)"\t|\t"\w+"\s*$')
# Unlike a word/TAG line that starts with a number, it has an address and then a space.
_SSF_ROW = regex(r"[0-9][0-9.]*\s")


def detect_format(source: Source, *, expect_text: bool = False) -> Format:
    """The format of a source that has not been read yet; TEXT if it has no tags.

    With `expect_text`, a file that could be either prose or a corpus is prose.
    """
    if source.is_docbin:
        return Format.SPACY
    sample = source.sample()
    if are_subtitles("\n".join(sample[:10])):
        return Format.TEXT
    if _is_conllu(sample):
        return Format.CONLLU
    if looks_like_json(sample):
        return Format.JSONL
    if any(map(SENTENCE_START.match, sample)) and any(map(_SSF_ROW.match, sample)):
        return Format.SSF
    rewrite, has_slashes = find_rewrite(source)
    lines = list(map(rewrite, sample)) if rewrite else sample
    # `घर<NN> गया<VM>` has no columns, but a line such as `घर,NN` has.
    has_sentences = rewrite and most(len(line.split()) > 1 for line in lines if line.strip())
    if has_sentences and (found := _inline_format(lines, expect_text)):
        return Format.SLASH if has_slashes else found
    table = _table_format(sample, source.choices, expect_text)
    return table or _inline_format(lines, expect_text) or Format.TEXT


def _is_conllu(sample: Sequence[str]) -> bool:
    rows = [line for line in sample if line.strip() and not line.lstrip().startswith("#")]
    if not rows:
        return any(line.startswith(("# sent_id =", "# text =")) for line in sample)
    found = [line for line in rows if is_conllu_row(line)]
    # A numbered line of prose can have ten words, but it has no empty columns.
    marked = any("_" in line.split() for line in found) or most("\t" in line for line in found)
    return marked and len(found) >= 0.3 * len(rows) and any(_has_head(line) for line in found)


def _has_head(row: str) -> bool:
    head = (row.split("\t") if row.count("\t") > 6 else row.split())[6].strip()
    return head in ("_", "") or head.isdigit()


def _table_format(sample: Sequence[str], choices: Choices, expect_text: bool) -> Format | None:
    formats = (Format.TSV, Format.CSV, Format.COLUMNS)
    layouts = {
        format: found for format in formats if (found := find_layout(sample, format, choices))
    }
    for format, layout in layouts.items():
        # `word tag` could be the first line of a text, but not `word,tag`.
        is_sure = format is not Format.COLUMNS or not expect_text or are_a_tagset(layout.pairs)
        if (layout.header and is_sure) or choices.word_column or choices.tag_column:
            return format
    for format, layout in sorted(layouts.items(), key=lambda item: -len(item[1].pairs)):
        # With no header, quoting or empty cells, tabs are just one way to set out columns.
        if format is Format.TSV and not any(map(_SPREADSHEET_ROW.search, sample)):
            continue
        if are_a_tagset(layout.pairs) or not (expect_text or _inline_format(sample, True)):
            return format
    return None


def _inline_format(sample: Sequence[str], expect_text: bool) -> Format | None:
    text = "".join(sample)
    layouts = {
        format: study_inline(sample, separator)
        for format, separator in SEPARATORS.items()
        if separator in text
    }
    if not layouts:
        return None
    # `घर/N_NN` reads as word_TAG too, so the underscore needs a clear lead.
    weights = {Format.UNDERSCORE: 0.5}
    format = max(layouts, key=lambda format: len(layouts[format].pairs) * weights.get(format, 1))
    pairs, size = layouts[format].pairs, layouts[format].size
    mostly_tagged = bool(pairs) and len(pairs) >= 0.5 * size
    if expect_text:
        return format if mostly_tagged and are_a_tagset(pairs) else None
    return format if mostly_tagged or are_familiar([tag for _, tag in pairs]) else None
