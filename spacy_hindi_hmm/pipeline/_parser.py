"""Adds spaCy's own parser to a pipeline, with the bundled weights."""

import json

from spacy.language import Language

from .._errors import ConfigError
from ..store._container import blaming
from ..store._folders import PARSER_FOLDER, read_card
from ._credit import Credit
from ._names import MORPHOLOGIZER, PARSER, TAGGER

CONFIG_FILE = "config.json"


def add_parser(nlp: Language) -> None:
    ours = {nlp.get_pipe_meta(name).factory: it for name, it in nlp.pipeline}
    if getattr(ours.get(TAGGER), "model_name", None) == "open" or not PARSER_FOLDER.exists():
        raise ConfigError(
            "The parser learnt from a treebank that is for non-commercial use only, so it goes "
            "with the model `default` and not with `open`."
        )
    if not {TAGGER, MORPHOLOGIZER} <= ours.keys():
        raise ConfigError(
            f"The parser reads tags and features: it needs {TAGGER} and {MORPHOLOGIZER}."
        )
    with blaming(str(PARSER_FOLDER)):
        config = json.loads((PARSER_FOLDER / CONFIG_FILE).read_bytes())
        nlp.add_pipe(PARSER, config=config).from_disk(PARSER_FOLDER, exclude=["vocab"])  # type: ignore[attr-defined]
    Credit.of(nlp).show(PARSER, read_card(PARSER_FOLDER))
