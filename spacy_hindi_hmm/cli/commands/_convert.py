"""`hindi-hmm convert`: writes corpora again in another format."""

from dataclasses import replace
from pathlib import Path

from ...corpus._formats import Format, format_for_name
from ...corpus._reading import ReadOptions
from ...corpus._source import list_files
from ...corpus._writing import write_corpus
from .._options import (
    CorporaArgument,
    OutputFormatOption,
    OutputOption,
    reads_corpora,
    stream_corpora,
)


@reads_corpora
def convert(
    corpora: CorporaArgument,
    output: OutputOption = None,
    format: OutputFormatOption = None,
    *,
    reading: ReadOptions,
) -> None:
    """Write corpora again in another format, repaired and in UTF-8."""
    sentences = stream_corpora(corpora, reading, need_tags=False)
    is_conllu = (format or format_for_name(output)) is Format.CONLLU
    if is_conllu and len(list_files(corpora)) > 1:
        sentences = (replace(each, document=Path(each.source).name) for each in sentences)
    write_corpus(sentences, output, format=format, inputs=corpora)
