"""`hindi-hmm tag`: tags text of any size as a stream, on one process or several."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from ...corpus._reading import ReadOptions
from .._method_options import CodeOption
from .._options import (
    ModelOption,
    OutputFormatOption,
    OutputOption,
    TagsetOption,
    TextColumnOption,
    TokenizedOption,
    reads_input,
)
from .._tagging import tag_files
from .._usual_tagging import MAX_JOBS


@reads_input
def tag(
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="FILE", help="Text, corpora or folders; stdin if none or -."),
    ] = None,
    output: OutputOption = None,
    model: ModelOption = None,
    format: OutputFormatOption = None,
    tokenized: TokenizedOption = False,
    ner: Annotated[bool, typer.Option("--ner", help="Find named entities too.")] = False,
    parser: Annotated[bool, typer.Option("--parser", help="Parse too; non-commercial.")] = False,
    tagset: TagsetOption = None,
    keep_tags: Annotated[
        bool, typer.Option("--keep-tags", help="Keep a corpus's tags, and fill in what it lacks.")
    ] = False,
    text_column: TextColumnOption = None,
    jobs: Annotated[
        int,
        typer.Option("--jobs", "-j", min=1, max=MAX_JOBS, metavar="N", help="Cores to use."),
    ] = 1,
    code: CodeOption = None,
    *,
    reading: ReadOptions,
) -> None:
    """Tag text and print word/TAG, a sentence a line; fill in the tags of CoNLL-U."""
    reading = replace(reading, choices=replace(reading.choices, text_column=text_column))
    layers = {"ner": ner, "parser": parser, "tagset": tagset}
    tag_files(files, output, model, format, tokenized, jobs, code, reading, keep_tags, **layers)
