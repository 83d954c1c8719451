"""Runs a pipeline on a corpus's own words, to score or to correct its lemmas and features."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from spacy.language import Language
from spacy.tokens import Doc

from .._errors import CorpusError
from ..corpus._sentence import Sentence
from ..corpus._tag_shapes import most
from ..model._model import Model
from ..morphology._morphology import Morphology
from ._bis_tags import in_own_tags
from ._loading import find_morphologizer

# A corpus with more of its words in tags that a bundled model lacks is in another tagset.
_MOST_NEW_TAGS = 0.5


def in_tags_of(model: Model, sentences: Sequence[Sentence], is_bundled: bool) -> list[Sentence]:
    """Bring BIS sentences to the model's tags. A bundled model takes no other tagset."""
    sentences = in_own_tags(sentences, model)
    tags = [tag for sentence in sentences for tag in sentence.tags if tag]
    new = sorted(set(tags) - set(model.labels))
    if is_bundled and len(new) > 2 and most((tag in new for tag in tags), _MOST_NEW_TAGS):
        raise CorpusError(
            f"{sentences[0].source}: its tags ({' '.join(new[:5])}) are neither IIIT's nor BIS, so "
            "the model would mix two tagsets. Train one from scratch, with `hindi-hmm train`."
        )
    return sentences


def doc_of(nlp: Language, sentence: Sentence, with_tags: bool) -> Doc:
    starts: list[bool | int | None] = [index == 0 for index in range(len(sentence.words))]
    tags = [tag or "" for tag in sentence.tags] if with_tags else None
    return Doc(nlp.vocab, list(sentence.words), tags=tags, sent_starts=starts)


def docs_of(nlp: Language, sentences: Sequence[Sentence], with_tags: bool = False) -> Iterator[Doc]:
    return nlp.pipe(doc_of(nlp, sentence, with_tags) for sentence in sentences)


def morphology_scores(nlp: Language, gold: Sequence[Sentence]) -> dict[str, tuple[int, float]]:
    """Return the count and the accuracy of the `lemma` and of the `morph` that `gold` gives."""
    gold = [it for it in gold if it.lemmas or it.features] if find_morphologizer(nlp) else []
    hits: dict[str, list[bool]] = {"lemma": [], "morph": []}
    for sentence, doc in zip(gold, docs_of(nlp, gold), strict=True):
        lemmas = zip(sentence.lemmas or (), doc, strict=False)
        hits["lemma"] += [lemma == token.lemma_ for lemma, token in lemmas if lemma]
        for features, token in zip(sentence.features or (), doc, strict=False):
            hits["morph"].append(
                set((features or "").split("|")) == set(str(token.morph).split("|"))
            )
    return {name: (len(its), sum(its) / len(its)) for name, its in hits.items() if its}


def corrected_morphology(nlp: Language, sentences: Sequence[Sentence]) -> Morphology | None:
    """Return the pipeline's morphology, with the lemmas and features that `sentences` correct."""
    from ..training._morphology_corpus import analysed_sentences
    from ..training._morphology_corrections import corrected

    if (component := find_morphologizer(nlp)) is None:
        return None
    sentences = [each for each in sentences if each.lemmas or each.features]
    pairs = []
    runs = analysed_sentences(sentences), docs_of(nlp, sentences), docs_of(nlp, sentences, True)
    for words, unaided, tagged in zip(*runs, strict=True):
        for word, before, token in zip(words, unaided, tagged, strict=True):
            is_romanised = token.text.isascii() and not token.norm_.isascii()
            word = replace(word, word=token.norm_ if is_romanised else word.word, tag=token.tag_)
            ours = replace(word, lemma=token.lemma_, features=str(token.morph))
            # Whoever corrects a tag tends to leave what we wrote beside the wrong one.
            right = replace(
                word,
                lemma=ours.lemma if word.lemma == before.lemma_ else word.lemma,
                features=ours.features if word.features == str(before.morph) else word.features,
            )
            pairs.append((right, ours))
    return corrected(component.morphology, pairs)
