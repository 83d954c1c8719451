"""Names each known key by the way the corpus most often spells it."""

import numpy as np

from .._arrays import sum_by
from ._estimation import Engine


def usual_spellings(engine: Engine) -> list[str]:
    """(K,) one spelling of each of the model's keys."""
    counts, keys = engine.recipe.counts, engine.statistics.key_of_word
    words = counts.units[counts.trigrams[:, 2], 0]
    totals = sum_by(words + 1, counts.weights, len(counts.words) + 1)[1:]
    order = np.lexsort([-totals, keys])
    distinct, firsts = np.unique(keys[order], return_index=True)
    return [counts.words[word] for word in order[firsts[distinct >= 0]].tolist()]
