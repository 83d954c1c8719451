"""`hindi-hmm train`: trains a tagger on corpora and saves it as a spaCy pipeline."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Annotated, Any

import typer
from spacy.language import Language
from tqdm import tqdm

from ..._errors import CorpusError
from ...analysis._predictions import predict
from ...analysis._scores import MEASURES, Tally
from ...corpus._reading import ReadOptions
from ...corpus._sentence import Sentence
from ...corpus._source import is_stdio, list_files
from ...morphology._morphology import Morphology
from ...pipeline._correcting import corrected_morphology, in_tags_of
from ...pipeline._entity_corpora import add_trained_recognizer, with_entities
from ...pipeline._loading import find_tagger, load, pipeline_for
from ...store._morphology_files import bundled_lexicon
from ...training._baum_welch import (
    DEFAULT_ROUNDS,
    DEFAULT_WEIGHT,
    Round,
    baum_welch,
    check_schedule,
)
from ...training._estimation import estimate
from ...training._morphology_corpus import analysed_sentences
from ...training._morphology_training import train_morphology
from ...training._training import check_weight, learn_recipe
from ...training._updating import DOMAIN_WEIGHT, added_to, new_tags, updated_recipe, with_pos_from
from .._messages import warn
from .._method_options import (
    CodeOption,
    MethodOption,
    SetOption,
    import_code,
    progress,
    resolve_method,
)
from .._options import (
    CorporaArgument,
    JsonOption,
    load_corpora,
    reads_corpora,
)
from .._train_input import read_constraints, read_pos_map, read_raw, read_word_lists
from .._train_output import card_of, check_output, save_and_report, save_entities


@reads_corpora
def train(
    corpora: CorporaArgument,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="Where to save the pipeline.")
    ],
    method: MethodOption = "default",
    settings: SetOption = None,
    weights: Annotated[
        list[float] | None,
        typer.Option("--weight", metavar="W", help="What a corpus counts for; give one for each."),
    ] = None,
    base: Annotated[
        Path | None,
        typer.Option(metavar="MODEL", help="Add the corpora to this model: a name or a folder."),
    ] = None,
    word_lists: Annotated[
        list[Path] | None,
        typer.Option("--word-list", metavar="FILE", help="Words with their kinds, as evidence."),
    ] = None,
    dev: Annotated[
        list[Path] | None, typer.Option(metavar="CORPUS", help="Score the model on this corpus.")
    ] = None,
    raw: Annotated[
        list[Path] | None,
        typer.Option(metavar="TEXT", help="Untagged text to learn from by Baum-Welch."),
    ] = None,
    raw_weight: Annotated[
        float | None,
        typer.Option(metavar="W", help=f"What a raw word counts for.  [default: {DEFAULT_WEIGHT}]"),
    ] = None,
    rounds: Annotated[
        int | None,
        typer.Option(metavar="N", help=f"The most Baum-Welch rounds.  [default: {DEFAULT_ROUNDS}]"),
    ] = None,
    classes: Annotated[
        list[Path] | None,
        typer.Option(metavar="TEXT", help="Untagged text to induce word classes from."),
    ] = None,
    with_morphology: Annotated[
        bool,
        typer.Option(
            "--morphology/--no-morphology", help="Learn lemmas and features, if there are any."
        ),
    ] = True,
    ner: Annotated[
        bool | None,
        typer.Option("--ner/--no-ner", help="Learn only the corpus's entities, or none of them."),
    ] = None,
    pos_map: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Each tag with its Universal POS.")
    ] = None,
    pos_from: Annotated[
        list[Path] | None,
        typer.Option(metavar="CORPUS", help="Learn only Universal POS from this corpus."),
    ] = None,
    lexicon: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Words, each with the tags it may take.")
    ] = None,
    rules: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Rules that narrow the tags, in JSON.")
    ] = None,
    license: Annotated[
        str, typer.Option(metavar="NAME", help="The licence to record in the pipeline's meta.")
    ] = "",
    source: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A source of the data, for the meta.")
    ] = None,
    code: CodeOption = None,
    as_json: JsonOption = False,
    *,
    reading: ReadOptions,
) -> None:
    """Train a tagger on tagged corpora, and save it as a spaCy pipeline."""
    if not raw and (raw_weight is not None or rounds is not None):
        raise typer.BadParameter("--raw-weight and --rounds need --raw TEXT.")
    raw_weight = DEFAULT_WEIGHT if raw_weight is None else raw_weight
    rounds = DEFAULT_ROUNDS if rounds is None else rounds
    check_schedule(raw_weight, rounds)
    if weights and len(weights) != len(corpora):
        raise typer.BadParameter(f"give --weight {len(corpora)} times, once for each corpus.")
    for weight in weights or ():
        check_weight(weight)
    if base and (classes or word_lists or settings or method != "default"):
        raise typer.BadParameter(
            "a --base keeps its method, so it takes no --method, --set, --classes or --word-list."
        )
    check_output(output)
    inputs = list_files([*corpora, *(dev or ()), *(raw or ()), *(classes or ()), *(pos_from or ())])
    if sum(map(is_stdio, inputs)) > 1:
        raise typer.BadParameter("only one input can be - (stdin).")
    import_code(code)
    chosen = resolve_method(method, ["guesser=word-classes"] * bool(classes) + (settings or []))

    # Everything is read before training, so that no mistake waits behind the work.
    groups = [[path] for path in corpora] if weights else [corpora]
    weights = weights or [DOMAIN_WEIGHT if base else 1]
    read = [load_corpora(group, reading, or_entities=ner is not False) for group in groups]
    base_pipeline = load(base) if base else None
    earlier = find_tagger(base_pipeline).model if base_pipeline else None
    named = [with_entities(corpus) if ner is not False else [] for corpus in read]
    gold = load_corpora(dev, reading, or_entities=any(named)) if dev else []
    if ner and not any(named):
        raise CorpusError(
            f"{corpora[0]}: there are no entities, as BIO labels or in a .spacy file."
        )
    if any(named) and (ner or not any(any(it.tags) for corpus in read for it in corpus)):
        nlp = base_pipeline or load(model="open")
        scores = add_trained_recognizer(nlp, named, weights, chosen, gold, card_of(license, source))
        save_entities(nlp, output, sum(map(len, named)), as_json, scores)
        return
    read = [in_tags_of(earlier, corpus, False) if earlier else corpus for corpus in read]
    weighted = list(zip(read, weights, strict=True))
    sentences = [sentence for corpus in read for sentence in corpus]
    tags = {tag for sentence in sentences for tag in sentence.tags if tag}
    labels = sorted(tags.union(earlier.labels if earlier else ()))
    lists = read_word_lists(word_lists or ())
    tag_pos = read_pos_map(pos_map, labels)
    constraints = read_constraints(lexicon, rules, labels)
    plainly = ReadOptions(encoding=reading.encoding, strict=reading.strict)
    with_pos = load_corpora(pos_from, plainly) if pos_from else []
    untagged = read_raw(raw, reading.encoding) if raw else []
    for_classes = read_raw(classes, reading.encoding) if classes else []

    card = card_of(license, source)
    if earlier:
        for warning in new_tags(earlier, sentences, lambda n, word: sentences[n].place(word)):
            warn(warning)
        recipe = added_to(updated_recipe(earlier, weighted), tag_pos, constraints, card)
    else:
        recipe = learn_recipe(
            weighted, chosen, pos_map=tag_pos, progress=progress, raw=for_classes, word_lists=lists
        )
        recipe = replace(recipe, constraints=constraints, card=card)
    model = estimate(with_pos_from(recipe, with_pos, pos_from[0]) if pos_from else recipe)
    figures: dict[str, Any] = {}
    if raw:
        if not dev:
            warn("Baum-Welch can lower accuracy. Give --dev to keep the best round.")
        outcome = baum_welch(
            model,
            untagged,
            weight=raw_weight,
            rounds=rounds,
            dev=gold,
            on_round=None if as_json else _print_round,
            progress=progress,
        )
        model = outcome.model
        figures |= {"rounds": list(map(asdict, outcome.rounds)), "kept_round": outcome.kept}
    if dev:
        tally = Tally.of(predict(model, gold))
        accuracies = {f"{name}_acc": tally.accuracy(name) for name in MEASURES}
        figures["dev"] = {"tokens": tally.total(), **accuracies}
    n_tagged = sum(bool(tag) for sentence in sentences for tag in sentence.tags)
    morphology = _morphology(sentences, card, base_pipeline) if with_morphology else None
    nlp = pipeline_for(model, morphology)
    if any(named):
        figures |= add_trained_recognizer(nlp, named, weights, chosen, gold, card)
    save_and_report(nlp, output, len(sentences), n_tagged, as_json, **figures)


def _morphology(
    sentences: Sequence[Sentence], card: dict[str, Any], base: Language | None
) -> Morphology | None:
    """The base's, with what `sentences` correct; else one learnt from them, if any."""
    if base and (morphology := corrected_morphology(base, sentences)):
        return morphology
    try:
        analysed = analysed_sentences(sentences)
        return train_morphology(analysed, bundled_lexicon(), card=card) if analysed else None
    except CorpusError as error:
        warn(f"{error} The pipeline gets no lemmas or features.")
        return None


def _print_round(figures: Round) -> None:
    on_dev = "" if figures.dev_accuracy is None else f", dev {figures.dev_accuracy:.2%}"
    line = f"Round {figures.number}: log-likelihood {figures.log_likelihood:,.1f}{on_dev}"
    tqdm.write(line)
