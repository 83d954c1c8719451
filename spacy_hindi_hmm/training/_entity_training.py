"""Labels sentences for an entity model: BILUO inside an entity, and the word's tag outside."""

from collections.abc import Container, Iterable, Sequence
from itertools import count

from .._errors import CorpusError
from ..counts._counts import Tagged
from ..model._entities import Entity, labels_of
from ..model._methods import Method
from ..model._model import Model
from ..model._named_methods import named_method

# Words, their entities, and the places of the words that nobody has judged.
EntitySentence = tuple[Sequence[str], Sequence[Entity], Container[int]]
_PREFIXES = {"B": "B", "I": "I", "L": "I", "E": "I", "U": "B", "S": "B"}


def entity_method(method: Method | None = None) -> Method:
    """The parts that know of verbs have nothing to say of entities."""
    return (method or named_method("default")).changed({"rescorer": False, "fragments": False})


def entities_of(tags: Sequence[str | None]) -> list[Entity]:
    """Read BIO, BILUO or BIOES. A label with no B before it begins an entity too."""
    found: list[Entity] = []
    is_open = False
    for place, tag in enumerate(tags):
        prefix, _, kind = (tag or "").partition("-")
        if kind and is_open and found[-1][2] == kind and _PREFIXES.get(prefix) != "B":
            found[-1] = found[-1][0], place + 1, kind
        elif kind:
            found.append((place, place + 1, kind))
        is_open = bool(kind) and prefix not in ("L", "E", "U", "S")
    return found


def is_entity_label(tag: str) -> bool:
    return tag == "O" or (tag[:1] in _PREFIXES and tag[1:2] == "-" and len(tag) > 2)


def labelled(sentences: Iterable[EntitySentence], tagger: Model) -> list[Tagged]:
    """`tagger` gives the tags, and the Devanagari of romanised words."""
    sentences = list(sentences)
    batch = tagger.batch([words for words, _, _ in sentences])
    tags, places = tagger.tag_names[tagger.decode(batch)], count()
    corpus = []
    for words, entities, unjudged in sentences:
        tokens = [token for _, token in zip(words, places, strict=False)]
        readings = [batch.readings.at(token) if batch.readings else None for token in tokens]
        labels = [None if place in unjudged else tags[it] for place, it in enumerate(tokens)]
        for start, end, kind in entities:
            labels[start:end] = labels_of(kind, end - start)
        respelt = [(it and it.norm) or word for word, it in zip(words, readings, strict=True)]
        corpus.append(Tagged(respelt, labels))
    if not any(entities for _, entities, _ in sentences):
        raise CorpusError("The corpus has no entities to learn from.")
    return corpus
