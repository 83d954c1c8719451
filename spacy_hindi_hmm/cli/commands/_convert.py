"""`hindi-hmm convert`: writes corpora again in another format."""

from ...corpus._reading import ReadOptions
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
    write_corpus(sentences, output, format=format, inputs=corpora)
