"""The map from a model's tags to Universal POS."""

from collections.abc import Mapping, Sequence

import numpy as np

from .._arrays import sum_by
from .._errors import ConfigError
from .._upos import UPOS
from ..counts._counts import Counts
from ..counts._grouping import sum_rows
from ..counts._statistics import Vocabulary
from ..text._shapes import Shape

_PUNCT, _SYM, _X, _SPACE = (UPOS.index(name) for name in ("PUNCT", "SYM", "X", "SPACE"))
_SHAPE_POS = {Shape.PUNCT: _PUNCT, Shape.SYMBOL: _SYM, Shape.URL: _X}
# By shape, and whether the word is new; row 0 is for all other shapes.
N_SHAPE_ROWS = 1 + 2 * len(_SHAPE_POS)
SHAPE_ROWS = np.zeros((len(Shape), 2), np.int32)
SHAPE_ROWS[list(_SHAPE_POS)] = np.arange(1, N_SHAPE_ROWS).reshape(-1, 2)


def check_pos_map(pos_map: Mapping[str, str]) -> dict[str, str]:
    """Return a user's map from tag to Universal POS, in order, if it is one."""
    if not isinstance(pos_map, Mapping):
        raise ConfigError('A POS map gives each tag its Universal POS, as in {"NN": "NOUN"}.')
    for tag, pos in pos_map.items():
        if not isinstance(tag, str) or pos not in UPOS:
            raise ConfigError(
                f"The POS map gives {tag!r} the value {pos!r}. Use one of: {' '.join(UPOS[1:])}."
            )
    return dict(sorted(pos_map.items()))


class PosMap:
    """A tag's POS is the user's, else the word's or the tag's most frequent, else the usual one.

    table: (rows, T + 1) UPOS numbers; each word type reads one row, and column T is whitespace.
    key_rows: the row of each word that has its own. Any other takes one of `SHAPE_ROWS`.
    """

    def __init__(
        self, counts: Counts, vocabulary: Vocabulary, given: Mapping[str, str], usual: Sequence[str]
    ) -> None:
        labels = counts.labels
        words, tags, pos = counts.pos.T
        totals = sum_by(tags * len(UPOS) + pos, counts.pos_weights, len(labels) * len(UPOS))
        learnt = totals.reshape(len(labels), len(UPOS)).argmax(axis=1)
        self.tag_pos = [
            given.get(label, UPOS[number] or its_usual)
            for label, number, its_usual in zip(labels, learnt.tolist(), usual, strict=True)
        ]
        if "PUNCT" not in self.tag_pos and "SYM" in labels and "SYM" not in given:
            # With no other tag for marks, this is the IIIT tag and not the Universal one.
            self.tag_pos[labels.index("SYM")] = "PUNCT"
        default = np.array([*map(UPOS.index, self.tag_pos), _SPACE], np.uint8)
        is_free = np.array([*(label not in given for label in labels), False])
        rows = [default]
        for own in _SHAPE_POS.values():
            # The corpus knows best about its own words, unless its tag says nothing or "a mark".
            rows.append(np.where(is_free & np.isin(default, [0, _PUNCT]), own, default))
            rows.append(np.where(is_free & (default != _SYM), own, default))

        self.key_rows: dict[str, int] = {}
        (keys, tags, pos), weights = sum_rows(
            [vocabulary.key_of_word[words], tags, pos], counts.pos_weights
        )
        is_usual = pos == default[tags]
        differs = np.isin(keys, keys[~is_usual]) & is_free[tags]
        # The most frequent POS is written last; of equals, the tag's own.
        for place in np.flatnonzero(differs)[np.lexsort([is_usual[differs], weights[differs]])]:
            row = self.key_rows.setdefault(vocabulary.keys[keys[place]], len(rows))
            if row == len(rows):
                rows.append(default.copy())
            rows[row][tags[place]] = pos[place]
        self.table = np.array(rows, np.uint8)
