"""`hindi-hmm tag`: tags text of any size as a stream, on one process or several."""

from pathlib import Path
from typing import Annotated

import typer

from ...corpus._reading import ReadOptions
from .._method_options import CodeOption
from .._options import (
    ModelOption,
    OutputFormatOption,
    OutputOption,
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
    jobs: Annotated[
        int,
        typer.Option("--jobs", "-j", min=1, max=MAX_JOBS, metavar="N", help="Cores to use."),
    ] = 1,
    code: CodeOption = None,
    *,
    reading: ReadOptions,
) -> None:
    """Tag text and print word/TAG, a sentence a line; fill in the tags of CoNLL-U."""
    tag_files(files, output, model, format, tokenized, jobs, code, reading)
