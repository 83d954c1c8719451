"""Labels for text that is kept elsewhere: tags and token lengths, and never the words.

A label file has a `# NAME SHA256` line for each source, and then a row a sentence:

    NAME <tab> LINE <tab> OFFSET <tab> 2:PRP 2:NN 3:VM 1:SYM

LINE counts from 1 and OFFSET, in characters, from 0. Each token is its length and its tag, and
whitespace before a token is passed over, so the labels outlive changes to the tokenizer.
"""

import gzip
import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

LABELS = Path(__file__).resolve().parent.parent / "labels"
# The end of each source is kept for the dev set: no model and no teacher sees it.
HELD_OUT_SHARE = 0.05
# A source may also be the words of `corpora/hdtb-train.txt`, or of a file in `written/`.
TREEBANK_TEXT = "hdtb-train"
_TREEBANK_MARKS = {"-JOIN": "-", "'1": "'", "'2": "'"}


@dataclass(frozen=True)
class Labelled:
    """A sentence, and where it stands; `source` is "" for one written for the project."""

    words: Sequence[str]
    tags: Sequence[str]
    source: str = ""
    line: int = 0
    offset: int = 0


@cache
def source_lines(text: Path, source: str) -> list[str]:
    if source.startswith("written/"):
        return [" ".join(each.words) for each in read_labels(LABELS / f"{source}.txt", text)]
    if source == TREEBANK_TEXT:
        return [" ".join(sentence.words) for sentence in read_treebank(text)]
    return gzip.decompress((text / f"{source}.txt.gz").read_bytes()).decode().split("\n")


def read_treebank(text: Path) -> list[Labelled]:
    sentences = read_labels(text.parent / "corpora" / f"{TREEBANK_TEXT}.txt", text)
    return [
        Labelled([_TREEBANK_MARKS.get(it, it) for it in each.words], each.tags, TREEBANK_TEXT, line)
        for line, each in enumerate(sentences, 1)
    ]


def first_held_out_line(text: Path, source: str) -> int:
    return int(len(source_lines(text, source)) * (1 - HELD_OUT_SHARE))


@cache
def checksum(text: Path, source: str) -> str:
    return hashlib.sha256("\n".join(source_lines(text, source)).encode()).hexdigest()


def write_labels(path: Path, text: Path, sentences: Iterable[Labelled]) -> None:
    sentences = list(sentences)
    rows = [f"# {name} {checksum(text, name)}" for name in sorted({s.source for s in sentences})]
    for s in sentences:
        tokens = " ".join(f"{len(word)}:{tag}" for word, tag in zip(s.words, s.tags, strict=True))
        rows.append(f"{s.source}\t{s.line}\t{s.offset}\t{tokens}")
    data = ("\n".join(rows) + "\n").encode()
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}")
    draft.write_bytes(gzip.compress(data, mtime=0) if path.suffix == ".gz" else data)
    draft.replace(path)


def read_labels(path: Path, text: Path) -> list[Labelled]:
    """The sentences of a label file, or of a `.txt` file of the project's own `word/TAG` lines."""
    data = path.read_bytes()
    rows = (gzip.decompress(data) if path.suffix == ".gz" else data).decode().splitlines()
    if path.suffix == ".txt":
        pairs = ([token.rsplit("/", 1) for token in row.split()] for row in rows if row.strip())
        return [Labelled(*zip(*sentence, strict=True)) for sentence in pairs]
    sentences = []
    for number, row in enumerate(rows, 1):
        if not row.startswith("# "):
            sentences.append(_sentence(row, text))
        elif checksum(text, row.split()[1]) != row.split()[2]:
            raise ValueError(f"{path}, line {number}: {row.split()[1]} is not the labelled text.")
    return sentences


def read_folder(folder: Path, text: Path, n_files: int | None = None) -> list[Labelled]:
    files = sorted(file for file in folder.glob("[!.]*") if file.suffix in (".txt", ".tsv", ".gz"))
    return [sentence for file in files[:n_files] for sentence in read_labels(file, text)]


def read_any(path: Path, text: Path) -> list[Labelled]:
    return read_folder(path, text) if path.is_dir() else read_labels(path, text)


def take(sentences: Iterator[Labelled], words: int) -> Iterator[Labelled]:
    for sentence in sentences:
        if words <= 0:
            return
        words -= len(sentence.words)
        yield sentence


def _sentence(row: str, text: Path) -> Labelled:
    source, line, offset, tokens = row.split("\t")
    characters, position = source_lines(text, source)[int(line) - 1], int(offset)
    words, tags = [], []
    for token in tokens.split():
        length, tag = token.split(":", 1)
        while characters[position].isspace():
            position += 1
        words.append(characters[position : position + int(length)])
        tags.append(tag)
        position += int(length)
    return Labelled(words, tags, source, int(line), int(offset))
