"""Turns spaCy's Examples into the sentences that a morphology is trained on."""

from collections.abc import Iterable
from itertools import pairwise

from spacy.tokens import Doc
from spacy.training import Example

from ...training._morphology_training import Analysed
from .._tagger import HindiHmmTagger


def analysed_examples(
    examples: Iterable[Example], tagger: HindiHmmTagger | None
) -> list[list[Analysed]]:
    """Return the sentences with a lemma or a feature. `tagger`, if any, tags those with no tags."""
    sentences = []
    for example in examples:
        doc = tagged = example.reference
        # `spacy convert` writes the "_" of an empty column as a lemma.
        lemmas = ["" if token.lemma_ == "_" else token.lemma_ for token in doc]
        if not any(lemmas) and not any(len(token.morph) for token in doc):
            continue
        if tagger and not (doc.has_annotation("TAG") or doc.has_annotation("POS")):
            tagged = tagger(Doc(doc.vocab).from_bytes(doc.to_bytes()))
        words = [
            Analysed(
                token.text,
                "" if tags.tag_ == "_" else tags.tag_,
                tags.pos_,
                lemma,
                str(token.morph) if token.has_morph() else None,
            )
            for token, tags, lemma in zip(doc, tagged, lemmas, strict=True)
        ]
        starts = [token.i for token in doc[1:] if token.is_sent_start]
        sentences += [words[begin:end] for begin, end in pairwise([0, *starts, len(doc)])]
    return sentences
