"""`hindi-hmm tag`: tags text of any size as a stream, on one process or several."""

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from ...batch._direct_tagger import find_direct_tagger
from ...batch._tag_input import read_batches
from ...batch._tag_output import Tagger, write_tagged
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
        typer.Option("--jobs", "-j", min=1, max=_MAX_JOBS, metavar="N", help="Cores to use."),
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
        direct = find_direct_tagger(model)
        load_tagger = partial(_load_tagger, direct or partial(_doc_tagger, model), code)
        warning = write_tagged(batches, load_tagger, output, format, jobs, bool(direct))
    report_repairs(repairs)
    if warning:
        warn(warning)


def _load_tagger(load: Callable[[], Tagger], code: Path | None) -> Tagger:
    import_code(code)
    return load()


def _doc_tagger(model: Path | None) -> Tagger:
    # Only a pipeline with parts that are not ours needs spaCy.
    from ...batch._doc_tagger import DocTagger

    return DocTagger(model)
