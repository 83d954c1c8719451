"""Tags batches as our own pipeline would, with no Doc and no spaCy."""

import configparser
import json
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import accumulate, groupby
from pathlib import Path
from typing import Any

from ..corpus._formats import Format
from ..corpus._sentence import Sentence
from ..corpus._templates import template_for
from ..corpus._writing import have_space
from ..model._model import Model
from ..pipeline._models import bundled_model, read_model
from ..pipeline._names import MORPHOLOGIZER, SENTENCIZER, TAGGER
from ..pipeline.texts._text_worker import STEMS, Analysis, TextWorker
from ..store._folders import bundled_name
from ..store._romanised_file import ROMANISED_FILE
from ..store._special_cases import cases_from_bytes
from ._line_writer import LineWriter, Written
from ._tag_input import InputBatch

_HOOKS = ("disabled", "before_creation", "after_creation", "after_pipeline_creation")


class DirectTagger:
    """Threads share one. `read_analysis` is called only if lemmas are asked for."""

    def __init__(
        self,
        model: Model,
        special_cases: Mapping[str, Sequence[str]] | None = None,
        read_analysis: Callable[[], Analysis | None] = lambda: None,
    ) -> None:
        self.model, self._special_cases = model, special_cases
        self._read_analysis = cache(read_analysis)
        self._local = threading.local()
        self._reading = threading.Lock()

    def tag_sentences(self, sentences: Sequence[Sentence], with_morphology: bool) -> list[Sentence]:
        """The same sentences with new tags."""
        columns = self._worker(with_morphology).take_words([each.words for each in sentences])
        lists, ends = columns.lists(self.model), accumulate(len(each.words) for each in sentences)
        return [
            filled(sentence, *(each[end - len(sentence.words) : end] for each in lists))
            for sentence, end in zip(sentences, ends, strict=True)
        ]

    def tag_lines(self, batch: InputBatch, with_morphology: bool) -> list[Sentence]:
        """The sentences of lines, each of which is tagged as a Doc of its own."""
        spans = list(self._worker(with_morphology).take_texts(batch.lines).sentences(self.model))
        origins = origins_of(batch, [span.line for span in spans])
        return [
            Sentence(words, tags, pos, text, spaces, lemmas=lemmas, features=features, **origin)
            for (_, text, words, spaces, tags, pos, lemmas, features), origin in zip(
                spans, origins, strict=True
            )
        ]

    def write_lines(
        self, lines: Sequence[str], format: Format, with_morphology: bool
    ) -> Written | None:
        """Return the sentences of `tag_lines` in `format`; None if no template can set them."""
        worker, writers = self._worker(with_morphology), vars(self._local)
        if (key := f"{format} {with_morphology}") not in writers:
            writers[key] = _writer(worker, format)
        writer: LineWriter | None = writers[key]
        return writer.write(worker.take_texts(lines, writer.needs_pos)) if writer else None

    def _worker(self, with_morphology: bool) -> TextWorker:
        workers = vars(self._local).setdefault("workers", {})
        if with_morphology not in workers:
            with self._reading:  # or each thread would read its own
                analysis = self._read_analysis() if with_morphology else None
            workers[with_morphology] = TextWorker(self.model, self._special_cases, analysis)
        return workers[with_morphology]


def _writer(worker: TextWorker, format: Format) -> LineWriter | None:
    morphology = worker.analyser.morphology if worker.analyser else None
    template, labels = template_for(format, morphology is not None), worker.model.labels
    edits = [*morphology.learnt.edits, *morphology.lexicon.edits] if morphology else []
    if template is None or have_space([*labels, *(ending for _, ending in edits)]):
        return None
    return LineWriter(template, labels, worker.analyser)


def filled(
    sentence: Sentence,
    tags: Sequence[str | None],
    pos: Sequence[str | None],
    lemmas: Sequence[str | None] | None = None,
    features: Sequence[str | None] | None = None,
) -> Sentence:
    """Give a sentence our tags and POS. The lemmas and features that it has stay."""
    if lemmas and sentence.lemmas:
        lemmas = [own or ours for own, ours in zip(sentence.lemmas, lemmas, strict=True)]
    return replace(
        sentence,
        tags=tags,
        pos=pos if any(pos) else None,
        lemmas=lemmas or sentence.lemmas,
        features=sentence.features or features or None,
    )


def origins_of(batch: InputBatch, lines: Sequence[int]) -> Iterator[dict[str, Any]]:
    """Yield each sentence's `id` and `document`, by its line. Record `a` has `a-1`, `a-2`..."""
    if not batch.records:
        yield from [{}] * len(lines)
        return
    for (name, record), same in groupby((batch.ids[n], batch.records[n]) for n in lines):
        for number, _ in enumerate(same, 1):
            yield {"id": name and f"{name}-{number}", "document": record}


def find_direct_tagger(model: Path | None) -> Callable[[], DirectTagger] | None:
    """Return what loads `model`; None if it is no pipeline of our own parts alone."""
    if model is None or bundled_name(model):
        return partial(_bundled, str(model or "default"))
    config = configparser.ConfigParser(interpolation=None)
    try:
        config.read_string((model / "config.cfg").read_text("utf-8"))
        nlp = {key: json.loads(value) for key, value in config["nlp"].items()}
        blocks = {name: config[f"components.{name}"] for name in nlp["pipeline"]}
        factories = [json.loads(block["factory"]) for block in blocks.values()]
        tokenizer = nlp.get("tokenizer") or {
            "@tokenizers": json.loads(config["nlp.tokenizer"]["@tokenizers"])
        }
        hooks = [hook for hook in _HOOKS if nlp.get(hook) or config.has_section(f"nlp.{hook}")]
        if hooks or tokenizer["@tokenizers"] != "hindi_hmm.Tokenizer.v1" or not is_ours(factories):
            return None
        names = dict(zip(factories, blocks, strict=True))
        analyser = names.get(MORPHOLOGIZER)
        settings = blocks[analyser] if analyser else {}
        stems = STEMS[json.loads(settings.get("verb_lemma", "null"))]
        is_standard = json.loads(settings.get("spelling", "null")) == "standard"
        if json.loads(blocks[names[TAGGER]].get("tagset", "null")) == "bis":
            return None
        special_cases = (model / "tokenizer").read_bytes()
    except (OSError, ValueError, KeyError, TypeError, configparser.Error):
        return None  # spaCy will load it, or say why it cannot
    folders = model / names[TAGGER], model / analyser if analyser else None
    return partial(_saved, *folders, special_cases, stems, is_standard)


def reads_romanised(model: Path | None) -> bool:
    """Whether the tagger of a pipeline does, without loading it."""
    return model is None or bool(bundled_name(model)) or any(model.glob(f"*/{ROMANISED_FILE}"))


def is_ours(factories: list[Any]) -> bool:
    """Whether a pipeline's components are those of `load()`, or only some of them."""
    usual = [SENTENCIZER, TAGGER, MORPHOLOGIZER]
    return factories == [name for name in usual if name == TAGGER or name in factories]


def _bundled(name: str) -> DirectTagger:
    def read() -> Analysis:
        from ..store._morphology_files import bundled_morphology

        return Analysis(bundled_morphology(name), None, ())

    return DirectTagger(bundled_model(name), None, read)


def _saved(
    tagger: Path, analyser: Path | None, cases: bytes, stems: bool | None, is_standard: bool
) -> DirectTagger:
    def read() -> Analysis | None:
        from ..store._morphology_files import read_morphology

        if analyser is None:
            return None
        return Analysis(read_morphology(analyser), stems, model.pos_map, is_standard)

    model = read_model(tagger)
    return DirectTagger(model, cases_from_bytes(cases)[0], read)
