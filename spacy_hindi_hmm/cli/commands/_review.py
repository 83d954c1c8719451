"""`hindi-hmm review`: writes the least certain sentences of a text as a corpus to correct."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from ..._errors import ConfigError, CorpusError
from ...analysis._page import Cell, Table
from ...analysis._review import DEFAULT_SENTENCES, Doubtful, most_doubtful
from ...analysis.views._explanation_views import DOUBTFUL_BELOW
from ...analysis.views._text_tables import as_text
from ...batch._stream_tagger import StreamTagger
from ...batch._tag_input import read_batches
from ...corpus._choices import Choices
from ...corpus._formats import Format
from ...corpus._output import refuse_clobbering
from ...corpus._repairs import Repairs
from ...corpus._source import STDIO, is_stdio, list_files
from ...corpus._writing import write_corpus
from ...pipeline._loading import load
from .._messages import reading_progress, report_repairs
from .._method_options import CodeOption, import_code
from .._options import (
    EncodingOption,
    ForceOption,
    InputFormatOption,
    ModelOption,
    OutputFormatOption,
    OutputOption,
    TagsetOption,
    TextColumnOption,
    TokenizedOption,
)


def review(
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="FILE", help="Text files or folders; stdin if none or -."),
    ] = None,
    output: OutputOption = None,
    sentences: Annotated[
        int, typer.Option("--sentences", "-n", min=1, metavar="N", help="How many to write.")
    ] = DEFAULT_SENTENCES,
    model: ModelOption = None,
    tagset: TagsetOption = None,
    format: OutputFormatOption = None,
    tokenized: TokenizedOption = False,
    text_column: TextColumnOption = None,
    input_format: InputFormatOption = None,
    encoding: EncodingOption = None,
    code: CodeOption = None,
    force: ForceOption = False,
) -> None:
    """Write the least certain sentences as a corpus, to correct and give to `update`."""
    if format is Format.TEXT:
        raise ConfigError("The text format has no tags to correct. Choose another --format.")
    paths = list_files(files or [STDIO])
    refuse_clobbering(output, paths)
    import_code(code)
    tagger, repairs = StreamTagger(load(model, tagset=tagset)), Repairs()
    with reading_progress(paths, "Weighing") as on_bytes:
        batches = read_batches(
            paths,
            format=input_format,
            tokenized=tokenized,
            encoding=encoding,
            choices=Choices(text_column=text_column),
            repairs=repairs,
            on_bytes=on_bytes,
        )
        chosen = most_doubtful(tagger.component, tagger.stream(batches), sentences)
    if not chosen:
        raise CorpusError(f"{'stdin' if is_stdio(paths[0]) else paths[0]}: there is no text.")
    # With no POS, which would be left behind when the tag beside it is corrected.
    to_correct = [replace(each.sentence, pos=None) for each in chosen]
    write_corpus(to_correct, output, format=format, overwrite=force)
    report_repairs(repairs)
    if not is_stdio(output):
        print(as_text(_doubtful_words(chosen)))


def _doubtful_words(chosen: list[Doubtful]) -> Table:
    rows: list[list[Cell]] = []
    for number, each in enumerate(chosen, 1):
        for index, probability in enumerate(each.confidence.probabilities.tolist()):
            if probability < DOUBTFUL_BELOW and index in each.confidence.alternatives:
                rival, share = each.confidence.alternatives[index][0]
                word, tag = each.sentence.words[index], each.sentence.tags[index]
                rows.append([str(number), word, f"{tag} {probability:.0%}", f"{rival} {share:.0%}"])
    return Table("", ["sentence", "word", "tag", "or"], rows, n_labels=4)
