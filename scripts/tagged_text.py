"""The raw text that allows any use, as the open model tags it."""

from collections.abc import Iterator
from pathlib import Path

from sources import SOURCES

from labels import first_held_out_line, source_lines
from spacy_hindi_hmm.pipeline._models import bundled_model
from spacy_hindi_hmm.pipeline.texts._text_worker import TaggedSpan, TextWorker

OPEN_TEXT = {name: source for name, source in SOURCES.items() if source.commercial}


def tagged_text(text: Path, source: str) -> Iterator[TaggedSpan]:
    """Yield the distinct sentences of a source, but for the lines that the dev set is from."""
    lines = source_lines(text, source)[: first_held_out_line(text, source)]
    worker, seen = TextWorker(bundled_model("open").amended(romanised=None)), set()
    for first in range(0, len(lines), 2000):
        for sentence in worker.take_texts(lines[first : first + 2000]).sentences(worker.model):
            if sentence.text not in seen:
                seen.add(sentence.text)
                yield sentence
