"""The options that several commands share, and the reading of the corpora they describe."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from .._errors import CorpusError
from ..corpus._formats import Column, Format
from ..corpus._reading import read_corpus, watch_script
from ..corpus._repairs import Repairs
from ..corpus._sentence import Sentence
from ..corpus._source import Paths, list_files
from ._messages import reading_progress, report_repairs, warn_of_files

_FORMAT_NAMES = ", ".join(Format)

CorporaArgument = Annotated[
    list[Path],
    typer.Argument(metavar="CORPUS", help="Tagged files or folders, or - for stdin."),
]
CorpusArgument = Annotated[
    Path, typer.Argument(metavar="CORPUS", help="A tagged file or folder, or - for stdin.")
]
InputFormatOption = Annotated[
    Format | None,
    typer.Option(
        "--input-format",
        metavar="FORMAT",
        help=f"The input's format, if not told from its content: {_FORMAT_NAMES}.",
    ),
]
OutputFormatOption = Annotated[
    Format | None,
    typer.Option(
        "--format",
        "-f",
        metavar="FORMAT",
        help=f"The output's format, if not told from its name: {_FORMAT_NAMES}.",
    ),
]
ColumnOption = Annotated[
    Column,
    typer.Option("--column", help="The tags to read where a file has both XPOS and UPOS."),
]
EncodingOption = Annotated[
    str | None,
    typer.Option("--encoding", metavar="NAME", help="The input's encoding, if not UTF-8 or -16."),
]
StrictOption = Annotated[
    bool, typer.Option("--strict", help="Refuse a noisy corpus instead of repairing it.")
]
OutputOption = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="FILE", help="Write here instead of to stdout."),
]
TokenizedOption = Annotated[
    bool,
    typer.Option("--tokenized", help="The text has a sentence a line, and spaces part tokens."),
]
ModelOption = Annotated[
    Path | None,
    typer.Option("--model", "-m", metavar="DIR", help="A trained pipeline, not the bundled one."),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]


def stream_corpora(
    paths: Paths,
    *,
    input_format: Format | None = None,
    column: Column = Column.AUTO,
    encoding: str | None = None,
    strict: bool = False,
    need_tags: bool = True,
) -> Iterator[Sentence]:
    """Yield sentences under a progress bar; at the end, say what was repaired.

    With `need_tags`, corpora that turn out to hold no tagged word are an error.
    """
    files = list_files(paths)
    repairs = Repairs()
    causes: dict[str, str] = {}
    satisfied = not need_tags
    with reading_progress(files, "Reading") as on_bytes:
        sentences = read_corpus(
            files,
            format=input_format,
            column=column,
            encoding=encoding,
            strict=strict,
            repairs=repairs,
            on_bytes=on_bytes,
        )
        for sentence in watch_script(sentences, causes):
            satisfied = satisfied or any(sentence.tags)
            yield sentence
    if not satisfied:
        others = f" and {len(files) - 1:,} more" if len(files) > 1 else ""
        raise CorpusError(f"{files[0]}{others}: there are no tagged words to read.")
    report_repairs(repairs)
    warn_of_files(causes)


def load_corpora(
    paths: Paths,
    *,
    input_format: Format | None = None,
    column: Column = Column.AUTO,
    encoding: str | None = None,
    strict: bool = False,
) -> list[Sentence]:
    """All of `stream_corpora` as a list, which has at least one tagged word."""
    return list(
        stream_corpora(
            paths, input_format=input_format, column=column, encoding=encoding, strict=strict
        )
    )
