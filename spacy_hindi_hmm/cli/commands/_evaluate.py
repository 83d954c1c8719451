"""`hindi-hmm evaluate`: scores a model, a method or another tagged file against a corpus."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from ..._errors import ConfigError
from ...analysis._evaluation import Evaluation
from ...analysis._predictions import Prediction, align, with_training_of
from ...analysis._raw_scores import score_raw
from ...analysis._tagset_match import matched
from ...analysis._trials import run_trial
from ...corpus._reading import ReadOptions
from ...corpus._sentence import Sentence
from ...pipeline._correcting import morphology_scores
from ...pipeline._loading import find_tagger, load
from ...text._script import ScriptCensus
from .._lab_options import SeedOption, file_names, read_splits
from .._lab_output import MarkdownOption, Outputs, ReportOption
from .._messages import warn
from .._method_options import CodeOption, SetOption, import_code, progress, resolve_method
from .._options import (
    CorporaArgument,
    JsonOption,
    ModelOption,
    TagsetOption,
    load_corpora,
    reads_corpora,
)


@reads_corpora
def evaluate(
    corpora: CorporaArgument,
    model: ModelOption = None,
    tagset: TagsetOption = None,
    predicted: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Score the tags of this file, which has the same tokens."
        ),
    ] = None,
    raw: Annotated[
        bool, typer.Option("--raw", help="Also score tokens, sentences and tags from the raw text.")
    ] = False,
    folds: Annotated[
        int | None, typer.Option(min=2, metavar="K", help="Cross-validate a method on the corpus.")
    ] = None,
    method: Annotated[
        str | None, typer.Option(metavar="NAME|FILE", help="The method that --folds trains.")
    ] = None,
    settings: SetOption = None,
    code: CodeOption = None,
    errors: Annotated[
        int, typer.Option(min=0, metavar="N", help="How many kinds of error to list.")
    ] = 10,
    confusion: Annotated[
        bool, typer.Option("--confusion", help="Print the confusion matrix too.")
    ] = False,
    seed: SeedOption = 0,
    as_json: JsonOption = False,
    markdown: MarkdownOption = False,
    report: ReportOption = None,
    *,
    reading: ReadOptions,
) -> None:
    """Score a model on a tagged corpus, cross-validate a method, or score another tagged file."""
    if folds and (model or predicted or raw):
        raise ConfigError("--folds trains its own models. Drop --model, --predicted and --raw.")
    if not folds and (method or settings):
        raise ConfigError("--method and --set choose what --folds trains. Add --folds K.")
    if raw and predicted:
        raise ConfigError("--raw runs a model, and --predicted scores a file. Give one of them.")
    outputs = Outputs(as_json, markdown, report)
    outputs.check([*corpora, predicted, code, method])
    import_code(code)
    read = partial(load_corpora, reading=reading)
    raw_scores, morphology = None, {}
    if folds:
        chosen = resolve_method(method or "default", settings)
        splits, subject = read_splits(read, corpora, None, folds)
        subject = f"{' '.join([method or 'default', *(settings or ())])}: {subject}"
        groups = run_trial(chosen, splits, progress).folds
    elif predicted:
        subject = f"{file_names([predicted])} scored against {file_names(corpora)}."
        predictions = align(read(corpora), read([predicted]))
        if model:
            predictions = with_training_of(find_tagger(load(model)).model, predictions)
        labels = {tag for prediction in predictions for tag in prediction.tags if tag}
        groups = [_matched(predictions, labels, file_names([predicted]))]
    else:
        subject = f"{file_names([model]) if model else 'The bundled model'} scored on "
        subject += f"{file_names(corpora)}."
        gold = read(corpora)
        if not model:
            _check_script(gold)
        nlp = load(model, tagset=tagset)
        tagger = find_tagger(nlp)
        predictions = list(map(Prediction, gold, *tagger._annotate([it.words for it in gold])))
        predictions = with_training_of(tagger.model, predictions)
        morphology = morphology_scores(nlp, gold)
        groups = [_matched(predictions, tagger.labels, "the model")]
        if raw:
            raw_scores = score_raw(nlp, [prediction.gold for prediction in groups[0]])
            if groups[0] is not predictions:
                raw_scores = replace(raw_scores, tag_f=raw_scores.pos_f)
    evaluation = Evaluation(
        groups, n_errors=errors, seed=seed, raw=raw_scores, morphology=morphology
    )
    extra = [evaluation.confusion_table()] if confusion else []
    outputs.write(evaluation.to_dict(), evaluation.page(subject), extra)


def _matched(predictions: list[Prediction], labels: Collection[str], who: str) -> list[Prediction]:
    predictions, warning = matched(predictions, labels, who)
    if warning:
        warn(warning)
    return predictions


def _check_script(sentences: Iterable[Sentence]) -> None:
    """For the bundled model only: a user's own may have learnt another script."""
    census = ScriptCensus()
    census.add([word for sentence in sentences for word in sentence.words])
    if warning := census.warning(reads_romanised=True):
        warn(warning)
