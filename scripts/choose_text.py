"""Chooses the raw sentences that are worth labelling, and writes them as a label file."""

import heapq
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Annotated

import typer
from sources import SOURCES

import spacy_hindi_hmm
from labels import (
    LABELS,
    Labelled,
    first_held_out_line,
    read_any,
    read_folder,
    source_lines,
    take,
    write_labels,
)

UNLABELLED = "_"
MAX_WORDS = 60
# Each further example of a word is worth this much of the one before.
DISCOUNT = 0.6

app = typer.Typer(add_completion=False)


def sentences_of(text: Path, source: str, *, held_out: bool = False) -> Iterator[Labelled]:
    """The distinct sentences of the part for training, or of the part kept for the dev set."""
    nlp = spacy_hindi_hmm.load(model="open", enable="hindi_hmm_sentencizer")
    lines, cut = source_lines(text, source), first_held_out_line(text, source)
    seen = set()
    for index in range(cut, len(lines)) if held_out else range(cut):
        for span in nlp(lines[index]).sents:
            tokens = [token for token in span if not token.is_space]
            words = tuple(token.text for token in tokens)
            in_hindi = sum("\u0904" <= word[0] <= "\u0939" for word in words)
            if 2 <= len(words) <= MAX_WORDS and 2 * in_hindi >= len(words) and words not in seen:
                seen.add(words)
                yield Labelled(words, [UNLABELLED] * len(words), source, index + 1, tokens[0].idx)


def richest_first(sentences: Sequence[Labelled], met: Counter[str]) -> Iterator[Labelled]:
    """Greedily, the sentence whose words are most frequent in the text and least often met."""
    frequency = Counter(word for sentence in sentences for word in sentence.words)

    def worth(sentence: Labelled) -> float:
        gain = sum(frequency[word] ** 0.5 * DISCOUNT ** met[word] for word in set(sentence.words))
        return SOURCES[sentence.source].weight * gain / (len(sentence.words) + 2)

    queue = [(-worth(sentence), index) for index, sentence in enumerate(sentences)]
    heapq.heapify(queue)
    while queue:
        _, index = heapq.heappop(queue)
        # Worth only falls, so a sentence that still leads after an update is the best.
        now = -worth(sentences[index])
        if queue and now > queue[0][0] * 0.98:
            heapq.heappush(queue, (now, index))
        else:
            met.update(sentences[index].words)
            yield sentences[index]


def pool(text: Path, commercial: bool) -> list[Labelled]:
    """Every sentence that may be trained on and has no labels yet."""
    taken = {tuple(s.words) for name in ("dev", "seed") for s in read_folder(LABELS / name, text)}
    names = [name for name, source in SOURCES.items() if source.commercial or not commercial]
    return [s for name in names for s in sentences_of(text, name) if s.words not in taken]


@app.command()
def rich(
    text: Path,
    output: Path,
    words: int,
    known: Annotated[list[Path] | None, typer.Argument(help="What is labelled already.")] = None,
    commercial: bool = False,
) -> None:
    """For the teacher: the sentences that bring most new words, best first."""
    labelled = [sentence for path in known or () for sentence in read_any(path, text)]
    met = Counter(word for sentence in labelled for word in sentence.words)
    done = {tuple(sentence.words) for sentence in labelled}
    sentences = [sentence for sentence in pool(text, commercial) if sentence.words not in done]
    write_labels(output, text, take(richest_first(sentences, met), words))


@app.command()
def disputed(
    text: Path,
    output: Path,
    words: int,
    models: Annotated[list[Path], typer.Argument(help="Pipelines trained on the seed so far.")],
) -> None:
    """For the seed: from each source, the sentences on which the models disagree most."""
    taggers = [spacy_hindi_hmm.load(model).get_pipe("hindi_hmm_tagger") for model in models]
    sentences = [s for s in pool(text, commercial=True) if 5 <= len(s.words) <= 40]
    random.Random(0).shuffle(sentences)
    chosen: list[Labelled] = []
    for name, source in SOURCES.items():
        # A sample, since the very worst of a large source are mostly not sentences.
        quota = round(words * source.seed_share)
        sample = list(take((s for s in sentences if s.source == name), 5 * quota))
        guesses = zip(*(t.tag_words([s.words for s in sample]) for t in taggers), strict=True)
        doubt = [
            sum(len(set(tags)) > 1 for tags in zip(*guess, strict=True)) / (len(guess[0]) + 3)
            for guess in guesses
        ]
        order = sorted(range(len(sample)), key=lambda index: -doubt[index])
        chosen += take((sample[index] for index in order), quota)
    write_labels(output, text, chosen)


@app.command()
def named(text: Path, output: Path, words: int) -> None:
    """For the entity teacher: sentences that bring new names, from sources that allow any use."""
    tagger = spacy_hindi_hmm.load(model="open").get_pipe("hindi_hmm_tagger")
    names = [name for name in SOURCES if name not in ("bible", "software-docs-machine-translated")]
    sentences = [s for name in names if SOURCES[name].commercial for s in sentences_of(text, name)]
    for path in sorted((LABELS / "written").glob("*.txt")):
        for line, each in enumerate(read_any(path, text), 1):
            sentences.append(Labelled(each.words, each.tags, f"written/{path.stem}", line))
    random.Random(0).shuffle(sentences)
    # Wikipedia is by far the largest, and would use up the words.
    sentences.sort(key=lambda each: each.source == "wikipedia")
    met: Counter[str] = Counter()

    def with_new_names() -> Iterator[Labelled]:
        for each, tags in zip(sentences, tagger.tag_words(s.words for s in sentences), strict=True):
            its = [word for word, tag in zip(each.words, tags, strict=True) if tag == "NNP"]
            if sum(DISCOUNT ** (2 * met[word]) for word in its) > len(tags) / 14:
                met.update(its)
                yield each

    write_labels(output, text, take(with_new_names(), words))


if __name__ == "__main__":
    app()
