"""Brings gold and predictions to one kind of tag where both have UPOS, and spots a mismatch."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from ..corpus._tag_shapes import STANDARD_TAGSETS
from ._predictions import Prediction

# Tags are UPOS if this share of them is; IIIT and BIS have only SYM in common with it.
_UPOS_SHARE = 0.8
# Fewer tokens than this with tags the model lacks are typos or rarities, not another tagset.
_FOREIGN_SHARE = 0.01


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
    return ["CCONJ" if tag == "CONJ" else tag for tag in tags]


def foreign_tags(predictions: Sequence[Prediction], labels: Collection[str]) -> dict[str, float]:
    """Each gold tag outside `labels` with its share of the tokens, if together they are many."""
    counts = Counter(gold for prediction in predictions for _, gold, _ in prediction.scored())
    total = counts.total()
    foreign = {tag: count for tag, count in counts.most_common() if tag not in labels}
    if sum(foreign.values()) <= max(1, _FOREIGN_SHARE * total):
        return {}
    return {tag: count / total for tag, count in foreign.items()}
