"""`hindi-hmm update`: adds corrected sentences to a model, without its first corpus."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from ...corpus._reading import ReadOptions
from ...corpus._sentence import Sentence
from ...model._model import Model
from ...pipeline._correcting import corrected_morphology, in_tags_of
from ...pipeline._loading import find_morphologizer, find_tagger, load
from ...pipeline._saving import save_pipeline
from ...training._updating import new_tags, updated
from .._messages import note, warn
from .._method_options import CodeOption, import_code
from .._options import (
    CorporaArgument,
    ModelOption,
    TagsetOption,
    load_corpora,
    reads_corpora,
)
from .._train_output import check_output


@reads_corpora
def update(
    corpora: CorporaArgument,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="Where to save the new pipeline.")
    ],
    model: ModelOption = None,
    weight: Annotated[
        float, typer.Option("--weight", metavar="W", help="Count each sentence this many times.")
    ] = 1.0,
    tagset: TagsetOption = None,
    code: CodeOption = None,
    *,
    reading: ReadOptions,
) -> None:
    """Add corrected sentences to a model, the bundled one too, and save it."""
    check_output(output)
    sentences = load_corpora(corpora, reading=reading)
    import_code(code)
    nlp = load(model, tagset=tagset)
    tagger = find_tagger(nlp)
    before = tagger.model
    # Only the bundled models, and those that grew from them, read romanised text.
    given, sentences = sentences, in_tags_of(before, sentences, before.reads_romanised)
    if given != sentences and not tagset:
        note("The BIS tags were read as the model's own. For BIS tags back, tag with --tagset bis.")
    if (analyser := find_morphologizer(nlp)) and (
        morphology := corrected_morphology(nlp, sentences)
    ):
        analyser.morphology = morphology
    tagger.model = updated(before, [(sentences, weight)])
    was_wrong, is_wrong = (_n_wrong(each, sentences) for each in (before, tagger.model))
    save_pipeline(nlp, output)
    for warning in new_tags(before, sentences, lambda number, word: sentences[number].place(word)):
        warn(warning)
    n_tagged = sum(bool(tag) for sentence in sentences for tag in sentence.tags)
    advice = " A higher --weight may settle the rest." if is_wrong else ""
    note(
        f"Saved {output}. Of the {n_tagged:,} tags added, the model disagreed with {was_wrong:,} "
        f"and now disagrees with {is_wrong:,}.{advice}"
    )


def _n_wrong(model: Model, sentences: Sequence[Sentence]) -> int:
    guesses = model.tag([sentence.words for sentence in sentences])
    return sum(
        bool(tag) and tag != guess
        for sentence, its_guesses in zip(sentences, guesses, strict=True)
        for tag, guess in zip(sentence.tags, its_guesses, strict=True)
    )
