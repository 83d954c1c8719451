"""A model's words: its tables of them, checked, and what reads them."""

import zlib
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from .._arrays import COUNTS, SCORES, Arrays, Ints, checked
from .._upos import UPOS
from ..decoding._decoder import Decoder
from ..decoding._type_table import WordTypes
from ..text._shapes import Shape
from ._known_words import KnownWords
from ._pos_map import N_SHAPE_ROWS, SHAPE_ROWS
from ._reading import Reader
from ._relatives import Relatives
from ._rules import Rules
from ._word_lists import WordLists


def tag_codes(labels: Sequence[str]) -> Ints:
    """Number each tag by its name alone, which stays the same when a model gains a tag."""
    return np.array([zlib.crc32(label.encode("utf-8", "replace")) for label in labels], np.uint32)


class Lexicon:
    """The tables are those of `KnownWords`, and, for T tags and S states:

    pos_table: (rows, T + 1) as in `PosMap`.  verb_tags, tag_prior: (T,).  state_counts: (S,).
    unknown_scores: (T,) added to log P(tag | word) to give an unknown word's emission.
    shape_tags, shape_counts: (shapes,) the usual tag and the training tokens of each shape.
    closing_key: (1,) the mark that a sentence gets if it has none, or -1.
    """

    def __init__(
        self,
        tables: Arrays,
        labels: Sequence[str],
        rules: Rules,
        word_lists: WordLists,
        decoder: Decoder,
    ) -> None:
        self.labels, self.rules, self.word_lists = labels, rules, word_lists
        n_tags, pos = len(labels), (0, len(UPOS))
        self.tag_codes = tag_codes(labels)
        self.shape_pos_rows = SHAPE_ROWS
        self.pos_table = checked(tables, "pos_table", np.uint8, (None, n_tags + 1), pos)
        checked({"POS": self.pos_table[:N_SHAPE_ROWS, 0]}, "POS", np.uint8, N_SHAPE_ROWS, None)
        self.tag_pos = [UPOS[number] for number in self.pos_table[0, :-1].tolist()]
        self.verb_tags = checked(tables, "verb_tags", np.uint8, n_tags, (0, 2))
        self.tag_prior = checked(tables, "tag_prior", np.float64, n_tags, (0, 2))
        self.unknown_scores = checked(tables, "unknown_scores", np.float64, n_tags, SCORES)
        state_counts = checked(tables, "state_counts", np.float64, decoder.n_states, COUNTS)
        self.log_state_counts = np.log(state_counts + 0.5)
        self.known = KnownWords(
            tables, n_tags, decoder.n_states, decoder.n_rows, len(self.pos_table)
        )
        self.closing_key = checked(tables, "closing_key", np.int32, 1, (-1, self.known.size)).item()
        self.colon_key = self.known.find(":") if rules.marks_typed_as_signs else -1
        shape_tags = checked(tables, "shape_tags", np.int32, len(Shape), (0, n_tags))
        shape_counts = checked(tables, "shape_counts", np.float64, len(Shape), COUNTS)
        self.reader = Reader(
            rules, self.known, self.tag_pos, shape_tags.tolist(), shape_counts.tolist()
        )

    @cached_property
    def relatives(self) -> Relatives:
        """For the parts that ask how a word is related to the known ones."""
        return Relatives(self.known, self.rules, self.tag_codes)

    def key_of(self, types: WordTypes, type_id: int) -> str:
        """Return the folded spelling of a word type."""
        key = types.new_key(type_id)
        return self.known.key(types.record_array["key"][type_id]) if key is None else key
