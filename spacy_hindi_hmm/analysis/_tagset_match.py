"""Brings gold and predictions to one tagset where a map allows, and spots a mismatch."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from ..corpus._repairs import quote
from ..corpus._tag_shapes import STANDARD_TAGSETS, modern_pos, most
from ..hindi._bis import iiit_of_bis
from ._predictions import Prediction

# Tags are UPOS if this share of them is; IIIT and BIS have only SYM in common with it.
_UPOS_SHARE = 0.8
# Fewer tokens than this with tags the model lacks are typos or rarities, not another tagset.
_FOREIGN_SHARE = 0.01
# BIS shares JJ, RB and PSP with IIIT, so not all its tags show it.
_BIS_SHARE = 0.3
_NAMED_TAGS = 4


def matched(
    predictions: list[Prediction], labels: Collection[str], who: str
) -> tuple[list[Prediction], str | None]:
    """The predictions in tags that both sides have, and what to say if their tagsets differ."""
    if converted := on_upos(predictions):
        note = f"The corpus and {who} have different tagsets, so their Universal POS are scored."
        return converted, note
    if converted := on_iiit(predictions):
        both = {tag for it in predictions for tag in (*it.gold.tags, *it.tags) if tag}
        used = ", ".join(f"{tag}→{_common(tag)}" for tag in sorted(both) if _common(tag) != tag)
        return converted, (
            f"Of the corpus and {who}, one has BIS tags and the other IIIT tags, so they are "
            f"scored through this map: {used}."
        )
    if foreign := foreign_tags(predictions, labels):
        named = ", ".join(map(quote, list(foreign)[:_NAMED_TAGS]))
        has_pos = any(it.gold.pos and any(it.pos or ()) for it in predictions)
        return predictions, (
            f"{sum(foreign.values()):.1%} of the corpus's tokens have a tag that {who} never gives "
            f"({named}{', …' * (len(foreign) > _NAMED_TAGS)}), and count as errors. The tagsets "
            f"may differ{': go by Universal POS (pos_acc)' * has_pos}."
        )
    return predictions, None


def on_iiit(predictions: Sequence[Prediction]) -> list[Prediction] | None:
    """If one side has BIS tags and the other IIIT tags, both in the tags they share; else None."""
    gold = [tag for it in predictions for tag in it.gold.tags if tag]
    given = [tag for it in predictions for tag in it.tags if tag]
    if not any(
        most(map(iiit_of_bis, bis), _BIS_SHARE)
        and not any(map(iiit_of_bis, iiit))
        and most(tag in STANDARD_TAGSETS["IIIT"] for tag in iiit)
        for bis, iiit in ((gold, given), (given, gold))
    ):
        return None
    return [
        replace(
            it,
            gold=replace(it.gold, tags=[tag and _common(tag) for tag in it.gold.tags]),
            tags=[tag and _common(tag) for tag in it.tags],
        )
        for it in predictions
    ]


def _common(tag: str) -> str:
    """BIS does not mark the parts of a compound, so NNPC is NNP."""
    iiit = STANDARD_TAGSETS["IIIT"]
    is_part = tag in iiit and tag.endswith("C") and tag[:-1] in iiit
    return tag[:-1] if is_part else iiit_of_bis(tag) or tag


def is_upos(tags: Iterable[str | None]) -> bool:
    found = [tag in STANDARD_TAGSETS["UPOS"] for tag in tags if tag]
    return sum(found) > _UPOS_SHARE * len(found)


def on_upos(predictions: Sequence[Prediction]) -> list[Prediction] | None:
    """If just one side's tags are UPOS and the other has UPOS too, those as its tags; else None."""
    gold_is_upos = is_upos(tag for it in predictions for tag in it.gold.tags)
    if gold_is_upos == is_upos(tag for it in predictions for tag in it.tags):
        return None
    if gold_is_upos and any(any(it.pos or ()) for it in predictions):
        return [
            replace(
                it,
                gold=replace(it.gold, tags=_modern(it.gold.tags), pos=_modern(it.gold.tags)),
                tags=it.pos or [None] * len(it.tags),
            )
            for it in predictions
        ]
    if not gold_is_upos and any(it.gold.pos for it in predictions):
        return [
            replace(
                it,
                gold=replace(it.gold, tags=it.gold.pos or [None] * len(it.tags)),
                tags=_modern(it.tags),
                pos=_modern(it.tags),
            )
            for it in predictions
        ]
    return None


def _modern(tags: Sequence[str | None]) -> list[str | None]:
    return list(map(modern_pos, tags))


def foreign_tags(predictions: Sequence[Prediction], labels: Collection[str]) -> dict[str, float]:
    """Each gold tag outside `labels` with its share of the tokens, if together they are many."""
    counts = Counter(gold for prediction in predictions for _, gold, _ in prediction.scored())
    total = counts.total()
    foreign = {tag: count for tag, count in counts.most_common() if tag not in labels}
    if sum(foreign.values()) <= max(1, _FOREIGN_SHARE * total):
        return {}
    return {tag: count / total for tag, count in foreign.items()}
