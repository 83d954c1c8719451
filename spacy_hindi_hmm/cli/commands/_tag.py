"""`hindi-hmm tag`: tags text of any size as a stream, on one process or several."""

import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...batch._tag_input import read_batches
from ...batch._tag_output import write_tagged
from ...corpus._output import refuse_clobbering
from ...corpus._reading import Reading
from ...corpus._repairs import Repairs
from ...corpus._source import STDIO, is_stdio, list_files
from .._messages import reading_progress, report_repairs, warn
from .._method_options import CodeOption, import_code
from .._options import (
    ModelOption,
    OutputFormatOption,
    OutputOption,
    TokenizedOption,
    reads_input,
)

if TYPE_CHECKING:
    from ...batch._batch_tagger import BatchTagger

# Windows allows no more processes in a pool.
_MAX_JOBS = 61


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
        typer.Option("--jobs", "-j", min=1, max=_MAX_JOBS, metavar="N", help="Processes to use."),
    ] = 1,
    code: CodeOption = None,
    *,
    reading: Reading,
) -> None:
    """Tag text and print word/TAG, a sentence a line; fill in the tags of CoNLL-U."""
    paths = list_files(files or [STDIO])
    refuse_clobbering(output, [*paths, code] if code and code.exists() else paths)
    repairs = Repairs()
    # A bar would garble results that go to the same terminal.
    shown = not (is_stdio(output) and sys.stdout.isatty())
    with reading_progress(paths, "Tagging", shown=shown) as on_bytes:
        batches = read_batches(
            paths,
            format=reading.format,
            tokenized=tokenized,
            encoding=reading.encoding,
            strict=reading.strict,
            choices=reading.choices,
            repairs=repairs,
            on_bytes=on_bytes,
        )
        warning = write_tagged(batches, partial(_load_tagger, model, code), output, format, jobs)
    report_repairs(repairs)
    if warning:
        warn(warning)


def _load_tagger(model: Path | None, code: Path | None) -> "BatchTagger":
    # Imported late: with --jobs, the first process needs no spaCy.
    from ...batch._batch_tagger import BatchTagger

    import_code(code)
    return BatchTagger(model)
