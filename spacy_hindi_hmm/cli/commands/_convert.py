"""`hindi-hmm convert`: writes corpora again in another format."""

from ...corpus._formats import Column
from ...corpus._writing import write_corpus
from .._options import (
    ColumnOption,
    CorporaArgument,
    EncodingOption,
    InputFormatOption,
    OutputFormatOption,
    OutputOption,
    StrictOption,
    stream_corpora,
)


def convert(
    corpora: CorporaArgument,
    output: OutputOption = None,
    format: OutputFormatOption = None,
    input_format: InputFormatOption = None,
    column: ColumnOption = Column.AUTO,
    encoding: EncodingOption = None,
    strict: StrictOption = False,
) -> None:
    """Write corpora again in another format, repaired and in UTF-8."""
    sentences = stream_corpora(
        corpora,
        input_format=input_format,
        column=column,
        encoding=encoding,
        strict=strict,
        need_tags=False,
    )
    write_corpus(sentences, output, format=format, inputs=corpora)
