"""Tells whether two nouns in a row are one phrase (रेल मार्ग) or two (लड़की चिट्ठी लिखती है)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product

NOUNS = ("NOUN", "PROPN")


@dataclass(frozen=True, slots=True)
class Word:
    """`text` and `lemma` are folded; `is_joined` is true if no space follows."""

    text: str
    pos: str
    lemma: str = ""
    features: Mapping[str, str] = field(default_factory=dict)
    is_joined: bool = False
    tag: str = ""
    # With a parse: the place of its head in the sentence.
    head: int | None = None


_EDGE = Word("", "")


@dataclass(frozen=True)
class NounPairs:
    """A logistic regression. `traits` says how a word, or two, behave in raw text."""

    traits: Mapping[str, str]
    weights: Mapping[str, float]

    def is_one_phrase(self, words: Sequence[Word], first: int) -> bool:
        return sum(self.weights.get(name, 0.0) for name in self.features(words, first)) > 0

    def traits_of(self, *texts: str) -> list[str]:
        return self.traits.get(" ".join(texts), "rare").split()

    def features(self, words: Sequence[Word], first: int) -> Iterator[str]:
        before, left, right, after, later = (
            words[at] if 0 <= at < len(words) else _EDGE for at in range(first - 1, first + 4)
        )
        kinds = f"{left.pos} {right.pos}"
        yield from ("", kinds, f"before {before.pos}", f"after {after.pos}")
        yield from (f"{kinds} before {before.pos}", f"{kinds} after {after.pos}")
        yield from (f"around {before.pos} {after.pos}", f"later {after.pos} {later.pos}")
        for name, word in ("before", before), ("left", left), ("right", right), ("after", after):
            yield f"{name} = {word.text}"
        yield f"after lemma {after.lemma}"
        for name, word in ("left", left), ("right", right):
            yield f"{name} ends {word.pos} {word.text[-1]}"
            yield f"{name} ends in {word.text[-2:]}"
            yield f"{name} {word.features.get('Number')} {word.text == word.lemma}"
            for trait in self.traits_of(word.text):
                yield from (f"{name} is {trait}", f"{name} is {trait} {kinds}")
        yield from (f"right is {it} after {after.pos}" for it in self.traits_of(right.text))
        yield from (f"left is {it} before {before.pos}" for it in self.traits_of(left.text))
        yield from (f"pair is {it}" for it in self.traits_of(left.text, right.text))
        yield from (f"next pair is {it}" for it in self.traits_of(right.text, after.text))
        # The first trait is the kind of name, if any.
        classes = [self.traits_of(word.text)[:1] for word in (left, right)]
        yield from (f"classes {one} {other}" for one, other in product(*classes))
        # What stands before them, and the verb, agree with the head of a phrase.
        verb = next((it for it in words[first + 2 : first + 12] if it.pos == "VERB"), _EDGE)
        for name, word in ("modifier", before), ("verb", verb):
            if gender := word.features.get("Gender"):
                same = [it.features.get("Gender") == gender for it in (left, right)]
                yield f"{name} agrees {same}"
        yield f"modifier ends {before.pos} {before.text[-1:]} {after.pos == 'ADP'}"
        ahead = words[first + 2 : first + 8]
        yield f"ergative ahead {any(it.text == 'ने' for it in ahead)}"
        yield f"first noun {not any(it.pos in (*NOUNS, 'PRON') for it in words[:first])}"
        yield f"pronoun before {any(it.pos == 'PRON' for it in words[max(first - 4, 0) : first])}"
        # Reports are dense with nouns and compounds, and stories are not.
        near = words[max(first - 12, 0) : first + 14]
        yield f"length {len(near) // 5}"
        yield f"nouns {round(8 * sum(it.pos in NOUNS for it in near) / len(near))}"
