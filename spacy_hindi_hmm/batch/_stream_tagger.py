"""Tags a stream for the commands that go on to weigh or explain the tags."""

import warnings
from collections.abc import Iterable, Iterator

from spacy.tokens import Doc

from ..pipeline._tagger import HindiHmmTagger
from ..text._script import ScriptCensus
from ._doc_tagger import DocTagger
from ._tag_input import InputBatch


class StreamTagger(DocTagger):
    @property
    def component(self) -> HindiHmmTagger:
        return self._tagger

    def stream(self, batches: Iterable[InputBatch]) -> Iterator[list[Doc]]:
        """Yield each batch as Docs, which last until the next; warn if they are not Hindi."""
        census = ScriptCensus()
        for batch in batches:
            census.add(*batch.sample())
            self._renew_zone()
            self._nlp.max_length = max([self._nlp.max_length, *map(len, batch.lines)])
            texts: list[str | Doc] = [
                *batch.lines,
                *map(self._doc_of, batch.sentences),
            ]
            if texts:
                yield list(self._nlp.pipe(texts))
        if warning := census.warning(self._tagger.model.reads_romanised):
            warnings.warn(warning, stacklevel=1)
