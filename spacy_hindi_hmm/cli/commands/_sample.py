"""`hindi-hmm sample`: draws tagged sentences from a model."""

import json
from dataclasses import asdict
from typing import Annotated

import typer

from ...analysis._sampling import sample_sentences
from ...corpus._output import open_output
from ...corpus._sentence import Sentence
from ...corpus._writing import write_corpus
from ...pipeline._loading import find_tagger, load
from .._method_options import CodeOption, import_code
from .._options import JsonOption, ModelOption, OutputFormatOption, OutputOption


def sample(
    count: Annotated[
        int, typer.Option("--count", "-n", metavar="N", min=0, help="How many sentences.")
    ] = 10,
    seed: Annotated[
        int, typer.Option(metavar="N", min=0, help="The same seed gives the same sentences.")
    ] = 0,
    max_length: Annotated[
        int, typer.Option(metavar="N", min=1, help="Cut a sentence at this many words.")
    ] = 200,
    model: ModelOption = None,
    output: OutputOption = None,
    format: OutputFormatOption = None,
    code: CodeOption = None,
    as_json: JsonOption = False,
) -> None:
    """Draw tagged sentences from a model's transitions and emissions."""
    if as_json and format:
        raise typer.BadParameter("give --json or --format, not both.")
    import_code(code)
    drawn = sample_sentences(find_tagger(load(model)).model, count, seed, max_length)
    if as_json:
        result = {"seed": seed, "sentences": list(map(asdict, drawn))}
        with open_output(output) as stream:
            print(json.dumps(result, ensure_ascii=False), file=stream)
    else:
        sentences = (Sentence(each.words, each.tags, each.pos) for each in drawn)
        write_corpus(sentences, output, format=format)
