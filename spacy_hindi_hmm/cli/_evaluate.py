"""`hindi-hmm evaluate`: scores a model on a tagged corpus."""

import json

from ..analysis._predictions import predict
from ..analysis._scores import MEASURES, Tally
from ..corpus._formats import Column
from ..pipeline._loading import find_tagger, load
from ._options import (
    ColumnOption,
    CorporaArgument,
    EncodingOption,
    InputFormatOption,
    JsonOption,
    ModelOption,
    StrictOption,
    load_corpora,
)


def evaluate(
    corpora: CorporaArgument,
    model: ModelOption = None,
    input_format: InputFormatOption = None,
    column: ColumnOption = Column.AUTO,
    encoding: EncodingOption = None,
    strict: StrictOption = False,
    as_json: JsonOption = False,
) -> None:
    """Score a model on a tagged corpus."""
    gold = load_corpora(
        corpora, input_format=input_format, column=column, encoding=encoding, strict=strict
    )
    tally = Tally.of(predict(find_tagger(load(model)).model, gold))
    scores = {"tokens": tally.total(), **{f"{name}_acc": tally.accuracy(name) for name in MEASURES}}
    print(json.dumps(scores) if as_json else "\n".join(f"{k}\t{v}" for k, v in scores.items()))
