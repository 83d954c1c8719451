"""The sentence that every reader yields and every writer takes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from .._errors import CorpusError
from ..hindi._characters import DANDAS, QUESTION_AND_EXCLAMATION_MARKS
from ._limits import GIANT_SENTENCE, MAX_LINE_LENGTH, MAX_SENTENCE_LENGTH

FINAL_MARKS = frozenset(DANDAS + QUESTION_AND_EXCLAMATION_MARKS + ".")


@dataclass(frozen=True, slots=True)
class ConlluBlock:
    """A sentence's own CoNLL-U lines, kept so that writing changes nothing but the tags."""

    lines: Sequence[str]
    tags_are_upos: bool = False


@dataclass(frozen=True, slots=True)
class Sentence:
    """Words with their tags; every sequence has one item a word.

    tags: None for an untagged word, which is only context for its neighbours.
    pos: Universal POS tags, where the file has them.
    text: the sentence before tokenization, where the file has it.
    spaces: whether a space follows each word, where the file says.
    source, line: the file and the line on which the sentence starts; 0 if it has no lines.
    lemmas, features: where the file has them; features as in UD, `Case=Nom|Number=Sing`.
    word_lines: each word's line, where the sentence spans several.
    document: the row, record or file that it is from, where that is to be written.
    entities: BIO labels.  heads: from 1, and 0 for the root; with their `relations`.
    """

    words: Sequence[str]
    tags: Sequence[str | None]
    pos: Sequence[str | None] | None = None
    text: str | None = None
    spaces: Sequence[bool] | None = None
    id: str | None = None
    source: str = field(default="", compare=False)
    line: int = field(default=0, compare=False)
    word_lines: Sequence[int] | None = field(default=None, compare=False, repr=False)
    conllu: ConlluBlock | None = field(default=None, compare=False, repr=False)
    lemmas: Sequence[str | None] | None = None
    features: Sequence[str | None] | None = None
    document: str | None = field(default=None, compare=False)
    entities: Sequence[str] | None = None
    heads: Sequence[int] | None = None
    relations: Sequence[str] | None = None

    def place(self, index: int = 0) -> str:
        """Say where a word is, for a message: `train.txt, line 12`."""
        line = self.line
        if self.word_lines:
            line = self.word_lines[min(index, len(self.word_lines) - 1)]
        return f"{self.source}, line {line}" if line else self.source or "the input"

    def running_text(self) -> str:
        """The raw text if it is known, or else the words with their spaces."""
        if self.text is not None:
            return self.text
        if self.spaces is None:
            return " ".join(self.words)
        pairs = zip(self.words, self.spaces, strict=True)
        return "".join([word + " " if space else word for word, space in pairs]).rstrip(" ")


class SentenceBuilder:
    """Gathers a sentence whose words may be on different lines."""

    def __init__(self, source: str) -> None:
        self._source = source
        self._rows: list[tuple[int, str, str | None, str | None]] = []
        self._characters = 0

    def __len__(self) -> int:
        return len(self._rows)

    def add(self, line: int, word: str, tag: str | None, pos: str | None = None) -> None:
        self._rows.append((line, word, tag, pos))
        self._characters += len(word) + len(tag or "") + len(pos or "")
        if len(self._rows) > MAX_SENTENCE_LENGTH or self._characters > MAX_LINE_LENGTH:
            raise CorpusError(f"{self._source}, line {self._rows[0][0]}: {GIANT_SENTENCE}")

    def finish(self, id: str | None = None) -> Iterator[Sentence]:
        """Yield the sentence if it has any words, and start the next."""
        if self._rows:
            lines, words, tags, pos = zip(*self._rows, strict=True)
            self._rows, self._characters = [], 0
            yield Sentence(
                list(words),
                list(tags),
                list(pos) if any(pos) else None,
                id=id,
                source=self._source,
                line=lines[0],
                word_lines=lines,
            )


def in_ud_order(features: object) -> str:
    """spaCy puts NumType before Number, and UD after it."""
    return "|".join(sorted(str(features).split("|"), key=str.lower))
