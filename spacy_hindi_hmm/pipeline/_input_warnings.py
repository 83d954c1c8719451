"""Warns, once each, of input that is tagged without an error and still tagged badly."""

import warnings
from collections.abc import Iterable

from ..decoding._batch import Batch

# Fewer words than this may be a name or a title in a Hindi text.
_LEAST_FOREIGN_WORDS = 3


class InputWarnings:
    """`of_script` is off where the caller judges the whole input itself."""

    def __init__(self) -> None:
        self.of_script = self.of_glued_sentences = True

    def check(self, batch: Batch, texts: Iterable[str]) -> None:
        if not (self.of_script or self.of_glued_sentences):
            return
        plain, foreign, has_glued = batch.types.count_flags(batch.type_ids)
        if has_glued and self.of_glued_sentences:
            self.of_glued_sentences = False
            warnings.warn(
                "A token holds the end of one sentence and the start of the next, as in गया।हम, "
                "and gets one tag. spacy_hindi_hmm.load() has a tokenizer that splits these.",
                stacklevel=2,
            )
        if self.of_script and foreign >= max(plain + 1, _LEAST_FOREIGN_WORDS):
            from ..text._script import ScriptCensus

            census = ScriptCensus()
            census.add([word for text in texts for word in text.split()])
            if warning := census.warning():
                self.of_script = False
                warnings.warn(warning[0].upper() + warning[1:], stacklevel=2)
