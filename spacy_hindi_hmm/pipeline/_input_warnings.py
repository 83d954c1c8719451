"""Warns, once each, of input that is tagged without an error and still tagged badly."""

import warnings
from collections.abc import Iterable

from ..decoding._batch import Batch
from ..decoding._type_table import Flag

# Fewer words than this may be a name or a title in a Hindi text.
_LEAST_WORDS = 3
# After so many that gave no cause for a warning, the text is surely Hindi.
_MOST_JUDGED_WORDS = 2000
# Hindi has fewer words than this that the model does not know, and needs no closer look.
_ODD_SHARE, _SAMPLE = 0.15, 500


class InputWarnings:
    """`of_script` is off where the caller judges the whole input itself."""

    def __init__(self) -> None:
        self.of_script = self.of_glued_sentences = True
        self._n_judged = 0

    def check(self, batch: Batch, texts: Iterable[str]) -> None:
        if not (self.of_script or self.of_glued_sentences):
            return
        _, _, has_glued = batch.types.count_flags(batch.type_ids)
        if has_glued and self.of_glued_sentences:
            self.of_glued_sentences = False
            warnings.warn(
                "A token holds the end of one sentence and the start of the next, as in गया।हम, "
                "and gets one tag. spacy_hindi_hmm.load() has a tokenizer that splits these.",
                stacklevel=2,
            )
        if self.of_script and len(batch.type_ids) >= _LEAST_WORDS:
            self._judge(batch, texts)

    def _judge(self, batch: Batch, texts: Iterable[str]) -> None:
        records = batch.types.record_array[batch.type_ids[:_SAMPLE]]
        is_odd = (records["key"] < 0) | (records["flags"] & Flag.FOREIGN != 0)
        if batch.readings:
            is_odd |= batch.readings.numbers[: len(is_odd)] >= 0
        if is_odd.sum() < max(_ODD_SHARE * len(is_odd), _LEAST_WORDS):
            return
        from ..text._script import ScriptCensus

        census = ScriptCensus()
        census.add([word for text in texts for word in text.split()])
        self._n_judged += len(is_odd)
        self.of_script = self._n_judged < _MOST_JUDGED_WORDS
        if warning := census.warning(batch.readings is not None):
            self.of_script = False
            warnings.warn(warning[0].upper() + warning[1:], stacklevel=3)
