"""Writes sentences in any corpus format."""

from collections.abc import Iterable

from ._conllu import format_conllu
from ._formats import Format, format_for_name
from ._inline import format_inline
from ._output import open_output
from ._sentence import Sentence
from ._source import PathLike, Paths


def write_corpus(
    sentences: Iterable[Sentence],
    path: PathLike | None = None,
    *,
    format: Format | str | None = None,
    inputs: Paths = (),
) -> None:
    """Write to a file, whole or not at all, or to stdout; `path` may not be among `inputs`."""
    format = Format(format or format_for_name(path) or Format.SLASH)
    with open_output(path, inputs=inputs) as stream:
        for number, sentence in enumerate(sentences, 1):
            if format is Format.CONLLU:
                stream.write(format_conllu(sentence, number))
            else:
                stream.write(format_inline(sentence, "/"))
