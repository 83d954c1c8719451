"""Tags batches as our own pipeline would, with no Doc and no spaCy."""

import configparser
import json
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..corpus._formats import Format
from ..corpus._sentence import Sentence
from ..corpus._templates import template_for
from ..corpus._writing import have_space
from ..model._model import Model
from ..pipeline._models import bundled_model, read_model
from ..pipeline._names import MORPHOLOGIZER, SENTENCIZER, TAGGER
from ..pipeline.texts._line_analyser import LineAnalyser
from ..pipeline.texts._text_tagger import TextTagger
from ..store._folders import bundled_name
from ..store._special_cases import cases_from_bytes
from ._line_writer import LineWriter, Written

if TYPE_CHECKING:
    from ..morphology._morphology import Morphology

_HOOKS = ("disabled", "before_creation", "after_creation", "after_pipeline_creation")


class DirectTagger:
    """Threads share one. `read_morphology` is called only if lemmas are asked for."""

    def __init__(
        self,
        model: Model,
        special_cases: Mapping[str, Sequence[str]] | None = None,
        read_morphology: "Callable[[], Morphology] | None" = None,
        verb_lemma: str | None = None,
    ) -> None:
        self.text_tagger = TextTagger(model, special_cases)
        self._model = model
        self._read_morphology = read_morphology and cache(read_morphology)
        self._stems = None if verb_lemma is None else verb_lemma == "stem"
        self._local = threading.local()
        self._reading = threading.Lock()

    def tag_sentences(self, sentences: Sequence[Sentence], with_morphology: bool) -> list[Sentence]:
        """The same sentences with new tags; a model that knows no UPOS leaves theirs alone."""
        tags, pos = self._model.annotate([sentence.words for sentence in sentences])
        results = []
        for sentence, its_tags, its_pos in zip(sentences, tags, pos, strict=True):
            its_pos, lemmas, features = self._analysed(
                sentence.words, its_tags, its_pos, with_morphology
            )
            if lemmas and sentence.lemmas:
                lemmas = [own or ours for own, ours in zip(sentence.lemmas, lemmas, strict=True)]
            results.append(
                replace(
                    sentence,
                    tags=its_tags,
                    pos=its_pos if any(its_pos) else None,
                    lemmas=lemmas or sentence.lemmas,
                    features=sentence.features or features,
                )
            )
        return results

    def tag_lines(
        self, lines: Sequence[str], ids: Sequence[str | None], with_morphology: bool
    ) -> list[Sentence]:
        """The sentences of lines, each of which is tagged as a Doc of its own."""
        spans = list(self.text_tagger.spans(lines))
        names = sentence_ids(ids[span.line] if ids else None for span in spans)
        sentences = []
        for (_, text, words, tags, pos, spaces), name in zip(spans, names, strict=True):
            pos, lemmas, features = self._analysed(words, tags, pos, with_morphology)
            sentences.append(
                Sentence(words, tags, pos, text, spaces, name, lemmas=lemmas, features=features)
            )
        return sentences

    def write_lines(
        self, lines: Sequence[str], format: Format, with_morphology: bool
    ) -> Written | None:
        """Return the sentences of `tag_lines` in `format`; None if no template can set them."""
        writers = vars(self._local).setdefault("writers", {})
        if (key := (format, with_morphology)) not in writers:
            writers[key] = self._writer(*key)
        writer: LineWriter | None = writers[key]
        return writer.write(*self.text_tagger.tag(lines, writer.needs_pos)) if writer else None

    def _writer(self, format: Format, with_morphology: bool) -> LineWriter | None:
        model, morphology = self._model, self._morphology() if with_morphology else None
        template = template_for(format, morphology is not None)
        edits = [*morphology.learnt.edits, *morphology.lexicon.edits] if morphology else []
        if template is None or have_space([*model.labels, *(ending for _, ending in edits)]):
            return None
        analyser = None
        if morphology:
            analyser = LineAnalyser(model.tag_names, morphology, self._stems, model.pos_map)
        return LineWriter(template, model.labels, analyser)

    def _morphology(self) -> "Morphology | None":
        with self._reading:  # or each thread would read its own
            return self._read_morphology() if self._read_morphology else None

    def _analysed(
        self, words: Sequence[str], tags: list[str], pos: list[str], wanted: bool
    ) -> tuple[list[str], list[str] | None, list[str] | None]:
        """Return the POS, the lemmas and the features."""
        if not (wanted and words and (morphology := self._morphology())):
            return pos, None, None
        if not hasattr(self._local, "analyser"):
            self._local.analyser = morphology.analyser(self._stems)
        rows = morphology.analyse(words, tags, pos, self._local.analyser, self._model.pos_map)
        pos, lemmas, features = map(list, zip(*rows, strict=True))
        return pos, lemmas, features


def sentence_ids(record_ids: Iterable[str | None]) -> Iterator[str | None]:
    """The sentences of the record `a` are `a-1`, `a-2` and so on."""
    for name, same in groupby(record_ids):
        yield from (name and f"{name}-{number}" for number, _ in enumerate(same, 1))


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
        verb_lemma = analyser and json.loads(blocks[analyser].get("verb_lemma", "null"))
        special_cases = (model / "tokenizer").read_bytes()
    except (OSError, ValueError, KeyError, TypeError, configparser.Error):
        return None  # spaCy will load it, or say why it cannot
    folders = model / names[TAGGER], model / analyser if analyser else None
    return partial(_saved, *folders, special_cases, verb_lemma)


def is_ours(factories: list[Any]) -> bool:
    """Whether a pipeline's components are those of `load()`, or only some of them."""
    usual = [SENTENCIZER, TAGGER, MORPHOLOGIZER]
    return factories == [name for name in usual if name == TAGGER or name in factories]


def _bundled(name: str) -> DirectTagger:
    def read() -> "Morphology":
        from ..store._morphology_files import bundled_morphology

        return bundled_morphology(name)

    return DirectTagger(bundled_model(name), None, read)


def _saved(
    tagger: Path, analyser: Path | None, cases: bytes, verb_lemma: str | None
) -> DirectTagger:
    from ..store._morphology_files import read_morphology

    read = partial(read_morphology, analyser) if analyser else None
    return DirectTagger(read_model(tagger), cases_from_bytes(cases)[0], read, verb_lemma)
