"""`hindi-hmm inspect`: shows a corpus's format, size, tags, repairs and likely typos."""

import json
from dataclasses import asdict
from typing import Any

from ...corpus._detection import detect_format
from ...corpus._formats import Column, Format
from ...corpus._reading import Reading, read_sentences
from ...corpus._repairs import Repairs, quote
from ...corpus._source import Source, list_files, open_source
from ...corpus._summary import CorpusSummary
from ...corpus._tag_column import select_tags
from ...text._script import ScriptCensus
from .._messages import reading_progress, warn
from .._options import (
    CorporaArgument,
    JsonOption,
    reads_corpora,
)

_EXAMPLE_WORDS = 3
_LISTED_LINES = 30


@reads_corpora
def inspect(
    corpora: CorporaArgument,
    as_json: JsonOption = False,
    *,
    reading: Reading,
) -> None:
    """Show a corpus's format, size and tags, what needs repair, and likely typos in tags."""
    summary, repairs = CorpusSummary(), Repairs()
    files = []
    with reading_progress(corpora, "Reading") as on_bytes:
        for path in list_files(corpora):
            with open_source(
                path,
                encoding=reading.encoding,
                strict=reading.strict,
                repairs=repairs,
                on_bytes=on_bytes,
                choices=reading.choices,
            ) as source:
                files.append(
                    _count(source, reading.format or detect_format(source), reading.column, summary)
                )
    census = ScriptCensus()
    census.add([word for words in summary.words_by_tag.values() for word in words])
    if warning := census.warning():
        warn(warning)
    report = _report(files, summary, repairs)
    print(json.dumps(report, ensure_ascii=False) if as_json else _as_text(report, repairs))


def _count(
    source: Source, format: Format, column: Column, summary: CorpusSummary
) -> dict[str, Any]:
    sentences, tokens = summary.sentences, summary.tokens
    for sentence in select_tags(read_sentences(source, format), column):
        summary.add(sentence)
    return {
        "path": source.name,
        "format": format.value,
        "encoding": source.encoding,
        "sentences": summary.sentences - sentences,
        "tokens": summary.tokens - tokens,
    }


def _report(
    files: list[dict[str, Any]], summary: CorpusSummary, repairs: Repairs
) -> dict[str, Any]:
    tags = summary.tag_counts()
    return {
        "files": files,
        "sentences": summary.sentences,
        "tokens": summary.tokens,
        "untagged": summary.tokens - sum(tags.values()),
        "distinct_words": len(summary.words),
        "longest_sentence": summary.longest_sentence,
        "tagset": summary.tagset(),
        "tags": tags,
        "examples": {
            tag: [word for word, _ in summary.words_by_tag[tag].most_common(_EXAMPLE_WORDS)]
            for tag in tags
        },
        "typos": [asdict(typo) for typo in summary.typos()],
        "repairs": [
            {**asdict(repair), "fault": repair.fault.name.lower()} for repair in repairs.groups
        ],
    }


def _as_text(report: dict[str, Any], repairs: Repairs) -> str:
    tags = report["tags"]
    lines = [
        "{path}: {format}, {encoding}, {sentences:,} sentences, {tokens:,} tokens".format(**file)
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
        width = max(3, *map(len, tags))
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
