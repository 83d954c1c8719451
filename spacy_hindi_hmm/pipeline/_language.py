"""The class of a pipeline with our tokenizer, which fills each Doc once. Pickles name it.

One after another, our components would each read a Doc and write to it, and that costs more than
their own work. So where they open a pipeline, the text is tagged first and its Doc made last.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain
from typing import Any, NamedTuple, cast
from weakref import WeakKeyDictionary

from spacy.lang.hi import Hindi
from spacy.language import Language
from spacy.tokens import Doc
from spacy.util import registry

from .._errors import HindiHmmError
from ._component import batches_of
from ._sentencizer import HindiSentencizer
from ._tagger import POS_IDS, HindiHmmTagger
from ._tokenizer import HindiTokenizer
from .morphologizer._component import HindiMorphologizer
from .texts._doc_filler import DocFiller
from .texts._text_worker import TextWorker

# Enough to spread a batch's fixed costs thin.
_CHARACTERS_PER_THREAD = 200_000
_OURS = (HindiSentencizer, HindiHmmTagger, HindiMorphologizer)


class _Maker(NamedTuple):
    """Makes Docs for one stream at a time; `made_from` is all that it depends on."""

    made_from: tuple[Any, ...]
    worker: TextWorker
    filler: DocFiller


# Not kept in the pipelines, which must pickle.
_idle_makers: WeakKeyDictionary[Language, list[_Maker]] = WeakKeyDictionary()


class HindiPipeline(Hindi):
    """Gives the same Docs as spaCy's `Hindi`, and leaves to that whatever is not the usual case."""

    def __call__(
        self,
        text: str | Doc,
        *,
        disable: Iterable[str] = (),
        component_cfg: dict[str, dict[str, Any]] | None = None,
        **unknown: Any,
    ) -> Doc:
        disable = [name for name in self.pipe_names if name in disable]
        if not unknown and (ours := self._opening(disable, component_cfg)):
            for doc in list(self._make_docs([text], ours, lambda _: ())):
                text, disable = doc, [*disable, *ours]
        return super().__call__(text, disable=disable, component_cfg=component_cfg, **unknown)

    def pipe(
        self,
        texts: Iterable[Any],
        *,
        as_tuples: bool = False,
        batch_size: int | None = None,
        disable: Iterable[str] = (),
        component_cfg: dict[str, dict[str, Any]] | None = None,
        n_process: int = 1,
        **unknown: Any,
    ) -> Iterator[Any]:
        disable = [name for name in self.pipe_names if name in disable]
        plain: Any = partial(super().pipe, batch_size=batch_size, component_cfg=component_cfg)
        is_usual = not (as_tuples or unknown) and n_process == 1
        if not (is_usual and (ours := self._opening(disable, component_cfg))):
            options = {"as_tuples": as_tuples, "disable": disable, "n_process": n_process}
            yield from plain(texts, **options, **unknown)
            return
        others = [name for name in self.pipe_names if name not in ours]
        _, tagger, *_ = ours.values()
        size = self.batch_size if batch_size is None else batch_size
        docs = chain.from_iterable(
            self._make_docs(some, ours, partial(plain, disable=others))
            for some in batches_of(texts, size, _CHARACTERS_PER_THREAD * tagger.n_threads)
        )
        yield from plain(docs, disable=[*disable, *ours]) if others else docs

    def _opening(self, disable: Sequence[str], config: Mapping[str, Any] | None) -> dict[str, Any]:
        """Return our components by name, if they come first and nothing of theirs is replaced."""
        running = [(name, it) for name, it in self.pipeline if name not in disable]
        ours = {}
        for (name, component), usual in zip(running, _OURS, strict=False):
            if not _is_plain(component, usual, self) or (config and config.get(name)):
                break
            ours[name] = component
        is_usual = _is_plain(self.tokenizer, HindiTokenizer, self) and "make_doc" not in vars(self)
        return ours if is_usual and len(ours) > 1 else {}

    def _make_docs(
        self, texts: list[Any], ours: dict[str, Any], plainly: Callable[[list[Any]], Iterable[Doc]]
    ) -> Iterator[Doc]:
        """Yield the Docs of texts as `ours` leave them; `plainly` takes any other input."""
        _, tagger, *_ = ours.values()
        if (
            tagger.confidence
            or tagger._in_bis
            or not all(type(text) is str and len(text) <= self.max_length for text in texts)
        ):
            yield from plainly(texts)
            return
        idle = _idle_makers.setdefault(self, [])
        try:
            maker = self._maker(idle, *ours.values())
            check = partial(tagger._warnings.check, texts=texts)
            maker.filler.take(maker.worker.take_texts(texts, True, tagger.n_threads, check))
        except HindiHmmError:
            # spaCy then takes the error to the handler of the component at fault.
            maker = None
        if maker is None:
            yield from plainly(texts)
            return
        try:
            yield from maker.filler
        finally:
            idle.append(maker)

    def _maker(
        self,
        idle: list[_Maker],
        sentencizer: HindiSentencizer,
        tagger: HindiHmmTagger,
        morphologizer: HindiMorphologizer | None = None,
    ) -> _Maker:
        model, tokenizer = tagger._ready_model(), cast(HindiTokenizer, self.tokenizer)
        analysis = morphologizer.analysis(model) if morphologizer else None
        # This adds the labels again if a memory zone has freed one.
        tag_ids = tagger._ids_of_tags(model)
        made_from = model, tokenizer._cutter, analysis, sentencizer._ends_at_lines
        try:
            while (maker := idle.pop()).made_from != made_from:
                pass
            return maker
        except IndexError:
            worker = TextWorker(model, tokenizer.special_cases, *made_from[2:])
            cutter, norms = tokenizer._cutter, tokenizer._token_norms
            filler = DocFiller(self.vocab, cutter, norms, tag_ids, POS_IDS, worker.analyser)
            return _Maker(made_from, worker, filler)


def _is_plain(part: Any, kind: type, nlp: Language) -> bool:
    """Whether it is of our class, with its own methods, and of the pipeline's Vocab."""
    return (
        type(part) is kind
        and vars(part).keys().isdisjoint(("pipe", "predict", "set_annotations"))
        and getattr(part, "vocab", nlp.vocab) is nlp.vocab
    )


@registry.tokenizers("hindi_hmm.Tokenizer.v1")
def create_tokenizer() -> Callable[[Language], HindiTokenizer]:
    def create(nlp: Language) -> HindiTokenizer:
        # spaCy picks the class by the language. A hook in the config could change that, but would
        # not reach the pipelines that are saved already.
        if type(nlp) is Hindi:
            nlp.__class__ = HindiPipeline
        return HindiTokenizer(nlp.vocab)

    return create
