"""The options that several commands share, and the reading of the corpora they describe."""

import inspect
from collections.abc import Callable, Iterator
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from .._errors import CorpusError
from ..corpus._choices import Choices
from ..corpus._formats import Column, Format
from ..corpus._reading import ReadOptions, read_corpus, watch_script
from ..corpus._repairs import Repairs
from ..corpus._sentence import Sentence
from ..corpus._source import Paths, list_files
from ._messages import reading_progress, report_columns, report_repairs, warn_of_files
from ._small_files import read_names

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
    typer.Option(
        "--model", "-m", metavar="NAME|DIR", help="default, open, or a pipeline's folder."
    ),
]
TagsetOption = Annotated[
    str | None, typer.Option("--tagset", metavar="bis|iiit", help="The tags to give.")
]
TextColumnOption = Annotated[
    str | None,
    typer.Option("--text-column", metavar="NAME|N", help="The column or JSON key with the texts."),
]
ForceOption = Annotated[
    bool, typer.Option("--force", help="Replace the output even if it may have been edited.")
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]


def _column_option(holds: str) -> Any:
    return typer.Option(metavar="NAME|N", help=f"The column or JSON key that holds the {holds}.")


def _reading(
    input_format: InputFormatOption = None,
    column: ColumnOption = Column.AUTO,
    word_column: Annotated[str | None, _column_option("words")] = None,
    tag_column: Annotated[str | None, _column_option("tags")] = None,
    sentence_column: Annotated[str | None, _column_option("sentence numbers")] = None,
    separator: Annotated[
        str | None,
        typer.Option(metavar="TEXT", help="What parts a table's cells, or a word from its tag."),
    ] = None,
    tag_names: Annotated[
        str | None,
        typer.Option(metavar="A,B,...|FILE", help="The names of tags that are numbers, from 0."),
    ] = None,
    encoding: EncodingOption = None,
    strict: StrictOption = False,
) -> ReadOptions:
    names = read_names(tag_names) if tag_names else ()
    separator = "\t" if separator == "\\t" else separator
    choices = Choices(word_column, tag_column, sentence_column, separator, names)
    return ReadOptions(input_format, column, encoding, strict, choices)


def reads_corpora(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the reading options; it gets them as one keyword argument, `reading`."""
    return _with_reading(command)


def reads_input(command: Callable[..., None]) -> Callable[..., None]:
    """Like `reads_corpora`, for a command that replaces the tags it reads."""
    return _with_reading(command, omitted="column")


def _with_reading(command: Callable[..., None], omitted: str = "") -> Callable[..., None]:
    parameters_of_reading = inspect.signature(_reading).parameters
    options = {name: it for name, it in parameters_of_reading.items() if name != omitted}
    own = [it for it in inspect.signature(command).parameters.values() if it.name != "reading"]
    parameters = [it.replace(kind=it.KEYWORD_ONLY) for it in (*own, *options.values())]

    @wraps(command)
    def with_options(**values: Any) -> None:
        reading = _reading(**{name: values.pop(name) for name in options})
        command(**values, reading=reading)

    with_options.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    with_options.__annotations__ = {it.name: it.annotation for it in parameters}
    return with_options


def stream_corpora(
    paths: Paths, reading: ReadOptions, *, need_tags: bool = True, or_entities: bool = False
) -> Iterator[Sentence]:
    """Yield sentences under a progress bar; at the end, say what was repaired.

    With `need_tags`, corpora that turn out to hold no tagged word are an error.
    """
    files = list_files(paths)
    repairs = Repairs()
    causes: dict[str, str] = {}
    satisfied = not need_tags
    with reading_progress(files, "Reading") as on_bytes:
        sentences = read_corpus(files, **vars(reading), repairs=repairs, on_bytes=on_bytes)
        for sentence in watch_script(sentences, causes):
            satisfied = satisfied or any(sentence.tags) or (or_entities and bool(sentence.entities))
            yield sentence
    if not satisfied:
        others = f" and {len(files) - 1:,} more" if len(files) > 1 else ""
        raise CorpusError(f"{files[0]}{others}: there are no tagged words to read.")
    if need_tags:
        report_columns(repairs)
    report_repairs(repairs)
    warn_of_files(causes)


def load_corpora(paths: Paths, reading: ReadOptions, or_entities: bool = False) -> list[Sentence]:
    """All of `stream_corpora` as a list, which has at least one tagged word."""
    return list(stream_corpora(paths, reading, or_entities=or_entities))
