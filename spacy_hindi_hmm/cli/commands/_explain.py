"""`hindi-hmm explain`: shows why each word gets its tag."""

import json
import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, TextIO

import typer

from ..._errors import CorpusError
from ...analysis.views._explanation_views import render, sentence_as_text, sentences_of
from ...batch._stream_tagger import StreamTagger
from ...batch._tag_input import InputBatch, _text_batch, read_batches
from ...corpus._output import open_output, refuse_clobbering
from ...corpus._repairs import Repairs
from ...corpus._source import STDIO, list_files
from ...corpus._tag_shapes import has_devanagari
from ...model._explanation import TokenExplanation
from ...pipeline._loading import load
from .._lab_output import refuse_other_than_page
from .._messages import report_repairs
from .._method_options import CodeOption, import_code
from .._options import (
    EncodingOption,
    InputFormatOption,
    JsonOption,
    ModelOption,
    TagsetOption,
    TokenizedOption,
)

_FILE_SUFFIX = re.compile(r"\.[A-Za-z]{2,6}$")
_UNDECODED = re.compile("[\ud800-\udfff]")


def explain(
    source: Annotated[
        list[str] | None,
        typer.Argument(metavar="TEXT|FILE", help="Hindi text, or files; stdin if none or -."),
    ] = None,
    model: ModelOption = None,
    as_json: JsonOption = False,
    html: Annotated[
        Path | None,
        typer.Option("--html", metavar="FILE", help="Write a page for a browser instead."),
    ] = None,
    trellis: Annotated[
        bool, typer.Option("--trellis", help="Show the states that Viterbi kept at each word.")
    ] = False,
    tagset: TagsetOption = None,
    tokenized: TokenizedOption = False,
    input_format: InputFormatOption = None,
    encoding: EncodingOption = None,
    code: CodeOption = None,
) -> None:
    """Show each word's candidate tags, their scores and the evidence."""
    import_code(code)
    repairs = Repairs()
    batches: Iterable[InputBatch]
    if source and _is_text(source):
        lines = filter(None, map(str.strip, " ".join(source).splitlines()))
        batches = [_text_batch(list(lines), tokenized)]
    else:
        paths = list_files(source or [STDIO])
        refuse_clobbering(html, paths)
        batches = read_batches(
            paths, format=input_format, tokenized=tokenized, encoding=encoding, repairs=repairs
        )
    refuse_other_than_page(html)
    tagger = StreamTagger(load(model, tagset=tagset))
    tokens: Iterable[TokenExplanation] = _explained(
        tagger, batches, trellis or (html is not None and not as_json)
    )
    if html:
        tokens = list(tokens)
        with open_output(html) as page:
            page.write(render(tokens))
    with open_output(None) as stream:
        if as_json:
            _write_json(tokens, stream)
        elif not html:
            for number, sentence in enumerate(sentences_of(tokens)):
                stream.write("\n" * (number > 0) + sentence_as_text(sentence))
    report_repairs(repairs)


def _is_text(arguments: list[str]) -> bool:
    """A mistyped file name is not to be explained as if it were a sentence."""
    text = " ".join(arguments)
    if all(map(os.path.exists, arguments)):
        return False
    if _UNDECODED.search(text):
        raise CorpusError("The text is not UTF-8. Put it in a file, and name its --encoding.")
    names_a_file = any(
        _FILE_SUFFIX.search(each) and not has_devanagari(each.rpartition(" ")[0])
        for each in arguments
    )
    return not names_a_file and (has_devanagari(text) or " " in arguments[0])


def _explained(
    tagger: StreamTagger, batches: Iterable[InputBatch], trellis: bool
) -> Iterator[TokenExplanation]:
    for docs in tagger.stream(batches):
        for doc in docs:
            yield from tagger.component.explain(doc, trellis=trellis)


def _write_json(tokens: Iterable[TokenExplanation], stream: TextIO) -> None:
    """A sentence a line, so that a long text is never held whole."""
    opening = '{"sentences": ['
    for sentence in sentences_of(tokens):
        record = json.dumps({"tokens": list(map(asdict, sentence))}, ensure_ascii=False)
        stream.write(f"{opening or ','}\n{record}")
        opening = ""
    stream.write(f"{opening}\n]}}\n")
