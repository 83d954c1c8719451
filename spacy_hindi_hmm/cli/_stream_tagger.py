"""Tags a stream for the commands that go on to weigh or explain the tags."""

from collections.abc import Iterable, Iterator
from typing import Annotated

import typer

from ..corpus._sentence import Sentence
from ..hindi._script import ScriptCensus
from ..hmm._model import Model
from ._batch_tagger import BatchTagger
from ._messages import warn
from ._tag_input import Batch

TokenizedOption = Annotated[
    bool,
    typer.Option("--tokenized", help="The text has a sentence a line, and spaces part tokens."),
]


class StreamTagger(BatchTagger):
    @property
    def model(self) -> Model:
        return self._tagger.model

    def stream(self, batches: Iterable[Batch]) -> Iterator[list[Sentence]]:
        """Yield the sentences of each batch; at the end, warn if they do not look like Hindi."""
        census = ScriptCensus()
        for batch in batches:
            census.add(batch.words())
            tagged = (
                self.tag_lines(batch.lines) if batch.lines else self.tag_sentences(batch.sentences)
            )
            if tagged:
                yield tagged
        if warning := census.warning():
            warn(warning)
