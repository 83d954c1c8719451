"""`hindi-hmm inspect`: shows a corpus's format, size, tags, repairs and likely typos."""

import json
from typing import Any

from ...corpus._reading import ReadOptions
from ...corpus._repairs import Repairs, quote
from ...corpus._summary import MAX_CHECKED_TAGS, summarise
from ...corpus._tag_shapes import MAX_TAG_LENGTH
from ...text._script import ScriptCensus
from .._messages import reading_progress, warn, warn_of_files
from .._options import (
    CorporaArgument,
    JsonOption,
    reads_corpora,
)

_LISTED_LINES = 30


@reads_corpora
def inspect(
    corpora: CorporaArgument,
    as_json: JsonOption = False,
    *,
    reading: ReadOptions,
) -> None:
    """Show a corpus's format, size and tags, what needs repair, and likely typos in tags."""
    repairs = Repairs()
    with reading_progress(corpora, "Reading") as on_bytes:
        summary = summarise(corpora, reading, repairs, on_bytes)
    census = ScriptCensus()
    census.add([word for words in summary.words_by_tag.values() for word in words])
    if warning := census.warning():
        warn(warning)
    if len(summary.words_by_tag) > MAX_CHECKED_TAGS:
        warn(
            f"a model can have at most {MAX_CHECKED_TAGS:,} tags, and only so many are checked "
            "for typos. Are these the tags?"
        )
    warn_of_files(repairs.doubts)
    warn_of_files(summary.problems)
    report = summary.to_dict(repairs)
    print(json.dumps(report, ensure_ascii=False) if as_json else _as_text(report, repairs))


def _as_text(report: dict[str, Any], repairs: Repairs) -> str:
    tags = report["tags"]
    lines = [
        "{path}: {format}, {encoding}, {sentences:,} sentences, {tokens:,} tokens".format(**file)
        + (f"; {file['columns']}" if "columns" in file else "")
        for file in report["files"]
    ]
    lines += [
        "",
        f"Sentences       {report['sentences']:,} (the longest has {report['longest_sentence']:,} "
        "tokens)",
        f"Tokens          {report['tokens']:,} ({report['untagged']:,} untagged)",
        f"Distinct words  {report['distinct_words']:,}",
        f"Tags            {len(tags):,}" + (f" ({report['tagset']})" if report["tagset"] else ""),
    ]
    if tags:
        width = min(max(3, *map(len, tags)), MAX_TAG_LENGTH)
        tagged = sum(tags.values())
        lines += ["", f"{'Tag':{width}}  {'Count':>9}   Share  Commonest words"]
        lines += [
            f"{tag:{width}}  {count:9,}  {count / tagged:6.1%}  {' '.join(report['examples'][tag])}"
            for tag, count in tags.items()
        ]
        typos = [f"  {_describe_typo(**typo)}" for typo in report["typos"]]
        lines += ["", "Likely typos in tags:" if typos else "No likely typos in tags.", *typos]
    repaired = [f"  {line}" for line in repairs.summary(_LISTED_LINES)]
    lines += ["Repairs:" if repaired else "No repairs.", *repaired]
    return "\n".join(lines)


def _describe_typo(tag: str, count: int, suggestion: str | None, places: list[str]) -> str:
    guess = f"may be {quote(suggestion)}" if suggestion else "is not in the tagset"
    return f"{quote(tag)} ({count:,}×) {guess}: {'; '.join(places)}"
