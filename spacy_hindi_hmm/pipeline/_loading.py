"""Whole pipelines: making and loading them."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, cast

import spacy
from spacy.language import Language
from spacy.util import dict_to_dot, dot_to_dict, load_model_from_config
from spacy.vocab import Vocab
from thinc.api import Config

from .._errors import ConfigError, HindiHmmError, ModelError
from ..model._methods import Method
from ..model._model import Model
from ..model._named_methods import METHODS
from ..morphology._morphology import Morphology
from ..store._folders import BUNDLED_NAMES, bundled_name, check_bundled_name
from . import _factory, _language, _method_config  # noqa: F401  (register their names)
from ._names import MORPHOLOGIZER, RECOGNIZER, SENTENCIZER, TAGGER
from ._saving import is_pipeline
from ._tagger import HindiHmmTagger
from .morphologizer._component import HindiMorphologizer


def load(
    path: str | Path | None = None,
    *,
    model: str | None = None,
    ner: bool = False,
    parser: bool = False,
    tagset: str | None = None,
    vocab: Vocab | bool = True,
    disable: str | Iterable[str] | None = None,
    enable: str | Iterable[str] | None = None,
    exclude: str | Iterable[str] | None = None,
    config: Mapping[str, Any] | None = None,
) -> Language:
    """Return our whole pipeline with a bundled `model`; or the pipeline saved at `path`.

    `model` is "default" or "open". `ner` and `parser` add the bundled ones to a pipeline that has
    none, and `tagset` may be "bis". The other arguments are those of `spacy.load`.
    """
    lists = {"disable": disable, "enable": enable, "exclude": exclude}
    # spaCy tells an argument that was left out from an empty one.
    options: dict[str, Any] = {
        key: [names] if isinstance(names, str) else list(names)
        for key, names in lists.items()
        if names is not None
    }
    layers = ner, parser, tagset
    if path is not None and model is None and bundled_name(path):
        path, model = None, str(path)
    if path is None:
        name = check_bundled_name("default" if model is None else model)
        components: dict[str, Any] = {TAGGER: {"model": name}, MORPHOLOGIZER: {"model": model}}
        return _with_layers(_pipeline(components, config or {}, vocab=vocab, **options), *layers)
    if model is not None:
        raise ConfigError("A saved pipeline has its own model. Give `path` or `model`, not both.")
    folder = Path(path)
    if not is_pipeline(folder):
        problem = "is not a spaCy pipeline" if folder.exists() else "does not exist"
        raise ModelError(
            f"{folder} {problem}. Give a folder that `hindi-hmm train` wrote, or one of the "
            f"bundled models: {', '.join(BUNDLED_NAMES)}."
        )
    try:
        nlp = spacy.load(folder, vocab=vocab, config=dict(config or {}), **options)
    except HindiHmmError:
        raise
    except Exception as error:  # spaCy's readers raise many kinds on a damaged file
        reason = " ".join(str(error).split()) or type(error).__name__
        raise ModelError(f"{folder} cannot be loaded: {reason}") from error
    return _with_layers(nlp, *layers)


def _with_layers(nlp: Language, ner: bool, parser: bool, tagset: str | None) -> Language:
    metas = [nlp.get_pipe_meta(name) for name in nlp.pipe_names]
    for name, component in nlp.components if tagset else ():
        if isinstance(component, HindiHmmTagger):
            component.tagset = nlp.get_pipe_config(name)["tagset"] = tagset
    if ner and not any(meta.factory in (RECOGNIZER, "ner") for meta in metas):
        nlp.add_pipe(RECOGNIZER)
    if parser and not any("token.dep" in meta.assigns for meta in metas):
        from ._parser import add_parser

        add_parser(nlp)
    return nlp


def find_tagger(nlp: Language) -> HindiHmmTagger:
    """Return the first of our taggers in `nlp`, with its `model` ready."""
    for _, component in nlp.pipeline:
        if isinstance(component, HindiHmmTagger):
            component._ready_model()
            return component
    raise ModelError(f"The pipeline {nlp.path or ''} has no hindi_hmm_tagger.")


def find_morphologizer(nlp: Language) -> HindiMorphologizer | None:
    """Return the first of our morphologizers in `nlp`, if it has one."""
    return next((it for _, it in nlp.pipeline if isinstance(it, HindiMorphologizer)), None)


def pipeline_for(model: Model, morphology: Morphology | None = None) -> Language:
    """Return the pipeline of `load()` with these models; with no morphology, no morphologizer."""
    components: dict[str, dict[str, Any]] = {TAGGER: {"method": method_config(model.method)}}
    if morphology:
        # The open model is in every build of the package, and stands in until ours is read.
        components[MORPHOLOGIZER] = {"model": "open"}
    nlp = _pipeline(components, {})
    cast(HindiHmmTagger, nlp.get_pipe(TAGGER)).model = model
    if morphology:
        cast(HindiMorphologizer, nlp.get_pipe(MORPHOLOGIZER)).morphology = morphology
    return nlp


def method_config(method: Method) -> str | dict[str, Any]:
    """Return the value of the `method` config key that makes `method`."""
    for name, named in METHODS.items():
        if named == method:
            return name
    # Older spaCy releases round a config's numbers to ten decimals, and leave its strings alone.
    parts = {
        slot: {
            key: repr(v) if type(v) is float and round(v, 9) != v else v for key, v in part.items()
        }
        for slot, part in method.to_dict().items()
    }
    return {
        "@misc": "hindi_hmm.Method.v1",
        "base": "most-frequent",  # it has no optional part for these to switch off
        **{
            slot: {"@misc": f"hindi_hmm.{part.pop('name')}", **part} for slot, part in parts.items()
        },
    }


def _pipeline(
    components: dict[str, dict[str, Any]], overrides: Mapping[str, Any], **options: Any
) -> Language:
    components = {SENTENCIZER: {}, **components}
    config = {
        "nlp": {
            "lang": "hi",
            "pipeline": list(components),
            "tokenizer": {"@tokenizers": "hindi_hmm.Tokenizer.v1"},
            "vectors": {"@vectors": "hindi_hmm.Vocab.v2"},
        },
        "components": {name: {"factory": name, **it} for name, it in components.items()},
    }
    changes = dot_to_dict(dict_to_dot(dict(overrides), for_overrides=True))
    if unknown := sorted(changes.get("components", {}).keys() - components.keys()):
        raise ConfigError(f"`config` names {unknown[0]}, but the pipeline is {list(components)}.")
    return load_model_from_config(Config(config).merge(changes), auto_fill=True, **options)
