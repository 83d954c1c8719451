"""Adds sentences that a person corrected to a model, and spots the usual slips."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from difflib import get_close_matches
from itertools import count
from typing import Any

from .._errors import CorpusError
from .._upos import UPOS
from ..counts._counts import Tagged, TaggedSentence, check_trainable, encode
from ..model._constraints import Constraints
from ..model._model import Model
from ..model._recipe import Recipe, merge_cards
from ._estimation import estimate
from ._training import WeightedCorpus, check_weight, with_pos_of

# What a sentence of the user's own domain counts for against a base model's; chosen on dev sets.
DOMAIN_WEIGHT = 8.0
# More new tags than this are another tagset, not typos.
_MAX_NEW_TAGS_NAMED = 10


def updated(model: Model, corpora: Sequence[WeightedCorpus]) -> Model:
    """Return `model` with `corpora` added to its counts; what its parts learnt stays."""
    return estimate(updated_recipe(model, corpora))


def updated_recipe(model: Model, corpora: Sequence[WeightedCorpus]) -> Recipe:
    for _, weight in corpora:
        check_weight(weight)
    cleaned = [(_without_stale_pos(model, list(each)), weight) for each, weight in corpora]
    taught = set(model.recipe.taught)
    if model.reads_romanised:
        cleaned = [(_in_devanagari(model, each, taught), weight) for each, weight in cleaned]
    counts = encode(cleaned).count()
    check_trainable(counts)
    return replace(model.recipe.with_counts(model.counts + counts), taught=frozenset(taught))


def _in_devanagari(
    model: Model, sentences: Sequence[TaggedSentence], taught: set[str]
) -> Sequence[TaggedSentence]:
    """A romanised word teaches the word that it spells, if that may have its tag.

    Any other word in Latin letters that the model tags otherwise is added to `taught`.
    """
    batch = model.batch([sentence.words for sentence in sentences])
    if not batch.readings:
        return sentences
    known, fold = model.lexicon.known, model.recipe.rules.speller.fold
    guesses, places = model.tag_names[model.decode(batch)], count()
    respelt = []
    for sentence in sentences:
        words = list(sentence.words)
        for index, (word, tag, token) in enumerate(zip(words, sentence.tags, places, strict=False)):
            if not (tag and (reading := batch.readings.at(token)) and reading.word):
                continue
            key = known.find(reading.norm) if reading.norm else -1
            seen = [model.labels[each] for each in known.tag_counts(key)] if key >= 0 else []
            if tag != guesses[token] and tag not in seen:
                taught.add(fold(word))
            elif reading.norm:
                words[index] = reading.norm
        respelt.append(Tagged(words, sentence.tags, sentence.pos))
    return respelt


def _without_stale_pos(
    model: Model, sentences: Sequence[TaggedSentence]
) -> Sequence[TaggedSentence]:
    """Whoever corrects a tag tends to leave the POS that the model wrote beside the wrong one.

    Such a POS is the model's own guess, and one that the right tag has never had.
    """
    if not any(sentence.pos for sentence in sentences):
        return sentences
    usual = dict(zip(model.labels, model.lexicon.tag_pos, strict=True))
    seen = {(model.labels[tag], UPOS[pos]) for _, tag, pos in model.counts.pos.tolist()}
    seen.update(usual.items())
    guesses = zip(*model.annotate([sentence.words for sentence in sentences]), strict=True)
    cleaned = []
    for sentence, guess in zip(sentences, guesses, strict=True):
        fresh = [
            None
            if tag in usual and tag != our_tag and pos == our_pos and (tag, pos) not in seen
            else pos
            for tag, pos, our_tag, our_pos in zip(
                sentence.tags, sentence.pos or (), *guess, strict=False
            )
        ]
        cleaned.append(Tagged(sentence.words, sentence.tags, fresh))
    return cleaned


def new_tags(
    model: Model, sentences: Sequence[TaggedSentence], place: Callable[[int, int], str]
) -> list[str]:
    """Return a warning for each tag that `model` lacks; `place(sentence, word)` says where."""
    labels = set(model.labels)
    uses: Counter[str] = Counter()
    firsts: dict[str, tuple[int, int]] = {}
    for number, sentence in enumerate(sentences):
        for index, (word, tag) in enumerate(zip(sentence.words, sentence.tags, strict=True)):
            if tag and tag not in labels and word.strip():
                uses[tag] += 1
                firsts.setdefault(tag, (number, index))
    warnings = []
    for tag in list(firsts)[:_MAX_NEW_TAGS_NAMED]:
        near = get_close_matches(tag.upper(), model.labels, n=1, cutoff=0.5)
        warnings.append(
            f"{place(*firsts[tag])}: the model did not have the tag {tag!r}, and has now learnt it "
            f"from {uses[tag]:,} word{'s' * (uses[tag] > 1)}. "
            f"Is it a typo{f' for {near[0]!r}' if near else ''}?"
        )
    if len(firsts) > _MAX_NEW_TAGS_NAMED:
        warnings.append(f"{len(firsts):,} tags in all are new. Is this another tagset?")
    return warnings


def added_to(
    base: Recipe, pos_map: dict[str, str], constraints: Constraints, card: dict[str, Any]
) -> Recipe:
    """The base's POS map, lexicon, rules and licence stay, and the new ones join them."""
    own = base.constraints
    return replace(
        base,
        pos_map={**base.pos_map, **pos_map},
        constraints=Constraints(
            {**own.lexicon, **constraints.lexicon}, [*constraints.rules, *own.rules]
        ),
        card=merge_cards([base.card, card]),
    )


def with_pos_from(recipe: Recipe, sentences: Sequence[TaggedSentence], path: object) -> Recipe:
    enriched = with_pos_of(recipe, sentences)
    if enriched.counts == recipe.counts:
        raise CorpusError(
            f"{path}: it gives no Universal POS to any of the model's words and tags. "
            "--pos-from needs a corpus with both the same tagset and UPOS, such as CoNLL-U."
        )
    return enriched
