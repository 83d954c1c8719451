"""Rules out the readings of a verb form that the corpus has never had in its place.

An auxiliary needs a verb before it: in हम गए, गए is the main verb. And before चाहना, a word like
खाना is usually a verb, though a corpus of news may have it only as a noun.
"""

from dataclasses import dataclass

import numpy as np

from ..._arrays import SCORES, Arrays, Floats, checked, sum_by
from ...counts._grouping import sum_rows
from ...counts._statistics import Statistics
from ...decoding._lattice import Lattice
from ...decoding._type_table import Attribute
from .._protocols import BuiltInRescorer, Estimates, Hmm, Rescore
from .._registry import constant, register_part
from ._government_kernel import SettledContexts, penalise_lone_auxiliaries

# A tag is bound if it comes this often within two words of a verb; a copula's tag does not.
_BOUND_SHARE = 0.98
_LEAST_VERB_SHARE = 0.03


@register_part("government.v1")
@dataclass(frozen=True)
class Government(BuiltInRescorer):
    """An auxiliary with no verb before it loses `penalty` nats, if the corpus has none such.

    With `endings`, so does a tag never seen in its context: a verb's ending, with the first three
    letters of the next word, seen `min_tokens` times with `min_words` verbs. That is wrong where
    the noun was meant, and a varied corpus has no need of it.
    """

    min_tokens: int = constant(50, 1)
    min_words: int = constant(20, 1)
    penalty: float = constant(15.0, 0, 100)
    endings: bool = True

    reads_relatives = True

    def estimate(self, engine: Estimates) -> Arrays:
        statistics = engine.statistics
        tables = {"auxiliaries": self._auxiliary_penalties(statistics)}
        return tables | self._ending_penalties(engine) if self.endings else tables

    def _ending_penalties(self, engine: Estimates) -> dict[str, np.ndarray]:
        statistics = engine.statistics
        by_entry = engine.key_attributes()[statistics.entry_keys]
        endings, openings = by_entry[:, Attribute.CONJUGATION], by_entry[:, Attribute.PREFIX3]
        _, entries, following = statistics.trigram_entries
        rows = np.flatnonzero(np.append(endings > 0, False)[entries] & (following >= 0))
        entries, following = entries[rows], following[rows]
        codes = endings[entries].astype(np.uint64) << np.uint64(32) | openings[following]
        codes, contexts = np.unique(codes, return_inverse=True)
        counts = statistics.trigram_counts[rows]

        (owners, _), _ = sum_rows([contexts, statistics.entry_keys[entries]], counts)
        is_settled = np.bincount(owners, minlength=len(codes)) >= self.min_words
        is_settled &= sum_by(contexts, counts, len(codes)) >= self.min_tokens
        cells = contexts * statistics.n_tags + statistics.entry_tags[entries]
        seen = sum_by(cells, counts, len(codes) * statistics.n_tags).reshape(-1, statistics.n_tags)
        # Baum-Welch leaves crumbs of every tag; less than half a token is no sighting.
        penalties = np.where(seen[is_settled] < 0.5, self.penalty, 0).astype(np.float32)
        return {"codes": codes[is_settled], "penalties": penalties}

    def rescorer(self, hmm: Hmm, tables: Arrays) -> Rescore:
        n_tags = len(hmm.lexicon.labels)
        settled = None
        if self.endings:
            codes = checked(tables, "codes", np.uint64, None, None).tolist()
            penalties = checked(tables, "penalties", np.float32, (len(codes), n_tags), SCORES)
            settled = SettledContexts(codes, penalties)
        auxiliaries = checked(tables, "auxiliaries", np.float32, n_tags, SCORES)

        def rescore(lattice: Lattice) -> None:
            if settled:
                settled.penalise(lattice)
            penalise_lone_auxiliaries(lattice, auxiliaries, _LEAST_VERB_SHARE)

        return rescore

    def _auxiliary_penalties(self, statistics: Statistics) -> Floats:
        """(T,) the penalty for each auxiliary's tag that the corpus has only after a verb."""
        (first, second, third), counts = statistics.state_trigrams
        is_verb = np.append(statistics.verb_tags, False)[statistics.state_tags]
        tags, size = statistics.state_tags[third], statistics.n_tags + 1
        totals = sum_by(tags, counts, size)[:-1]
        after_verb = sum_by(tags, counts * (is_verb[first] | is_verb[second]), size)[:-1]
        is_bound = (totals >= self.min_tokens) & (after_verb >= _BOUND_SHARE * totals)
        return (self.penalty * (is_bound & np.isin(statistics.tag_pos, "AUX"))).astype(np.float32)
